//===- Verifier.cpp - No image may lead a reader out of bounds ------------===//
//
// The checksum catches accidents; this catches the rest. It does not ask
// whether the tables make sense as a grammar. A senseless one gives senseless
// counts, and the limits on each sentence see to it that it ends.
//
//===----------------------------------------------------------------------===//

#include "tug/Image/Verifier.h"
#include "tug/Image/Image.h"
#include "tug/Image/Model.h"
#include "tug/Support/Limits.h"
#include <cmath>

using namespace tug;
using llvm::all_of;

namespace {
class Verifier {
public:
  explicit Verifier(const Tables &T) : T(T) {}
  const char *run();

private:
  bool settings() const;
  bool texts() const;
  bool types() const;
  bool layouts() const;
  bool conditions() const;
  bool lpRules() const;
  bool relations() const;
  bool spelling() const;
  bool words() const;
  bool mappings() const;
  bool tagger() const;
  bool meanings() const;
  bool quickCheck() const;
  bool needs() const;

  bool isSubtypeSet(uint32_t Offset) const;
  bool isPattern(Pattern P, uint32_t NumRoots) const;
  bool isPathTree(ArrayRef<PathNode> Nodes) const;
  bool isList(ListId List, uint64_t Bound) const {
    SmallVector<uint32_t> Items;
    return readList(T, List, Bound, Items);
  }
  bool isPath(ListId List) const { return isList(List, T.Features.size()); }
  bool isText(TextId Id) const { return raw(Id) < T.TextOffsets.size() - 1; }
  bool isValue(TypeId Type) const { return raw(Type) < T.Options[0].NumValues; }
  bool isFeature(FeatureId F) const { return raw(F) < T.Features.size(); }
  bool isFeatureOrNone(FeatureId F) const {
    return isFeature(F) || F == FeatureId::None;
  }

  const Tables &T;
};
} // namespace

static bool fits(uint64_t First, uint64_t Count, size_t Size) {
  return First <= Size && Count <= Size - First;
}

bool Verifier::settings() const {
  if (T.Options.size() != 1)
    return false;
  const Settings &S = T.Options[0];
  return S.NumValues >= T.Types.size() &&
         S.NumValues <= limits::TypesAndStrings &&
         raw(S.StringType) < T.Types.size() && isValue(S.NilType) &&
         isValue(S.ConsType) && isFeatureOrNone(S.First) &&
         isFeatureOrNone(S.Rest) &&
         (S.First == FeatureId::None) == (S.Rest == FeatureId::None) &&
         S.MaxSpellingRules <= limits::SpellingRules &&
         S.NumTerminals <= T.Needs.size() && S.RowWords > 0 &&
         S.RowWords <= 1024 &&
         S.RowWords <= T.Rows.size() / Tables::FixedRows &&
         isPath(S.DroppedFeatures) && isPath(S.SpellingPath) &&
         isValue(S.TokenType) &&
         all_of(S.TokenPaths, [&](ListId Path) { return isPath(Path); }) &&
         isList(S.WrittenPlaces, S.NumValues);
}

bool Verifier::texts() const {
  const Settings &S = T.Options[0];
  return T.TextOffsets.size() >
             size_t(S.NumValues) + T.Features.size() + S.NumTerminals &&
         llvm::is_sorted(T.TextOffsets) &&
         T.TextOffsets.back() <= T.Texts.size() && isText(S.Title) &&
         all_of(T.Files, [&](const FileRecord &F) { return isText(F.Name); });
}

bool Verifier::isSubtypeSet(uint32_t Offset) const {
  if (!fits(Offset, 2, T.Below.size()))
    return false;
  uint64_t First = T.Below[Offset], Count = T.Below[Offset + 1];
  if (Count == 0 || !fits(Offset + 2, Count, T.Below.size()) ||
      !fits(First, Count, T.Types.size() / 64 + 1))
    return false;
  return (First + Count) * 64 - std::countl_zero(T.Below[Offset + 1 + Count]) <=
         T.Types.size();
}

bool Verifier::types() const {
  return all_of(T.Types,
                [&](const TypeRecord &Type) {
                  return Type.Layout < T.Layouts.size() &&
                         (Type.Subtypes == 0 || isSubtypeSet(Type.Subtypes));
                }) &&
         all_of(T.Features, [&](const FeatureRecord &F) {
           return raw(F.Introducer) < T.Types.size() &&
                  F.Slot < limits::FeaturesPerType;
         });
}

