//===- Tables.h - What the sections of an image hold ----------------------===//
//
// Each section after the sources is one array. The compiler fills vectors and
// the runtime has views of the same shape, so the two cannot drift apart.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_IMAGE_TABLES_H
#define TUG_IMAGE_TABLES_H

#include "tug/Graph/Condition.h"
#include "tug/Graph/QuickCheck.h"
#include "tug/Support/Tokenizer.h"
#include "tug/Support/Weight.h"
#include <bit>

namespace tug {

/// An index into the table of texts: the names of types, then the strings, the
/// names of features, the terminals, and all the rest.
enum class TextId : uint32_t {};
/// An offset into Lists. The list at 0 is empty.
enum class ListId : uint32_t { Empty = 0 };
/// An offset into Rules.
enum class RuleId : uint32_t { None = NoIndex };
/// A line, counted through all files as if they were one. 0 is nowhere.
using LineId = uint32_t;

/// The paths that say where a token has its parts, and an entry its tokens.
enum class TokenPath : uint32_t {
  Form,
  From,
  To,
  Tags,
  Weights,
  Id,
  IdEnd,
  InEntry,
  LastInEntry,
  Count
};

struct Settings {
  enum Flag : uint32_t {
    ClosedWorld = 1,
    RefuseCycles = 2,
    FoldCase = 4,
    /// Trees show the names of rules and entries, not types.
    ShowNames = 8,
    /// Some features are left out for packing.
    Defers = 16,
    /// They might make a parse fail, so a second pass has to check them.
    ChecksDeferred = 32,
    /// An entry to which no rule has applied is not a sentence.
    RefuseBareEntries = 64,
    /// Rules drop features at every depth, and entries drop none.
    DropEverywhere = 128,
    /// A chain of spelling rules also has to apply to the canonical forms.
    CanonicalSpelling = 256,
    /// The expressions of a finished mother are evaluated.
    Evaluate = 512,
    /// Some rule or entry has a cost, or some LP rule is soft.
    HasCosts = 1024,
    /// Some rule has a Latitude; some daughter is liberated.
    HasOpenRules = 2048,
    HasDomains = 4096,
    /// An element that is interleaved with others may have no tokens.
    HasEmptyElements = 8192,
    /// Some rule has a goal, or a principle that may have to wait.
    HasGoals = 16384,
    /// Of the patterns of a spelling rule that fit a stem, only those of the
    /// highest rank apply.
    SpecificPatterns = 32768,
    /// Dependencies hold between entries, before any lexical rule applies.
    EntriesDepend = 65536,
    /// Positions may meet any other string. See Places.h.
    OpenPlaces = 131072,
    /// A cost is the negative logarithm of a probability.
    HasProbabilities = 262144,
    /// Some feature is history, and the second pass may seal that.
    HasHistory = 524288,
    /// The lexicon has irregular forms.
    HasIrregulars = 1048576,
  };
  uint32_t Flags;
  uint32_t NumValues;
  TypeId StringType, NilType, ConsType;
  /// None unless the grammar has lists.
  FeatureId First, Rest;
  uint32_t MaxSpellingRules;
  /// The first needs are the terminals.
  uint32_t NumTerminals;
  /// The width of each row in Rows. EmptyRow holds the needs that an empty
  /// phrase may meet, and FloatingRow those of the rules that float.
  uint32_t RowWords;
  /// Empties also has the phrase rules that need no daughter.
  ListId PhraseRules, LexicalRules, Empties, Starts, Labels;
  /// Starts has those that parsing uses unless others are asked for.
  ListId AllStarts;
  /// The most ancestors that a feature of the ranking model has.
  uint32_t NumAncestors;
  /// The phrase rules that interleave, those that have a key, and those that
  /// are for whole sentences.
  ListId InterleavingRules, KeyedRules, SpanningRules;
  ListId DroppedFeatures, SpellingPath;
  TypeId TokenType;
  ListId TokenPaths[raw(TokenPath::Count)];
  /// The strings that the grammar writes where a position may come.
  ListId WrittenPlaces;
  /// What people call the grammar.
  TextId Title;

