//===- Mapping.cpp - The patterns and substitutions of a mapping rule -----===//

#include "tug/Image/Mapping.h"
#include "tug/Graph/Freezer.h"
#include "tug/Graph/Walk.h"
#include "tug/Support/Errors.h"
#include "llvm/ADT/DenseSet.h"

using namespace tug;

Expected<Regex> tug::compileWhole(StringRef Pattern) {
  // As in the C library, and so in ACE, symbols count as punctuation.
  constexpr StringRef Class = "[:punct:]";
  std::string Text;
  for (size_t At = 0; (At = Pattern.find(Class)) != StringRef::npos;
       Pattern = Pattern.drop_front(At + Class.size()))
    Text += (Pattern.take_front(At) + R"(\p{P}\p{S})").str();
  return Regex::compile(Text + Pattern.str(), /*Whole=*/true);
}

std::optional<uint32_t> tug::takeItemName(StringRef &Text,
                                          const MappingRecord &Of) {
  size_t Kind = Text.empty() ? StringRef::npos : StringRef("ICO").find(Text[0]);
  StringRef Rest = Text.substr(1);
  uint32_t Number = 0;
  if (Kind == StringRef::npos || Rest.consumeInteger(10, Number))
    return std::nullopt;
  Text = Rest;
  uint32_t Firsts[] = {0, Of.NumInputs, Of.numMatched(), Of.numItems()};
  return Number - 1 < Firsts[Kind + 1] - Firsts[Kind]
             ? Firsts[Kind] + Number - 1
             : NoIndex;
}

static bool isPatternText(StringRef Text) {
  return Text.startswith("^") && Text.endswith("$");
}

bool MappingPlanner::isSpecial(TypeId T) const {
  return H.signature().isString(T) &&
         (isPatternText(NameOf(T)) || NameOf(T).contains("${"));
}

/// Whether a bare node of type \p T has such a string somewhere.
bool MappingPlanner::leadsToSpecial(TypeId T) {
  const Signature &Sig = H.signature();
  if (auto It = Leads.find(raw(T)); It != Leads.end())
    return It->second;
  llvm::SetVector<uint32_t> Reached;
  auto Reach = [&](TypeId Next) {
    if (Leads.lookup(raw(Next)) || !Leads.count(raw(Next)))
      Reached.insert(raw(Next));
  };
  Reach(T);
  for (size_t I = 0; I < Reached.size(); ++I) {
    auto Here = TypeId(Reached[I]);
    if (isSpecial(Here) || Leads.lookup(raw(Here)))
      return Leads[raw(T)] = true;
    for (const Slot &Each : Sig.slots(Here))
      if (Each.Feature != FeatureId::None)
        Reach(Each.value());
    for (Word W : Sig.constraint(Here))
      if (word::kind(W) != word::Ref)
        Reach(TypeId(word::payload(W)));
  }
  for (uint32_t Each : Reached)
    Leads[Each] = false;
  return false;
}

void MappingPlanner::forEachSpecial(Node Item, Visitor Visit) {
  // Types that loop would be written out for ever.
  constexpr size_t MaxNodes = 10'000, MaxPath = 100;
  const Signature &Sig = H.signature();
  std::vector<std::pair<Node, SmallVector<FeatureId>>> Todo{{Item, {}}};
  llvm::SmallDenseSet<Node, 32> Seen;
  for (size_t I = 0; I < std::min(Todo.size(), MaxNodes); ++I) {
    auto [N, Path] = Todo[I];
    TypeId T = H.type(N);
    if (isSpecial(T))
      Visit(N, Path);
    if (Seen.count(H.find(N)) || Path.size() == MaxPath ||
        (!H.numArcs(H.find(N)) && !leadsToSpecial(T)) || !H.expand(N))
      continue;
    Path.emplace_back();
    for (const Slot &Each : Sig.slots(T))
      if (Path.back() = Each.Feature;
          Each.Feature != FeatureId::None &&
          (H.writtenValue(N, Sig.slotOf(Each.Feature)) != NoIndex ||
           leadsToSpecial(Each.value())))
        if (Node Value = H.value(N, Each.Feature); Value != NoIndex)
          Todo.emplace_back(Value, Path);
    Seen.insert(H.find(N));
  }
}

