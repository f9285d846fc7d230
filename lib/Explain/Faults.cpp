//===- Faults.cpp - The faults in a derivation that was let have some -----===//

#include "Faults.h"
#include "Clashes.h"
#include "Origins.h"
#include "Rerun.h"
#include "tug/Explain/Naming.h"
#include "tug/Support/Quoting.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

namespace {
class FaultFinder {
public:
  FaultFinder(Pass &From, const Derivation &D, const Sentence &S, bool InFull)
      : Order(From.A, D), From(From), C(From.C), A(From.A), D(D), S(S),
        InFull(InFull) {}
  void addLP(Instance &Whole, const Instance::SisterDoubt &Doubt);
  void addOrder(uint32_t Parent);
  /// \p Number is its index among the clashes of the derivation.
  void addClash(const Instance::Clash &Found, size_t Number);
  void addGoal(const Instance::GoalAt &Goal, bool Failed);
  void addPrinciple(Instance &Whole, const Instance::GoalAt &Goal);

  void addMissing(const Heap &H, uint32_t Parent, Node Copy);
  void addSurplus(uint32_t Index);

  const Linearization Order;
  std::vector<Fault> Faults;

private:
  void addJoint(uint32_t Parent, uint32_t First, uint32_t Second);
  void addGrounds(Instance &Whole, ArrayRef<Condition> Pattern,
                  ArrayRef<uint32_t> Nodes, uint32_t Parent, Cause &Out);
  void addOrigins(Instance &Whole, Node At, const Heap::Clash &Types,
                  Cause &Out);
  std::string describeValues(const Heap::Clash &Types,
                             ArrayRef<FeatureId> Path) const;
  bool isOfValues(const Heap::Clash &Types, ArrayRef<FeatureId> Path) const;
  bool isEmptyList(TypeId T) const {
    return C.G.settings().First != FeatureId::None &&
           C.Sig.subsumes(C.G.settings().NilType, T);
  }
  bool isOfLength(const Heap::Clash &Types) const {
    return isEmptyList(Types.Left) != isEmptyList(Types.Right) &&
           C.Sig.subsumes(C.G.settings().ConsType,
                          isEmptyList(Types.Left) ? Types.Right : Types.Left);
  }
  std::string describeLength(uint32_t Daughter, const ClashSite &Site,
                             Fault &Out) const;
  bool isReal(uint32_t Index) const {
    return !InFull || isRealPhrase(From, D, Index);
  }
  std::string name(TypeId T) const;
  std::string words(uint32_t Index) const {
    return quoteSpans(S, tokensUnder(D, Index));
  }
  std::string phrase(uint32_t Index) const;
  std::string rule(uint32_t Index) const {
    return describeRule(C, *D.Nodes[Index].R, D.Nodes[Index].Line);
  }
  std::string source(uint32_t Index, uint32_t Principle = NoIndex) const;
  uint32_t commonAncestor(uint32_t X, uint32_t Y) const;
  std::pair<uint32_t, uint32_t> span(uint32_t Index) const {
    return {D.Nodes[Index].Start, D.Nodes[Index].End};
  }

  Pass &From;
  Context &C;
  Automaton &A;
  const Derivation &D;
  const Sentence &S;
  bool InFull;
};
} // namespace

std::string FaultFinder::name(TypeId T) const {
  return C.Sig.isString(T) ? quoteString(C.typeName(T)) : C.typeName(T).str();
}

std::string FaultFinder::phrase(uint32_t Index) const {
  const Rule *R = D.Nodes[Index].R;
  if (!R)
    return words(Index);
  // The label itself may have been given up in a clash.
  return (isReal(Index) ? "" : "the would-be ") +
         (C.G.has(Settings::ShowNames) && !R->Name.empty()
              ? R->Name.str()
              : name(A.category(D.Nodes[Index].Category).Type)) +
         " " + words(Index);
}

std::string FaultFinder::source(uint32_t Index, uint32_t Principle) const {
  if (Principle != NoIndex)
    return describeRelation(C.G, Principle) + " at " + words(Index);
  RuleKind Kind = D.Nodes[Index].R->Kind;
  return Kind == RuleKind::Start || Kind == RuleKind::Phrase
             ? rule(Index) +
                   (Kind == RuleKind::Phrase ? " over " + words(Index) : "")
             : words(Index) + ", by " + rule(Index);
}

uint32_t FaultFinder::commonAncestor(uint32_t X, uint32_t Y) const {
  while (X != Y)
    (X > Y ? X : Y) = D.Nodes[std::max(X, Y)].Parent;
  return X;
}