bool Verifier::layouts() const {
  return all_of(T.Slots,
                [&](const Slot &S) {
                  return isFeatureOrNone(S.Feature) && isValue(S.value());
                }) &&
         all_of(T.Layouts, [&](const Layout &L) {
           return fits(L.FirstSlot, L.NumSlots, T.Slots.size()) &&
                  L.NumSlots <= limits::FeaturesPerType &&
                  (L.ConstraintSize
                       ? fits(L.Constraint, uint64_t(L.ConstraintSize) + 1,
                              T.Constraints.size())
                       : L.Constraint == 0);
         });
}

bool Verifier::conditions() const {
  return !T.Paths.empty() && T.Paths.front() == FeatureId::None &&
         T.Paths.back() == FeatureId::None &&
         all_of(T.Paths, [&](FeatureId F) { return isFeatureOrNone(F); }) &&
         all_of(T.AllConditions, [&](const Condition &C) {
           return (C.isIdentity() || isValue(C.Type)) &&
                  C.A.Path < T.Paths.size() && C.B.Path < T.Paths.size();
         });
}

bool Verifier::isPattern(Pattern P, uint32_t NumRoots) const {
  return fits(P.First, P.Count, T.AllConditions.size()) &&
         all_of(T.conditions(P), [&](const Condition &C) {
           return C.A.At < NumRoots && C.B.At < NumRoots;
         });
}

bool Verifier::lpRules() const {
  return all_of(T.LPRules, [&](const LPRecord &LP) {
    size_t Index = &LP - T.LPRules.data();
    return isText(LP.Name) && isText(LP.Reading) && isPattern(LP.Sides, 2) &&
           LP.cost() >= 0 && LP.cost() <= limits::Cost * WeightOfOne &&
           (LP.Earlier == NoIndex ||
            (LP.Earlier < Index && LP.Written < Index));
  });
}

bool Verifier::relations() const {
  return all_of(T.Relations, [&](const RelationRecord &R) {
    return isText(R.Name) && R.Arity > 0 && R.Arity <= T.Rules.size() &&
           R.Kind <= RelationKind::Principle &&
           (R.Kind != RelationKind::Carry || R.Arity == 2) &&
           (!R.isPrinciple() ||
            (R.NumWaits == 1 && (R.Arity == 2 || R.Arity == 4))) &&
           fits(R.FirstWait, R.NumWaits, T.Waits.size()) &&
           all_of(T.Waits.slice(R.FirstWait, R.NumWaits),
                  [&](Pattern P) { return isPattern(P, R.Arity); });
  });
}

bool Verifier::spelling() const {
  uint64_t Symbols = AffixRecord::LetterSetBase + T.LetterSets.size();
  return all_of(T.Affixes,
                [&](const AffixRecord &A) {
                  return isList(A.Stem, Symbols) && isList(A.Form, Symbols);
                }) &&
         all_of(
             T.LetterSets,
             [&](const LetterSetRecord &Set) { return isText(Set.Letters); }) &&
         all_of(T.TokenizerSteps, [&](const TokenizerRecord &Step) {
           return Step.Op <= TokenizerOp::Protect && isText(Step.Pattern) &&
                  isText(Step.Replacement);
         });
}

bool Verifier::words() const {
  return all_of(T.Generics,
                [&](const GenericRecord &Each) {
                  return isText(Each.Pattern) && isText(Each.Spelling);
                }) &&
         all_of(T.Dependencies, [&](const DependencyRecord &Each) {
           return isPath(Each.From) && isPath(Each.To);
         });
}

bool Verifier::mappings() const {
  auto IsSound = [&](const MappingRecord &M) {
    auto IsPosition = [&](const PositionRecord &P) {
      bool AtEdge = P.What == PositionRecord::RightBefore && P.Left != P.Right;
      return P.What <= PositionRecord::Covers &&
             (P.Left < M.numItems() ||
              (AtEdge && P.Left == PositionRecord::Edge)) &&
             (P.Right < M.numItems() ||
              (AtEdge && P.Right == PositionRecord::Edge));
    };
    return M.Stage <= MappingStage::Idiomatic &&
           uint64_t(M.NumInputs) + M.NumContexts + M.NumOutputs <=
               limits::Daughters &&
           M.numMatched() > 0 &&
           (M.NumOutputs == 0 || M.Stage == MappingStage::Tokens ||
            M.Stage == MappingStage::Realized) &&
           (M.Stage != MappingStage::Tokens ||
            T.Options[0].has(TokenPath::Form)) &&
           M.Next < T.Mappings.size() && T.Mappings[M.Next].Stage == M.Stage &&
           fits(M.FirstPosition, M.NumPositions, T.Positions.size()) &&
           M.NumPositions <= limits::Positions &&
           all_of(T.Positions.slice(M.FirstPosition, M.NumPositions),
                  IsPosition);
  };
  return all_of(T.Mappings, IsSound) &&
         llvm::is_sorted(T.Mappings,
                         [](const MappingRecord &A, const MappingRecord &B) {
                           return A.Stage < B.Stage;
                         }) &&
         all_of(llvm::concat<const ListId>(T.IdiomPaths, T.SealedPaths),
                [&](ListId Path) { return isPath(Path); });
}

