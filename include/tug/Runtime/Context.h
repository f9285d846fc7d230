//===- Context.h - What all parts of one parser share ---------------------===//

#ifndef TUG_RUNTIME_CONTEXT_H
#define TUG_RUNTIME_CONTEXT_H

#include "tug/Graph/LearnedCheck.h"
#include "tug/Image/Image.h"
#include "tug/Image/Rule.h"
#include "tug/Runtime/Budget.h"
#include "tug/Support/PairMap.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"

namespace tug {

struct Statistics {
  uint64_t Edges = 0;
  uint64_t Unifications = 0, Failures = 0;
  /// Unifications that a filter refused, and that a table already knew.
  uint64_t Filtered = 0, Remembered = 0;

  Statistics &operator+=(const Statistics &Other) {
    Edges += Other.Edges;
    Unifications += Other.Unifications;
    Failures += Other.Failures;
    Filtered += Other.Filtered;
    Remembered += Other.Remembered;
    return *this;
  }
};

/// Reads the image's records as they are first needed. One that is damaged
/// stops the budget.
class Context {
public:
  Context(const Image &G, Budget &Allowance, Statistics &Stats,
          llvm::MutableArrayRef<LearnedCheck> Lessons);

  /// Null if there is no sound record of one of \p Kinds at \p Id.
  const Rule *rule(RuleId Id, std::initializer_list<RuleKind> Kinds);
  /// The same, for any rule that the completer applies.
  const Rule *appliedRule(RuleId Id) {
    return rule(Id, {RuleKind::Phrase, RuleKind::Entry, RuleKind::Lexical,
                     RuleKind::Spelling, RuleKind::Start, RuleKind::Mapping});
  }
  SmallVector<uint32_t> list(ListId List, uint64_t Bound);
  SmallVector<FeatureId> path(ListId List);
  ArrayRef<FeatureId> path(TokenPath Which) const {
    return TokenPaths[raw(Which)];
  }
  SmallVector<const Rule *> rules(ListId List, RuleKind Kind);

  /// Those of StartNames, or else of \p Usual.
  SmallVector<const Rule *> starts(ListId Usual);
  /// The empty categories, and the phrase rules that need no daughter.
  SmallVector<const Rule *> empties();

  /// Builds \p R on \p H, with the principles that it sets off by itself, and
  /// appends its roots.
  bool instantiate(const Rule &R, Heap &H, SmallVectorImpl<Node> &Roots);
  /// The same, from a graph that is kept.
  bool load(const Rule &R, Heap &H, SmallVectorImpl<Node> &Roots);
  /// \p R, with a mother that is also the frozen graph \p Given, which has to
  /// fit.
  const Rule &specialise(const Rule &R, ArrayRef<Word> Given);
  /// Unifies both sides of \p Principle with \p Label, and what they say of
  /// dropped features with \p Whole. Its goals are left out.
  bool impose(uint32_t Principle, Heap &H, Node Label, Node Whole);
  /// The features that \p R drops from its mother.
  ArrayRef<FeatureId> droppedBy(const Rule &R) const {
    return G.has(Settings::DropEverywhere) && R.Kind == RuleKind::Entry
               ? ArrayRef<FeatureId>()
               : Dropped;
  }
  /// Makes \p Mother's spelling path begin with the strings \p Tokens.
  bool spell(Heap &H, Node Mother, ArrayRef<TypeId> Tokens) const;
  /// Gives the \p Mother of the entry \p R its \p Tokens, a number in
  /// TokenGraphs or NoIndex; and its \p Stem, if it takes one.
  bool anchor(Heap &H, const Rule &R, Node Mother, uint32_t Tokens,
              ArrayRef<TypeId> Stem) const;
  /// A string unlike all others, whatever its \p Text, which has to last.
  TypeId newString(StringRef Text);
  /// \p Text as a string, which the image may lack.
  TypeId string(StringRef Text);
  /// The same for each token of \p Spelling.
  SmallVector<TypeId, 2> strings(StringRef Spelling);
  /// The strings that are not in the image, in the order of their ids.
  ArrayRef<StringRef> extraStrings() const { return Extras; }

  /// The one \p T of this context, for a later stage to keep what it has read.
  template <class T> T &part() {
    static const char Key = 0;
    if (!Parts.count(&Key)) {
      auto New = std::make_shared<T>(*this);
      Parts[&Key] = std::move(New);
    }
    return *static_cast<T *>(Parts[&Key].get());
  }

  /// The name of a type, or the text of any string.
  StringRef typeName(TypeId T) const {
    return raw(T) < Sig.NumValues ? G.name(T) : Extras[raw(T) - Sig.NumValues];
  }

  size_t bytes() const {
    return Memory.getBytesAllocated() + RuleIndex.bytes() + bytesOf(Rules) +
           ExtraBytes + TokenGraphs.bytes() + Specials.bytes() + PartBytes;
  }

  const Image &G;
  const Signature &Sig;
  const MeetCache Meets;
  const QuickCheck Check;
  Budget &Allowance;
  Statistics &Stats;
  /// For whole graphs, for those of a first pass, and for words. They outlast
  /// all else that a parser remembers.
  llvm::MutableArrayRef<LearnedCheck> Lessons;
  SmallVector<FeatureId> Dropped, SpellingPath;
  /// Each is a number of tokens, and then a graph with a root for each.
  Interner TokenGraphs;
  /// The names of the start descriptions to use; empty for the usual ones.
  ArrayRef<std::string> StartNames;
  /// Counts the inputs, from 1.
  uint32_t Input = 1;
  /// What the parts hold.
  size_t PartBytes = 0;

private:
  SmallVector<FeatureId> TokenPaths[raw(TokenPath::Count)];
  Arena Memory;
  PairMap RuleIndex;
  std::vector<const Rule *> Rules;
  llvm::StringMap<TypeId> ExtraIds;
  std::vector<StringRef> Extras;
  size_t ExtraBytes = 0;
  llvm::DenseMap<const Rule *, ArrayRef<Word>> Graphs;
  Interner Specials;
  llvm::SmallDenseMap<const void *, std::shared_ptr<void>, 8> Parts;
};

} // namespace tug

#endif // TUG_RUNTIME_CONTEXT_H