/// Reads "lc(I1:FORM:2)". \p Tested has the node of each test.
std::optional<MappingPlan::Piece>
MappingPlanner::readReference(StringRef Text, const MappingRecord &Of,
                              ArrayRef<Node> Items, ArrayRef<Node> Tested) {
  MappingPlan::Piece New;
  New.As = Text.consume_front("lc(")   ? MappingPlan::Piece::Lower
           : Text.consume_front("uc(") ? MappingPlan::Piece::Upper
                                       : MappingPlan::Piece::Keep;
  std::optional<uint32_t> Item = takeItemName(Text, Of);
  if (!Item || *Item >= Of.numMatched() || !Text.consume_front(":"))
    return std::nullopt;
  auto [Path, Group] = Text.rsplit(':');
  Node At = Items[*Item];
  for (StringRef Rest = Path, Name; !Rest.empty();) {
    std::tie(Name, Rest) = Rest.split('.');
    FeatureId F = FeatureOf(Name);
    if (F == FeatureId::None)
      F = FeatureOf(Name.upper());
    if (F == FeatureId::None || !H.signature().isAppropriate(H.type(At), F) ||
        (At = H.value(At, F)) == NoIndex)
      return std::nullopt;
  }
  New.Test =
      llvm::find_if(Tested, [&](Node N) { return H.find(N) == H.find(At); }) -
      Tested.begin();
  if (New.Test == Tested.size() || Group.rtrim(')').getAsInteger(10, New.Group))
    return std::nullopt;
  return New;
}

Expected<MappingPlan> MappingPlanner::plan(const MappingRecord &Of,
                                           ArrayRef<Node> Items) {
  MappingPlan Plan;
  SmallVector<Node> Tested, Roots(Items.begin(), Items.end());
  std::string Problem;
  for (uint32_t I = 0; I < Items.size(); ++I)
    forEachSpecial(Items[I], [&](Node N, ArrayRef<FeatureId> Path) {
      StringRef Text = NameOf(H.type(N));
      if (I >= Of.numMatched() && !isPatternText(Text) &&
          llvm::none_of(Roots, [&](Node Root) {
            return H.find(Root) == H.find(N) && Root != Items[I];
          }))
        Roots.push_back(N);
      if (I >= Of.numMatched() || !isPatternText(Text))
        return;
      Expected<Regex> Pattern = compileWhole(Text);
      if (!Pattern) {
        Problem = toString(Pattern.takeError());
        return;
      }
      Plan.Tests.push_back(
          {I, {Path.begin(), Path.end()}, std::move(*Pattern)});
      Tested.push_back(N);
    });
  if (!Problem.empty())
    return makeError(Problem);

  for (Node N : llvm::drop_begin(Roots, Items.size())) {
    std::vector<MappingPlan::Piece> &Pieces = Plan.Substitutions.emplace_back();
    StringRef Rest = NameOf(H.type(N));
    for (size_t At = 0; (At = Rest.find("${")) != StringRef::npos;) {
      auto [Inside, After] = Rest.drop_front(At + 2).split('}');
      std::optional<MappingPlan::Piece> Piece =
          readReference(Inside, Of, Items, Tested);
      if (!Piece ||
          Piece->Group > Plan.Tests[Piece->Test].Pattern.numGroups()) {
        Plan.Flaw = ("'${" + Inside +
                     "}' names no group of a pattern in its inputs or contexts")
                        .str();
        break;
      }
      Pieces.push_back(*Piece);
      Pieces.back().Text = Rest.take_front(At);
      Rest = After;
    }
    Pieces.push_back({Rest});
  }
  llvm::append_range(Tested, llvm::drop_begin(Roots, Items.size()));
  for (Node N : Tested)
    H.replace(N, H.make(TypeId::Top));

  NodeSet Earlier;
  for (Node Item : Items.take_front(Of.numMatched())) {
    Plan.IsLinked |= reachesAny(H, Item, Earlier);
    addReachable(H, Item, Earlier);
  }
  Plan.NumRoots = Roots.size();
  if (H.overflowed() || !Freezer(H).freeze(Roots, Plan.Graph))
    return makeError("it is over the limit on the size of feature graphs");
  return Plan;
}
