//===- Evaluator.cpp - Expressions while parsing --------------------------===//

#include "tug/Parse/Evaluator.h"
#include "tug/Logic/Printer.h"

using namespace tug;

bool Evaluator::evaluate(Heap &H, ArrayRef<Node> Roots) {
  SmallVector<Node> Found = Nodes.findAll(H, Roots);
  for (Node N : Found) {
    Calculus Terms;
    const Expr *E = Terms.canonical(Terms.reduce(Nodes.read(H, N, Terms)));
    SmallVector<Node> Holes;
    std::string Text = storeExpression(E, &Holes);
    Node New = Terms.Failed ? NoIndex : Nodes.write(H, C.string(Text), Holes);
    if (New == NoIndex)
      C.Allowance.stop(Stop::Expression);
    if (!C.Allowance.tick(20 * E->Size))
      return false;
    // A join can come down to one of its variables.
    H.replace(N, E->What != Expr::Hole                   ? New
                 : E->Index & ExpressionNodes::Unwritten ? H.make(TypeId::Top)
                                                         : E->Index);
  }
  return !Found.empty();
}

void Evaluator::watch(const Heap &H, ArrayRef<Node> Roots) {
  Watched.clear();
  for (Node N : Nodes.findAll(H, Roots))
    if (SmallVector<Node> Parts = Nodes.partsOf(H, N); !Parts.empty())
      Watched.emplace_back(N, std::move(Parts));
}

bool Evaluator::hasForcedMatch(const Heap &H) const {
  llvm::SmallDenseMap<Node, ArrayRef<Node>> PartsAt;
  return llvm::any_of(Watched, [&](auto &Each) {
    return !PartsAt.try_emplace(H.find(Each.first), Each.second)
                .first->second.equals(Each.second);
  });
}