  bool has(Flag F) const { return Flags & F; }
  bool has(TokenPath Path) const {
    return TokenPaths[raw(Path)] != ListId::Empty;
  }
  bool hasFloatingRules() const {
    return InterleavingRules != ListId::Empty || KeyedRules != ListId::Empty;
  }
};

/// The bit that stands for a need in a row. Needs share bits when rows are
/// narrow, which only weakens the filters. The need after the last one is the
/// end of the sentence.
inline uint32_t rowBit(uint32_t Need, uint32_t RowWords) {
  return Need < RowWords * 64 ? Need : Need % (RowWords * 64);
}

/// What one or more daughters ask for, apart from their sisters.
struct NeedRecord {
  /// None for a terminal.
  TypeId Type;
  /// Rows: the other needs whose phrases can begin with one that meets this
  /// need; and the needs that can come right after it.
  uint32_t Corners, Followers;
  /// The rules in which a daughter with this need can come first.
  ListId FirstIn;
  uint32_t IsLiberated = 0;
};

/// A range of Conditions.
struct Pattern {
  uint32_t First, Count;
};

struct LPRecord {
  /// The label, which may be empty, and the rule as it reads.
  TextId Name, Reading;
  LineId Line;
  /// Root 0 is the side that has to come first.
  Pattern Sides;
  /// A derived rule follows from an earlier one and then a written one. NoIndex
  /// if it is written itself.
  uint32_t Earlier, Written;
  /// A soft rule forbids nothing, and has a cost for each violation.
  uint32_t IsSoft;
  uint64_t CostBits;

  Weight cost() const { return std::bit_cast<Weight>(CostBits); }
};

/// What a relation stands for. The compiler makes all but the first kind.
enum class RelationKind : uint32_t {
  Written,
  /// '(a or b)', with a clause for each. The arguments are its node and tags.
  Choice,
  /// 'a ++ b'.
  Append,
  /// 'm from d'. It runs when nothing else can. Its one clause has the paths of
  /// m.
  Carry,
  /// Its one clause has the left side and the right, and the left is its one
  /// wait pattern. Both arguments are the label. If it speaks of features that
  /// are dropped, those parts are two more, for the mother that still has them.
  Principle,
};

struct RelationRecord {
  /// For a shorthand, how it reads.
  TextId Name;
  LineId Line;
  uint32_t Arity;
  ListId Clauses;
  uint32_t FirstWait, NumWaits;
  RelationKind Kind;
  /// Some clause of it has goals.
  uint32_t Calls;

  bool isPrinciple() const { return Kind == RelationKind::Principle; }
};

/// One pattern of a spelling rule. Each side is a list of code points and of
/// LetterSetBase plus the index of a letter set.
struct AffixRecord {
  static constexpr uint32_t LetterSetBase = 0x110000;
  RuleId Rule;
  uint32_t IsPrefix;
  ListId Stem, Form;
  /// Higher for a pattern that asks more of the stem.
  uint32_t Rank;
};

struct LetterSetRecord {
  TextId Letters;
  /// Each use of a wild card matches on its own; those of a set have to agree.
  uint32_t IsWildCard;
};

struct TokenizerRecord {
  TokenizerOp Op;
  TextId Pattern, Replacement;
};

/// An entry that is not looked up by its spelling.
struct GenericRecord {
  RuleId Entry;
  LineId Line;
  /// What its stem has to match, if that is not empty.
  TextId Pattern;
  /// Its own spelling, unless it takes that of the stem.
  TextId Spelling;
  /// It is only for tokens that are no other word.
  uint32_t IsFallback;
};

/// A word that has the first path needs one whose value at the second fits.
struct DependencyRecord {
  ListId From, To;
};

enum class MappingStage : uint32_t {
  Tokens,
  Words,
  Realized,
  Idioms,
  Idiomatic
};

/// How two items of a mapping rule stand to each other.
struct PositionRecord {
  enum Kind : uint32_t { RightBefore, Before, Covers };
  /// In place of an item: the beginning of the sentence, or its end.
  static constexpr uint32_t Edge = NoIndex;
  Kind What;
  uint32_t Left, Right;
};

/// The roots of its rule are a mother that is not used, and its items: the
/// inputs, the contexts and the outputs. The records are sorted by stage.
struct MappingRecord {
  MappingStage Stage;
  RuleId Rule;
  uint32_t NumInputs, NumContexts, NumOutputs;
  uint32_t FirstPosition, NumPositions;
  /// The record to go on with once it has applied.
  uint32_t Next;