/// Says where the values come from by which \p Pattern is met. It is about \p
/// Nodes, which meet at \p Parent.
void FaultFinder::addGrounds(Instance &Whole, ArrayRef<Condition> Pattern,
                             ArrayRef<uint32_t> Nodes, uint32_t Parent,
                             Cause &Out) {
  Heap &H = Whole.H;
  const Image &G = C.G;
  ConditionChecker Checker(H, G.Paths);
  for (const Condition &Met : Pattern) {
    uint32_t Sister = Nodes[Met.A.At];
    ArrayRef<FeatureId> Path = Checker.rest(Met.A);
    Node At = Whole.label(Sister);
    for (FeatureId F : Path)
      At = At == NoIndex ? At : H.value(At, F);
    if (At == NoIndex || Met.Type == TypeId::Top)
      continue;
    std::string Place =
        (Path.empty() ? "" : G.name(Path) + " of ") + words(Sister);
    if (Met.isIdentity()) {
      Out.Details.push_back(Place + " is one node with " +
                            (Checker.rest(Met.B).empty()
                                 ? ""
                                 : G.name(Checker.rest(Met.B)) + " of ") +
                            words(Nodes[Met.B.At]));
      continue;
    }
    std::vector<Origin> Origins = findOrigins(C, D, Whole, At);
    llvm::erase_if(Origins, [&](const Origin &Each) {
      return !C.Sig.subsumes(Met.Type, Each.Type);
    });
    auto Local = llvm::find_if(Origins, [&](const Origin &Each) {
      return Each.Node == Parent || commonAncestor(Each.Node, Sister) == Sister;
    });
    if (Origins.empty() || (Path.empty() && Local != Origins.end()))
      continue;
    const Origin &Best = Local != Origins.end() ? *Local : Origins[0];
    uint32_t Giver = Best.Node, Through = commonAncestor(Giver, Sister);
    Out.Details.push_back(
        Place + " is " + name(Met.Type) + ", which comes from " +
        source(Giver, Best.Principle) +
        (Through == Sister || Through == Giver ? ""
                                               : ", through " + rule(Through)));
  }
}

void FaultFinder::addLP(Instance &Whole, const Instance::SisterDoubt &Doubt) {
  const Image &G = C.G;
  uint32_t Parent = commonAncestor(Doubt.Earlier, Doubt.Later);
  bool IsViolated = Doubt.Open.empty();
  Cause New{IsViolated ? "lp" : "pending",
            describeLP(G, Doubt.LPRule) +
                (IsViolated ? " forbids " : " may forbid ") +
                phrase(Doubt.Earlier) + " before " + phrase(Doubt.Later) +
                ", in " + rule(Parent) +
                (IsViolated ? "" : ", and pending parses are rejected"),
            {},
            {span(Doubt.Earlier), span(Doubt.Later)}};
  for (uint32_t Written : writtenSources(G, Doubt.LPRule))
    if (Written != Doubt.LPRule)
      New.Details.push_back("it follows from " + describeLP(G, Written));
    else if (!G.text(G.LPRules[Written].Name).empty())
      New.Details.push_back("it reads " +
                            G.text(G.LPRules[Written].Reading).str());

  if (IsViolated && InFull)
    addGrounds(Whole, G.conditions(G.LPRules[Doubt.LPRule].Sides),
               {Doubt.Later, Doubt.Earlier}, Parent, New);
  Faults.push_back({std::move(New), cost::LP});
}

/// \p First ends a daughter, and \p Second begins one that '<<' joins to it.
void FaultFinder::addJoint(uint32_t Parent, uint32_t First, uint32_t Second) {
  const Linearization::Extent &Before = Order.Extents[First];
  if (Before.Last + 1 >= Order.Extents[Second].First)
    return;
  uint32_t Between = Order.Elements[Before.Owner][Before.Last + 1];
  Faults.push_back(
      {{"gap",
        rule(Parent) + " wants " + phrase(Second) + " right after " +
            phrase(First) + ", but " + phrase(Between) + " stands between them",
        {},
        {span(First), span(Between), span(Second)}},
       cost::Order});
}