bool Verifier::tagger() const {
  size_t Tags = T.Tags.size();
  return Tags <= limits::Tags &&
         T.TagTransitions.size() == Tags * Tags * Tags &&
         all_of(T.Tags,
                [&](const TagRecord &Tag) { return isText(Tag.Name); }) &&
         all_of(T.TagWeights,
                [&](TagWeight Each) { return Each.Tag < Tags; }) &&
         all_of(T.TaggedWords, [&](const TaggedWord &Word) {
           return isText(Word.Key) && Word.Count <= Tags &&
                  fits(Word.First, Word.Count, T.TagWeights.size());
         });
}

bool Verifier::meanings() const {
  return T.Meanings.size() <= 1 &&
         T.Options[0].NumAncestors <= model::MaxAncestors &&
         all_of(T.Meanings,
                [&](const MeaningRecord &M) {
                  return all_of(M.Paths,
                                [&](ListId Path) { return isPath(Path); }) &&
                         isPath(M.Hidden) && isValue(M.VariableType) &&
                         M.Top <= MeaningRecord::Free && isText(M.HandleSort) &&
                         isText(M.PropertyMap) &&
                         T.Options[0].First != FeatureId::None;
                }) &&
         all_of(T.Senses,
                [&](const SenseRecord &Each) {
                  return (isValue(Each.Key) || Each.Key == TypeId::None) &&
                         isText(Each.Spelling);
                }) &&
         all_of(T.Predicates, [&](TypeId Each) { return isValue(Each); }) &&
         all_of(T.Scores, [](const ScoreRecord &Each) {
           return std::abs(std::bit_cast<Weight>(Each.ScoreBits)) <=
                  limits::Cost * WeightOfOne;
         });
}

bool Verifier::isPathTree(ArrayRef<PathNode> Nodes) const {
  return !Nodes.empty() && all_of(Nodes.drop_front(), [&](const PathNode &N) {
    return N.Parent < size_t(&N - Nodes.data()) && isFeature(N.Feature);
  });
}

bool Verifier::quickCheck() const {
  return isPathTree(T.CheckPaths) &&
         (T.CheckedPaths.empty() || T.Masks.size() == T.Types.size()) &&
         all_of(T.CheckedPaths,
                [&](uint32_t Path) { return Path < T.CheckPaths.size(); }) &&
         T.NeedVectors.size() ==
             T.Needs.size() * QuickCheck::widthFor(T.CheckedPaths.size());
}

bool Verifier::needs() const {
  size_t NumRows = T.Rows.size() / T.Options[0].RowWords;
  return T.NeedsByType.size() == T.Types.size() &&
         all_of(T.Needs, [&](const NeedRecord &N) {
           bool IsTerminal =
               size_t(&N - T.Needs.data()) < T.Options[0].NumTerminals;
           return (IsTerminal ? N.Type == TypeId::None : isValue(N.Type)) &&
                  N.Corners < NumRows && N.Followers < NumRows;
         });
}

const char *Verifier::run() {
  // Each check may rely on those before it.
  static constexpr std::pair<const char *, bool (Verifier::*)() const>
      Checks[] = {{"settings", &Verifier::settings},
                  {"texts", &Verifier::texts},
                  {"types", &Verifier::types},
                  {"type constraints", &Verifier::layouts},
                  {"conditions", &Verifier::conditions},
                  {"LP rules", &Verifier::lpRules},
                  {"relations", &Verifier::relations},
                  {"spelling rules", &Verifier::spelling},
                  {"generic entries and dependencies", &Verifier::words},
                  {"mapping rules", &Verifier::mappings},
                  {"tags", &Verifier::tagger},
                  {"meanings and scores", &Verifier::meanings},
                  {"quick-check paths", &Verifier::quickCheck},
                  {"filters", &Verifier::needs}};
  for (auto [Name, Check] : Checks)
    if (!(this->*Check)())
      return Name;
  return isPathTree(T.Restrictor) ? nullptr : "restrictor paths";
}

const char *tug::findDamage(const Tables &T) { return Verifier(T).run(); }
