//===- Surface.h - From a derivation to a sentence --------------*- C++ -*-===//

#ifndef TUG_GENERATE_SURFACE_H
#define TUG_GENERATE_SURFACE_H

#include "tug/Parse/Parser.h"
#include "tug/Results/Instance.h"

namespace tug {

/// The words of a derivation that a MeaningChart has built, in their order.
struct Surface {
  /// Gives the nodes of \p D their tokens.
  Surface(Automaton &A, Derivation &D);

  /// As the grammar wants it written, by its respelling rules or its options.
  std::string finish(Parser &P, const Derivation &D, Instance &Whole) const;

  /// The highest node of each word.
  std::vector<uint32_t> Words;
  Sentence Plain;
};

} // namespace tug

#endif // TUG_GENERATE_SURFACE_H