  uint32_t numMatched() const { return NumInputs + NumContexts; }
  uint32_t numItems() const { return numMatched() + NumOutputs; }
};

/// A natural logarithm, in millionths.
using LogWeight = int32_t;
inline constexpr LogWeight Impossible = INT32_MIN;

struct TagRecord {
  TextId Name;
  LogWeight Prior;
};

struct TagWeight {
  uint32_t Tag;
  LogWeight Weight;
};

/// A word that the tagger knows, with a range of TagWeights. They are sorted by
/// their keys; see TaggerModel.h.
struct TaggedWord {
  TextId Key;
  uint32_t First, Count;
};

/// Where a sign has the parts of its MRS, a relation or constraint its own, and
/// a trigger rule its.
enum class MrsPath : uint32_t {
  Top,
  Index,
  Relations,
  Hcons,
  Icons,
  OfWords,
  OfRules,
  Predicate,
  Label,
  From,
  To,
  High,
  Low,
  Left,
  Right,
  Identity,
  TriggerRelations,
  TriggerEntry,
  Count
};

struct MeaningRecord {
  /// What the top of an MRS is to the grammar's: the same, or a new handle that
  /// is qeq, leq or nothing to it.
  enum TopKind : uint32_t { Own, Qeq, Leq, Free };
  ListId Paths[raw(MrsPath::Count)];
  /// The features of a relation that are no roles.
  ListId Hidden;
  ListId Triggers, Starts;
  TypeId VariableType;
  TopKind Top;
  /// The sort of a handle that has to be made up, and the text of the variable
  /// property mapping.
  TextId HandleSort, PropertyMap;
  /// The sentence has the whole lists. Otherwise each node of its tree adds to
  /// them.
  uint32_t ListsAreWhole;
  uint32_t PlainPredicates, Capitalizes;
};

/// An entry or rule that realizing may use. They are sorted by their keys.
struct SenseRecord {
  /// The most telling predicate or constant in its relations; None if it has
  /// none.
  TypeId Key;
  RuleId Rule;
  /// As it was written. Empty for a rule, an empty category or a generic entry.
  TextId Spelling;
  LineId Line;
};

/// A feature of the ranking model. They are sorted by their keys; see Model.h.
struct ScoreRecord {
  uint64_t Key, ScoreBits;
};

struct FileRecord {
  TextId Name;
  LineId FirstLine;
};

template <template <class> class Array> struct TablesOf {
  enum : uint32_t { EmptyRow, FloatingRow, FixedRows };

  /// Exactly one.
  Array<Settings> Options;
  Array<uint32_t> TextOffsets;
  Array<char> Texts;
  Array<char> Lists;
  Array<FileRecord> Files;

  Array<TypeRecord> Types;
  Array<uint64_t> Below;
  Array<Layout> Layouts;
  Array<Slot> Slots;
  Array<FeatureRecord> Features;
  Array<Word> Constraints;

  Array<char> Rules;
  Array<ListId> MergeGroups;
  Array<uint32_t> LexiconIndex;
  Array<char> Lexicon;
  Array<AffixRecord> Affixes;
  Array<LetterSetRecord> LetterSets;
  Array<TokenizerRecord> TokenizerSteps;
  Array<GenericRecord> Generics;
  Array<DependencyRecord> Dependencies;
  Array<MappingRecord> Mappings;
  Array<PositionRecord> Positions;
  /// The lists of a sentence in which idioms are looked for.
  Array<ListId> IdiomPaths;

  Array<TagRecord> Tags;
  Array<TaggedWord> TaggedWords;
  Array<TagWeight> TagWeights;
  /// For each three tags, of the third after the other two.
  Array<LogWeight> TagTransitions;

  /// At most one.
  Array<MeaningRecord> Meanings;
  Array<SenseRecord> Senses;
  /// Sorted by their plain names.
  Array<TypeId> Predicates;
  Array<ScoreRecord> Scores;

  Array<LPRecord> LPRules;
  Array<RelationRecord> Relations;
  Array<Pattern> Waits;
  Array<Condition> AllConditions;
  Array<FeatureId> Paths;
  Array<PathNode> Restrictor;

  /// See Sealer.h.
  Array<ListId> SealedPaths;
  Array<TypeMask> Masks;
  Array<PathNode> CheckPaths;
  Array<uint32_t> CheckedPaths;
  Array<NeedRecord> Needs;
  Array<TypeMask> NeedVectors;
  /// For each type, the needs whose types have a meet with it.
  Array<ListId> NeedsByType;
  Array<uint64_t> Rows;

  /// Calls \p Visit on each array, in the order of the sections.
  template <class Fn> void forEach(Fn Visit) {
    [&](auto &...Each) {
      (Visit(Each), ...);
    }(Options, TextOffsets, Texts, Lists, Files, Types, Below, Layouts, Slots,
      Features, Constraints, Rules, MergeGroups, LexiconIndex, Lexicon, Affixes,
      LetterSets, TokenizerSteps, Generics, Dependencies, Mappings, Positions,
      IdiomPaths, Tags, TaggedWords, TagWeights, TagTransitions, Meanings,
      Senses, Predicates, Scores, LPRules, Relations, Waits, AllConditions,
      Paths, Restrictor, SealedPaths, Masks, CheckPaths, CheckedPaths, Needs,
      NeedVectors, NeedsByType, Rows);
  }

  Signature signature() const {
    return {Types,
            Below,
            Layouts,
            Slots,
            Features,
            Constraints,
            Options[0].StringType,
            Options[0].NumValues};
  }

  StringRef text(TextId Id) const {
    return {Texts.data() + TextOffsets[raw(Id)],
            TextOffsets[raw(Id) + 1] - TextOffsets[raw(Id)]};
  }
  /// The name of a type, or the text of a string.
  StringRef name(TypeId T) const { return text(TextId(raw(T))); }
  StringRef name(FeatureId F) const {
    return text(TextId(Options[0].NumValues + raw(F)));
  }
  StringRef terminal(uint32_t Need) const {
    return text(TextId(Options[0].NumValues + Features.size() + Need));
  }
  /// A path as it is written, as in AGR.NUM.
  std::string name(ArrayRef<FeatureId> Path) const {
    std::string Text;
    for (FeatureId F : Path)
      Text.append(Text.empty() ? "" : ".").append(name(F));
    return Text;
  }
  ArrayRef<MappingRecord> mappings(MappingStage Stage) const {
    return ArrayRef<MappingRecord>(Mappings)
        .drop_while(
            [&](const MappingRecord &Each) { return Each.Stage < Stage; })
        .take_while(
            [&](const MappingRecord &Each) { return Each.Stage == Stage; });
  }
  /// Whether the edges of a word depend on more than its spelling.
  bool selectsWords() const {
    return Options[0].has(TokenPath::InEntry) ||
           Options[0].has(TokenPath::LastInEntry) || !Dependencies.empty() ||
           !mappings(MappingStage::Words).empty();
  }
  bool hasMrs() const { return !Meanings.empty(); }
  bool hasScores() const {
    return !Scores.empty() || Options[0].has(Settings::HasProbabilities);
  }
  /// The left side of a principle.
  ArrayRef<Condition> trigger(uint32_t Principle) const {
    return conditions(Waits[Relations[Principle].FirstWait]);
  }
  ArrayRef<Condition> conditions(Pattern P) const {
    return ArrayRef<Condition>(AllConditions).slice(P.First, P.Count);
  }
};

template <class T> using Vector = std::vector<T>;
using Tables = TablesOf<ArrayRef>;

/// The tables while the compiler fills them.
struct TableBuilder : TablesOf<Vector> {
  TableBuilder();
  Settings &options() { return Options[0]; }
  TextId addText(StringRef Text);
  ListId addList(ArrayRef<uint32_t> Items);
  /// The bytes of the image.
  std::string write(StringRef Sources);
};

/// Reads a list whose items have to be below \p Bound. False if it is damaged.
bool readList(const Tables &From, ListId List, uint64_t Bound,
              SmallVectorImpl<uint32_t> &Out);

} // namespace tug

#endif // TUG_IMAGE_TABLES_H