void FaultFinder::addOrder(uint32_t Parent) {
  const Derivation::Node &N = D.Nodes[Parent];
  auto DaughterOf = [&](uint32_t Child) {
    return D.Nodes[Child].Attached.Daughter;
  };
  auto Precedes = [&](uint32_t X, uint32_t Y) {
    return hasBit(N.R->precedence(DaughterOf(Y)).Written, DaughterOf(X));
  };
  size_t Before = Faults.size();
  for (uint32_t Early : N.Children)
    for (uint32_t Late : N.Children) {
      if (!Precedes(Late, Early) ||
          Order.Extents[Late].Last < Order.Extents[Early].First)
        continue;
      bool IsPartly = Order.Extents[Late].First < Order.Extents[Early].First;
      Faults.push_back(
          {{"order",
            rule(Parent) + " wants " + (IsPartly ? "all of " : "") +
                phrase(Late) + " before " + phrase(Early),
            {},
            {span(Early), span(Late)}},
           cost::Order});
      break;
    }
  if (Faults.size() != Before || !N.R || !N.R->Open || !N.R->Open->Adjacent)
    return;
  uint64_t Begun = 0;
  for (uint32_t Second : N.Children) {
    if (std::exchange(Begun, Begun | bit(DaughterOf(Second))) &
        bit(DaughterOf(Second)))
      continue;
    uint32_t First = NoIndex;
    for (uint32_t Each : N.Children)
      if (Precedes(Each, Second) &&
          (First == NoIndex ||
           Order.Extents[Each].Last > Order.Extents[First].Last))
        First = Each;
    if (First != NoIndex &&
        !(lowBits(DaughterOf(Second) + 1) & ~lowBits(DaughterOf(First) + 1) &
          ~N.R->Open->Adjacent))
      addJoint(Parent, First, Second);
  }
}

void FaultFinder::addMissing(const Heap &H, uint32_t Parent, Node Copy) {
  // The values that are types of their own say most of what is wanted.
  SmallVector<std::string> Values;
  Node N = H.find(Copy);
  for (Node Arc = N + 1; Arc <= N + H.numArcs(N) && Values.size() < 3; ++Arc)
    if (FeatureId F = featureAt(H, N, Arc);
        F != FeatureId::None && C.Sig.slots(H.type(Arc)).empty() &&
        H.type(Arc) != C.Sig.defaultValue(H.type(N), H.slotAt(Arc)))
      Values.push_back(C.G.name(F).str() + " " + name(H.type(Arc)));
  Faults.push_back(
      {{"member",
        rule(Parent) + " over " + words(Parent) +
            " still needs a member of its list: " + name(H.type(N)) +
            (Values.empty() ? "" : "[" + llvm::join(Values, ", ") + "]"),
        {},
        {span(Parent)}},
       cost::Member});
}

void FaultFinder::addSurplus(uint32_t Index) {
  Faults.push_back({{"member",
                     rule(D.Nodes[Index].Parent) + " cannot take " +
                         phrase(Index) + ": its list has no member left for it",
                     {},
                     {span(Index)}},
                    cost::Member});
}

void FaultFinder::addOrigins(Instance &Whole, Node At, const Heap::Clash &Types,
                             Cause &Out) {
  std::vector<Origin> Origins = findOrigins(C, D, Whole, At);
  TypeId Left = Types.Left, Right = Types.Right;
  for (auto [Own, Other] : {std::pair(Left, Right), std::pair(Right, Left)}) {
    const Origin *Best = nullptr;
    for (const Origin &Each : Origins)
      if (C.Sig.subsumes(Each.Type, Own) && !C.Sig.subsumes(Each.Type, Other) &&
          (!Best ||
           (!C.Sig.subsumes(Each.Type, Best->Type) && Best->Type != Own)))
        Best = &Each;
    if (!Best)
      continue;
    Out.Details.push_back(Best->Type == Own
                              ? name(Own) + " comes from " +
                                    source(Best->Node, Best->Principle)
                              : name(Own) + " comes in part from " +
                                    source(Best->Node, Best->Principle) +
                                    ", which says " + name(Best->Type));
    Out.Spans.push_back(span(Best->Node));
  }
}

std::string FaultFinder::describeValues(const Heap::Clash &Types,
                                        ArrayRef<FeatureId> Path) const {
  if (isOfLength(Types) && !Path.empty())
    return C.G.name(Path) + " has to be empty and has to have a member";
  return (Path.empty() ? "" : C.G.name(Path) + " cannot be both ") +
         name(Types.Left) + " and " + name(Types.Right) +
         (Path.empty() ? " do not unify" : "");
}

/// A wrong form of a word clashes in a simple value; a wrong analysis, in a
/// category or a list of arguments.
bool FaultFinder::isOfValues(const Heap::Clash &Types,
                             ArrayRef<FeatureId> Path) const {
  return !Path.empty() && isAtom(C, Types.Left) && isAtom(C, Types.Right);
}

