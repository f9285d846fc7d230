//===- WordSelector.h - Which edges of its words are kept -------*- C++ -*-===//
//
// Where entries see their tokens, or dependencies and filters look at the other
// words, the edges of a word are built here: once, with whole graphs, and as
// templates. Each pass then adopts those that are kept, in its own form.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_WORDSELECTOR_H
#define TUG_PARSE_WORDSELECTOR_H

#include "tug/Parse/Inheritance.h"
#include "tug/Words/Mapper.h"
#include "tug/Words/Sentence.h"

namespace tug {

class WordSelector {
public:
  WordSelector(Context &C, Vocabulary &Known, Mapper &Rules, const Mode &Exact)
      : C(C), Rules(Rules), A(C, Exact), F(C.Allowance, A.Placements),
        Words(C, Known, A, F) {
    Rules.forgetWords();
    for (const DependencyRecord &Each : C.G.Dependencies)
      Dependencies.emplace_back(C.path(Each.From), C.path(Each.To));
  }

  struct Choice {
    /// An index in the sentence's spans, and an edge of this forest.
    uint32_t Span;
    EdgeId Word;
    /// The filter that removed it, and the choice that it was removed beside.
    const MappingRecord *Filter = nullptr;
    uint32_t Beside = NoIndex;
    /// The dependency that it has in vain.
    const DependencyRecord *Unmet = nullptr;

    bool isKept() const { return !Filter && !Unmet; }
  };
  /// Valid until it is called for another sentence.
  ArrayRef<Choice> select(const Sentence &S);
  /// Visits the steps that first built \p Word, the last one first.
  template <class Fn> bool allSteps(EdgeId Word, Fn Holds) const {
    for (; Word != NoIndex; Word = F.Links[F.Edges[Word].FirstLink].Left)
      if (!Holds(F.LexicalSteps[F.Links[F.Edges[Word].FirstLink].Right]))
        return false;
    return true;
  }
  /// As in Pass.
  void bequeath(WordSelector &Heir) const { inherit(Heir.A, A, Words, F); }
  size_t bytes() const {
    return A.bytes() + F.bytes() + Words.bytes() + bytesOf(Choices) +
           bytesOf(Values);
  }

  Context &C;
  Mapper &Rules;
  Automaton A;
  Forest F;

private:
  /// A category, and the places of its template.
  using Placed = std::pair<CategoryId, PlacesId>;
  TypeId valueAt(Placed Word, size_t Path);
  std::vector<const DependencyRecord *> findUnmet(ArrayRef<Placed> All);
  void addChoices(const Sentence &S);
  void checkEntries(const Sentence &S);
  void filter(const Sentence &S);

  LexicalParser Words;
  SmallVector<std::pair<SmallVector<FeatureId>, SmallVector<FeatureId>>, 0>
      Dependencies;
  /// For each category, its values at all those paths; Top until they are
  /// known.
  std::vector<TypeId> Values;
  std::vector<Choice> Choices;
  std::pair<uint64_t, bool> Last;
};

/// Copies the edges of a selector into the forest of a pass.
class WordAdopter {
public:
  WordAdopter(WordSelector &From, Automaton &A, Forest &F)
      : From(From), A(A), F(F) {}
  EdgeId adopt(EdgeId Word, PlacesId Places);
  size_t bytes() const { return Adopted.bytes(); }

private:
  /// \p Template, whose graph begins at \p First, as the pass has it.
  ArrayRef<Word> convert(ArrayRef<Word> Template, size_t First,
                         PlacesId Places);

  WordSelector &From;
  Automaton &A;
  Forest &F;
  PairMap Adopted;
  std::vector<Word> Scratch;
};

} // namespace tug

#endif // TUG_PARSE_WORDSELECTOR_H
