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
      ClashSite Site{{}, B};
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

std::optional<ClashSite> tug::locateClash(Automaton &A, const Derivation &D,
                                          const Instance::Clash &Found) {
  const Signature &Sig = A.grammar().sig();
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
  if (Shape Alone = A.shape(Fresh.ShapeId))
    if (Cursor Said = Alone.root(daughterRoot(N.Attached.Daughter, 0))
                          .follow(Sig, Site->Path))
      Site->IsWithRule = Sig.meet(Said.type(), Site->Own) == TypeId::None;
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
