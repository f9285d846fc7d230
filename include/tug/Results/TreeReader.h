//===- TreeReader.h - From derivations to trees and meanings --------------===//

#ifndef TUG_RESULTS_TREEREADER_H
#define TUG_RESULTS_TREEREADER_H

#include "tug/Results/Tree.h"

namespace tug {

/// The MRS of \p Whole. \p Spans has the characters of each token, if those are
/// known.
Mrs meaningOf(Context &C, const Derivation &D, Instance &Whole,
              ArrayRef<std::pair<int64_t, int64_t>> Spans = {});

/// The trees of a parser's last sentence, one at a time, cheapest or best
/// first.
class TreeReader {
public:
  TreeReader(Parser &From, TreeParts With, bool AtAnyCost = false);
  /// Only for read(), on derivations in \p Of whose tokens are those of \p
  /// Words.
  TreeReader(Parser &From, TreeParts With, Pass *Of, const Sentence &Words);
  std::optional<Tree> read(const Derivation &D);
  /// Nothing after the last tree, or after a stop of the parser's budget, which
  /// goes on from the sentence.
  std::optional<Tree> next();

private:
  void describe(Tree::Node &Out, const Derivation::Node &Source, Node Label,
                Heap &H, Freezer &Freeze);
  void resolve(Instance &Whole, const Instance::SisterDoubt &Doubt,
               Tree::Pending &Out);

  Parser &From;
  Context &C;
  Pass *Final;
  const Sentence &Words;
  TreeParts With;
  std::vector<std::pair<int64_t, int64_t>> Spans;
  std::optional<Unpacker> Derivations;
  SmallVector<const Rule *> Labels;
  /// Of the tree being read.
  size_t GraphBytes = 0;
};

} // namespace tug

#endif // TUG_RESULTS_TREEREADER_H
