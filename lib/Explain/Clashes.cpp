//===- Clashes.cpp - Where a clash lies, and what it means ----------------===//

#include "Clashes.h"
#include "llvm/ADT/StringSwitch.h"

using namespace tug;

static std::optional<ClashSite> findSite(const Signature &Sig, Cursor Wanted,
                                         Cursor Own, const Heap::Clash &Types) {
  constexpr size_t MaxVisits = 4000;
  struct Visit {
    Cursor Wanted, Own;
    uint32_t Parent;
    FeatureId Via;
  };
  std::vector<Visit> Visits{{Wanted, Own, NoIndex, FeatureId::None}};
  for (uint32_t I = 0; I < std::min(Visits.size(), MaxVisits); ++I) {
    Visit Here = Visits[I];
    TypeId A = Here.Wanted.type(), B = Here.Own.type();
    if (std::minmax(A, B) == std::minmax(Types.Left, Types.Right)) {
      ClashSite Site{{}, B, A};
      for (uint32_t At = I; At; At = Visits[At].Parent)
        Site.Path.insert(Site.Path.begin(), Visits[At].Via);
      return Site;
    }
    if ((Here.Wanted.isBare() && Sig.subsumes(A, B)) ||
        (Here.Own.isBare() && Sig.subsumes(B, A)))
      continue;
    for (const Slot &Each : Sig.slots(A))
      if (FeatureId F = Each.Feature;
          F != FeatureId::None && Sig.isAppropriate(B, F))
        Visits.push_back(
            {Here.Wanted.follow(Sig, F), Here.Own.follow(Sig, F), I, F});
  }
  return std::nullopt;
}

static bool hasReadingWith(Pass &In, const Derivation::Node &Phrase,
                           ArrayRef<FeatureId> Path, TypeId Wanted) {
  const Forest &F = In.F;
  In.C.Allowance.tick(F.Edges.size() / 16);
  return llvm::any_of(
      ArrayRef<Edge>(F.Edges).drop_front(F.firstChartEdge()),
      [&](const Edge &Each) {
        if (Each.What != Edge::Passive || Each.Start != Phrase.Start ||
            Each.End != Phrase.End)
          return false;
        Shape Form = In.A.category(Each.category()).Form;
        Cursor Value = Form && !Form.faults()
                           ? Form.root(0).follow(In.C.Sig, Path)
                           : Cursor();
        return Value && In.C.Sig.meet(Value.type(), Wanted) != TypeId::None;
      });
}

std::optional<ClashSite> tug::locateClash(Pass &In, const Derivation &D,
                                          const Instance::Clash &Found) {
  Automaton &A = In.A;
  const Signature &Sig = In.C.Sig;
  const Derivation::Node &N = D.Nodes[Found.Daughter];
  const Item &From = A.item(N.Attached.From);
  const Want *Filled = llvm::find_if(From.Wants, [&](const Want &Each) {
    return Each.Daughter == N.Attached.Daughter && Each.Copy == N.Attached.Copy;
  });
  Shape Before = A.shape(From.ShapeId);
  if (!Before || Filled == From.Wants.end() ||
      Filled->Root >= Before.numRoots())
    return std::nullopt;
  std::optional<ClashSite> Site =
      findSite(Sig, Before.root(Filled->Root),
               A.category(N.Category).Form.root(0), Found.Types);
  if (!Site || From.R->Open)
    return Site;
  const Item &Fresh = A.item(A.begin(*From.R)[0]);
  Shape Alone = A.shape(Fresh.ShapeId);
  Cursor Said = Alone ? Alone.root(daughterRoot(N.Attached.Daughter, 0))
                            .follow(Sig, Site->Path)
                      : Cursor();
  Site->IsWithRule = Said && Sig.meet(Said.type(), Site->Own) == TypeId::None;
  Site->HasBetterReading =
      (From.R->Kind == RuleKind::Start || From.R->arity() > 1) &&
      hasReadingWith(In, N, Site->Path, Site->Wanted);
  return Site;
}

StringRef tug::roleOfList(const Image &G, ArrayRef<FeatureId> Path) {
  while (!Path.empty() &&
         (Path.back() == G.settings().Rest || G.name(Path.back()) == "LIST"))
    Path = Path.drop_back();
  return llvm::StringSwitch<StringRef>(Path.empty() ? "" : G.name(Path.back()))
      .CasesLower("COMPS", "COMP", "a complement")
      .CaseLower("SUBJ", "a subject")
      .CaseLower("SPR", "a specifier")
      .CasesLower("SUBCAT", "ARGS", "an argument")
      .CaseLower("SPEC", "a phrase to specify")
      .CaseLower("MOD", "a phrase to modify")
      .CasesLower("SLASH", "GAP", "a filler for a gap")
      .Default("");
}
