//===- Expressions.cpp - The expressions in a graph, as NLTK prints them --===//

#include "tug/View/Expressions.h"
#include "tug/Logic/Nodes.h"
#include "tug/Logic/Printer.h"

using namespace tug;

std::map<Node, std::string> tug::printExpressions(const Heap &H, Node Root,
                                                  const ValueNames &Names) {
  llvm::DenseMap<uint32_t, std::string> Holes;
  llvm::StringSet<> Taken;
  auto NameOf = [&](const Expr &Hole) {
    std::string &Name = Holes[Hole.Index];
    std::string Stem = Hole.Text.empty()
                           ? "?x"
                           : StringRef(Hole.Text).rtrim("0123456789").str();
    if (Name.empty() && !Hole.Text.empty() && Taken.insert(Hole.Text).second)
      Name = Hole.Text;
    for (size_t Number = Hole.Text.empty() ? 1 : 2; Name.empty(); ++Number)
      if (Taken.insert(Stem + std::to_string(Number)).second)
        Name = Stem + std::to_string(Number);
    return Name;
  };
  ExpressionNodes Nodes(Names.G, Names);
  std::map<Node, std::string> Printed;
  for (Node N : Nodes.findAll(H, Root))
    // One that has no normal form within reach is only filled in.
    for (bool Reduces : {true, false}) {
      Calculus Terms;
      const Expr *E = Nodes.read(H, N, Terms);
      E = Terms.nameHoles(Reduces ? Terms.reduce(E) : E, NameOf);
      Printed[N] = Terms.Failed               ? "…"
                   : E->What == Expr::Formula ? "<" + printExpression(E) + ">"
                                              : printExpression(E);
      if (!Terms.Failed)
        break;
    }
  return Printed;
}