/// Words for a list that is empty on one side only. Notes in \p Out whose list
/// it is.
std::string FaultFinder::describeLength(uint32_t Daughter,
                                        const ClashSite &Site,
                                        Fault &Out) const {
  ArrayRef<FeatureId> Path = Site.Path;
  ArrayRef<uint32_t> Sisters = D.Nodes[D.Nodes[Daughter].Parent].Children;
  StringRef Role = roleOfList(C.G, Path);
  bool IsEmpty = isEmptyList(Site.Own);
  // What a phrase says of a member of its list, it says of the sister that is
  // to be that member.
  bool IsSisters = llvm::is_contained(Path, C.G.settings().First);
  if (Role.empty() || (IsSisters && (Site.IsWithRule || Sisters.size() < 2 ||
                                     Sisters[1] != Daughter)))
    return C.G.name(Path) + (IsEmpty ? " is empty, but has to have a member"
                                     : " has to be empty, but is not");
  bool Needs = IsEmpty == IsSisters;
  Out.What.Kind = "valence";
  Out.What.Spans = {span(IsSisters ? Sisters[0] : Daughter)};
  Out.Cost = Needs ? cost::Valence : cost::NoRoom;
  return (IsSisters ? words(Sisters[0]) : "it") +
         (Needs ? " still needs " : " does not ask for ") + Role.str() + " (" +
         C.G.name(Path) +
         (IsSisters ? (IsEmpty ? " has to be empty)" : " has to have a member)")
          : IsEmpty ? " is empty)"
                    : " is not empty)");
}

void FaultFinder::addClash(const Instance::Clash &Found, size_t Number) {
  uint32_t Parent = D.Nodes[Found.Daughter].Parent;
  bool IsStart = D.Nodes[Parent].R->Kind == RuleKind::Start;
  std::optional<ClashSite> Site = locateClash(From, D, Found);
  C.Allowance.tick(1000);
  ArrayRef<FeatureId> Path = Site ? Site->Path : Found.Path;
  bool IsValue = isOfValues(Found.Types, Path);
  // A value that the rule itself refuses mostly means that it is the wrong
  // rule.
  Fault New{{IsStart ? "start" : "clash", ""},
            IsStart    ? (IsValue ? cost::StartValue : cost::StartType)
            : !IsValue ? cost::Structure
            : Site && Site->IsWithRule ? cost::RuleValue
                                       : cost::Value};
  std::string Values = Site && isOfLength(Found.Types) && !Path.empty()
                           ? describeLength(Found.Daughter, *Site, New)
                           : describeValues(Found.Types, Path);
  New.CostIfRepaired = !IsValue ? cost::Member
                       : IsStart
                           ? cost::StartValue
                           : cost::RepairedValue + (New.Cost > cost::Value);
  if (Site && Site->HasBetterReading &&
      (Site->IsWithRule || New.Cost == cost::Valence))
    std::tie(New.Cost, New.CostIfRepaired) =
        std::pair(cost::WrongReading, cost::Missing + 1);
  if (uint32_t Principle =
          InFull ? findRefusingPrinciple(From, D, Found.Daughter) : NoIndex;
      Principle != NoIndex)
    Values += ", by " + describeRelation(C.G, Principle);
  New.What.Text =
      (IsStart ? phrase(Found.Daughter) +
                     (isReal(Found.Daughter) ? " spans" : " would span") +
                     " the sentence, but clashes with " + rule(Parent)
               : rule(Parent) + " cannot take " + phrase(Found.Daughter)) +
      ": " + Values;
  auto Holder = std::exchange(New.What.Spans, {});
  // Only what had been unified by then can have had a part in it.
  if (InFull)
    if (Instance SoFar(From, D, Found.Daughter); SoFar)
      addOrigins(SoFar, SoFar.Clashes[Number].Types.At, Found.Types, New.What);
  if (!Holder.empty())
    New.What.Spans = Holder;
  if (New.What.Spans.empty())
    New.What.Spans.push_back(span(Found.Daughter));
  // A daughter that nothing asks for is less likely to be what was meant.
  const Latitude *Open = D.Nodes[Parent].R->Open;
  bool IsOptional = Open && hasBit(Open->Optional & ~Open->Each,
                                   D.Nodes[Found.Daughter].Attached.Daughter);
  New.Cost += IsOptional;
  New.CostIfRepaired += IsOptional;
  Faults.push_back(std::move(New));
}

