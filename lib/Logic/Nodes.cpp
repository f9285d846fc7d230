//===- Nodes.cpp - Expressions as nodes of feature graphs -----------------===//

#include "tug/Logic/Nodes.h"
#include "tug/Logic/Names.h"
#include "tug/Logic/Reader.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace tug;

ExpressionNodes::ExpressionNodes(const Image &G,
                                 std::function<StringRef(TypeId)> NameOf)
    : G(G), NameOf(std::move(NameOf)) {
  std::optional<FeatureId> First = G.findFeature(expr::Text),
                           Second = First ? G.findFeature(expr::Parts) : First;
  if (!Second || G.settings().First == FeatureId::None ||
      !G.sig().isAppropriate(G.sig().introducer(*First), *Second))
    return;
  Text = *First;
  Parts = *Second;
  Type = G.sig().introducer(Text);
}

SmallVector<Node> ExpressionNodes::findAll(const Heap &H,
                                           ArrayRef<Node> Roots) const {
  SmallVector<Node> Found;
  NodeSet Seen;
  for (Node Root : *this ? Roots : llvm::None)
    Seen.insert(H.find(Root));
  for (size_t I = 0; I < Seen.size(); ++I)
    if (Node N = Seen[I]; isExpression(H, N))
      Found.push_back(N);
    else
      for (Node Arc = N + 1; Arc <= N + H.numArcs(N); ++Arc)
        Seen.insert(H.find(Arc));
  return Found;
}

SmallVector<Node> ExpressionNodes::partsOf(const Heap &H, Node N) const {
  const Signature &Sig = G.sig();
  const Settings &S = G.settings();
  SmallVector<Node> Items;
  // The bound ends a cyclic list.
  for (Node List = H.writtenValue(N, Sig.slotOf(Parts));
       List != NoIndex && Sig.isAppropriate(H.type(List), S.First) &&
       Items.size() < H.size();
       List = H.writtenValue(List, Sig.slotOf(S.Rest))) {
    // An item that is left out is a variable that nothing shares.
    Node Item = H.writtenValue(List, Sig.slotOf(S.First));
    Items.push_back(H.find(Item == NoIndex ? List : Item) |
                    (Item == NoIndex ? Unwritten : 0));
  }
  return Items;
}

const Expr *ExpressionNodes::readOther(const Heap &H, Node N,
                                       Calculus &Terms) const {
  TypeId T = H.type(N);
  StringRef Name = NameOf(T);
  if (G.sig().isString(T))
    return Terms.make({Expr::String, Name.str()});
  if (!G.sig().slots(T).empty() || T == G.settings().NilType)
    return Terms.make({Expr::Structure, Name.str(), {}, {}, N});
  Name.consume_front(expr::LiteralMark);
  if (Name == expr::True || Name == expr::False)
    return Terms.make({Expr::Literal, Name == expr::True ? "True" : "False"});
  StringRef Digits = Name.drop_front(Name.startswith("-"));
  bool IsLiteral = Name == "None" ||
                   (!Digits.empty() && llvm::all_of(Digits, llvm::isDigit));
  return Terms.make({IsLiteral ? Expr::Literal : Expr::String, Name.str()});
}

const Expr *ExpressionNodes::read(const Heap &H, Node N, Calculus &Terms,
                                  Known &Read, unsigned Depth) const {
  if (const Expr *Old = Read.lookup(N))
    return Old;
  if (Terms.Failed || ++Depth > Calculus::MaxDepth)
    return Terms.fail();
  if ((N & Unwritten) || H.type(N) == TypeId::Top)
    return Terms.make({Expr::Hole, {}, {}, {}, N});
  if (!isExpression(H, N))
    return readOther(H, N, Terms);
  SmallVector<const Expr *> Items;
  for (Node Part : partsOf(H, N))
    Items.push_back(read(H, Part, Terms, Read, Depth));
  Node Stored = H.writtenValue(N, G.sig().slotOf(Text));
  std::string Template = Stored == NoIndex ? "" : NameOf(H.type(Stored)).str();
  // Release 1 wrote each kind as a subtype, and .tug files that it printed
  // still do.
  StringRef Subtype = NameOf(H.type(N));
  Expr::Kind What = llvm::StringSwitch<Expr::Kind>(Subtype)
                        .Case("*tuple*", Expr::Tuple)
                        .Case("*set*", Expr::Set)
                        .Case("*concat*", Expr::Concatenation)
                        .Case("*union*", Expr::Union)
                        .Default(Expr::Formula);
  return Read[N] = What != Expr::Formula
                       ? Terms.collect(What, Items)
                       : readStored(Terms,
                                    Subtype == "*logic*" ? "<" + Template + " >"
                                                         : Template,
                                    Items);
}

const Expr *ExpressionNodes::read(const Heap &H, Node N,
                                  Calculus &Terms) const {
  Known Read;
  return read(H, H.find(N), Terms, Read, 0);
}

Node ExpressionNodes::write(Heap &H, TypeId Stored,
                            ArrayRef<Node> Holes) const {
  const Settings &S = G.settings();
  Node New = H.make(Type), List = H.value(New, Parts),
       Content = H.value(New, Text);
  for (Node Hole : Holes) {
    Node Item = List == NoIndex ? List : H.value(List, S.First);
    if (Item == NoIndex || (!(Hole & Unwritten) && !H.unify(Hole, Item)))
      return NoIndex;
    List = H.value(List, S.Rest);
  }
  return List != NoIndex && Content != NoIndex && H.narrow(List, S.NilType) &&
                 H.narrow(Content, Stored)
             ? New
             : NoIndex;
}
