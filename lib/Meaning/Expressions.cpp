//===- Expressions.cpp - NLTK's expressions, from their nodes -------------===//

#include "tug/Support/Expressions.h"
#include "Logic.h"
#include "tug/Meaning/Expressions.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

namespace {
class ExpressionPrinter {
public:
  ExpressionPrinter(Heap &H, const ValueNames &Names)
      : H(H), Names(Names), Text(Names.G.findFeature(expr::Text)),
        Parts(Names.G.findFeature(expr::Parts)) {}

  struct Printed {
    std::string Text;
    /// For a tuple or set, its items.
    std::optional<std::vector<std::string>> Items = {};
    bool IsVariable = false;
  };
  Printed print(Node N, unsigned Depth);

private:
  Node follow(Node N, std::optional<FeatureId> F) {
    return F && *F != FeatureId::None &&
                   H.signature().isAppropriate(H.type(N), *F)
               ? H.value(N, *F)
               : NoIndex;
  }

  Heap &H;
  const ValueNames &Names;
  std::optional<FeatureId> Text, Parts;
  llvm::DenseMap<Node, size_t> Variables;
  /// Shared and cyclic parts could make the text endless.
  int64_t Allowance = 20'000'000;
};
} // namespace

static bool isExpression(TypeId T, const ValueNames &Names) {
  return !Names.G.sig().isString(T) &&
         llvm::is_contained(expr::Types, Names(T));
}

ExpressionPrinter::Printed ExpressionPrinter::print(Node N, unsigned Depth) {
  StringRef Type = Names(H.type(N));
  if (H.type(N) == TypeId::Top)
    return {"?x" + std::to_string(
                       Variables.try_emplace(H.find(N), Variables.size() + 1)
                           .first->second),
            {},
            true};
  if (!isExpression(H.type(N), Names))
    return {Type.str()};
  if (Depth > 1000 || Allowance < 0)
    return {"…"};

  bool Joins = Type == expr::Concatenation || Type == expr::SetUnion,
       IsOpen = false;
  std::vector<std::string> Items;
  const Settings &S = Names.G.settings();
  for (Node List = follow(N, Parts);
       List != NoIndex && follow(List, S.First) != NoIndex && Allowance >= 0;
       List = follow(List, S.Rest)) {
    Printed Part = print(follow(List, S.First), Depth + 1);
    Allowance -= int64_t(Part.Text.size()) + 100;
    IsOpen |= Joins && Part.IsVariable;
    if (Joins && Part.Items)
      llvm::append_range(Items, *Part.Items);
    else
      Items.push_back(std::move(Part.Text));
  }
  if (Type == expr::Logic) {
    Node Template = follow(N, Text);
    return {reduceExpression(Template == NoIndex ? "" : Names(H.type(Template)),
                             Items)};
  }
  bool IsSet = Type == expr::Set || Type == expr::SetUnion;
  if (IsSet) {
    llvm::sort(Items);
    Items.erase(std::unique(Items.begin(), Items.end()), Items.end());
  }
  std::string Joined = llvm::join(Items, IsOpen ? "+" : ", ");
  return {IsSet ? "{" + Joined + "}" : "(" + Joined + ")", std::move(Items),
          IsOpen};
}

std::optional<std::string> tug::printExpression(Heap &H, Node N,
                                                const ValueNames &Names) {
  if (!isExpression(H.type(N), Names))
    return std::nullopt;
  bool IsLogic = Names(H.type(N)) == expr::Logic;
  std::string Text = ExpressionPrinter(H, Names).print(N, 0).Text;
  return IsLogic ? "<" + Text + ">" : Text;
}
