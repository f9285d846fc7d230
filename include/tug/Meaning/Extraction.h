//===- Extraction.h - Reading an MRS off a parse ----------------*- C++ -*-===//

#ifndef TUG_MEANING_EXTRACTION_H
#define TUG_MEANING_EXTRACTION_H

#include "tug/Meaning/Semantics.h"

namespace tug {

/// The label of a node of a tree, and its characters.
struct MeaningfulNode {
  Node Label;
  int64_t From = -1, To = -1;
};

/// Each of \p Nodes comes after its daughters, and the last is the sentence.
Mrs extractMrs(Semantics &S, Heap &H, ArrayRef<MeaningfulNode> Nodes);

} // namespace tug

#endif // TUG_MEANING_EXTRACTION_H