void FaultFinder::addGoal(const Instance::GoalAt &Goal, bool Failed) {
  RelationKind Kind = C.G.Relations[Goal.Relation].Kind;
  std::string Name = describeGoal(C.G, Goal.Relation),
              Text = Kind == RelationKind::Principle
                         ? Name + " may yet apply to " + phrase(Goal.Node)
                     : Kind == RelationKind::Choice
                         ? "no alternative of " + Name + " fits"
                     : Kind == RelationKind::Carry
                         ? "what 'from' changes clashes with what it keeps"
                         : Name + (Failed ? " fails" : " still waits");
  if (Kind != RelationKind::Principle)
    Text += " in " + source(Goal.Node);
  Faults.push_back(
      {{Failed ? "goal" : "pending",
        Text + (Failed ? "" : ", and pending parses are rejected"),
        {},
        {span(Goal.Node)}},
       Kind == RelationKind::Choice ? cost::RepairedValue : cost::Goal});
}

void FaultFinder::addPrinciple(Instance &Whole, const Instance::GoalAt &Goal) {
  Heap &H = Whole.H;
  Node Label = Goal.Arguments[0], Mother = Goal.Arguments.back();
  std::optional<Heap::Clash> Types;
  std::optional<SmallVector<FeatureId>> Path;
  Node Root = Label;
  H.trial([&] {
    H.tolerate(NoIndex);
    C.impose(Goal.Relation, H, Label, Mother);
    H.stopTolerating();
    if (H.tolerated().empty())
      return false;
    Types = H.tolerated()[0];
    if (Path = findPath(H, Label, Types->At); !Path)
      Path = findPath(H, Root = Mother, Types->At);
    return true;
  });
  Cause New{"principle",
            describeRelation(C.G, Goal.Relation) + " fails for " +
                phrase(Goal.Node) + ": " +
                (Path ? describeValues(*Types, *Path)
                      : "its right side cannot be made to hold"),
            {},
            {span(Goal.Node)}};
  if (InFull) {
    SmallVector<Condition> Left;
    llvm::copy_if(
        C.G.trigger(Goal.Relation), std::back_inserter(Left),
        [](const Condition &Each) { return Each.A.At == 0 && Each.B.At == 0; });
    addGrounds(Whole, Left, Goal.Node, Goal.Node, New);
    for (FeatureId F : Path.value_or(SmallVector<FeatureId>()))
      Root = Root == NoIndex || !C.Sig.isAppropriate(H.type(Root), F)
                 ? NoIndex
                 : H.value(Root, F);
    if (Path && Root != NoIndex)
      addOrigins(Whole, Root, *Types, New);
  }
  Faults.push_back({std::move(New), Path && isOfValues(*Types, *Path)
                                        ? cost::RepairedValue
                                        : cost::Goal});
}

std::vector<Fault> tug::findFaults(Pass &From, const Derivation &D,
                                   const Sentence &S, bool InFull) {
  Instance Whole(From, D);
  if (!Whole)
    return {};
  // A derivation with no fault in it was refused for being pending.
  bool Pending = From.A.mode().MaxFaults == 0;
  FaultFinder Finder(From, D, S, InFull);
  llvm::DenseSet<std::pair<uint32_t, uint32_t>> Pairs;
  for (const Instance::SisterDoubt &Doubt : Whole.findDoubts(&Finder.Order))
    if ((Doubt.Open.empty() || Pending) &&
        !From.C.G.LPRules[Doubt.LPRule].IsSoft &&
        Pairs.insert({Doubt.Earlier, Doubt.Later}).second)
      Finder.addLP(Whole, Doubt);
  for (uint32_t Index = 0; Index < D.Nodes.size(); ++Index)
    Finder.addOrder(Index);
  for (auto [Parent, Copy] : Whole.Missing)
    Finder.addMissing(Whole.H, Parent, Copy);
  for (uint32_t Index : Whole.Surplus)
    Finder.addSurplus(Index);
  for (const Instance::GoalAt &Goal : Pending ? Whole.Waiting : Whole.Failed)
    if (!Pending && From.C.G.Relations[Goal.Relation].isPrinciple())
      Finder.addPrinciple(Whole, Goal);
    else
      Finder.addGoal(Goal, !Pending);
  // This reuses the heap, so the graph of the whole is gone after it.
  for (size_t I = 0; I < Whole.Clashes.size(); ++I)
    Finder.addClash(Whole.Clashes[I], I);
  return std::move(Finder.Faults);
}
