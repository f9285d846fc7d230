//===- Reading.h - How a rule reads with its tags filled in ---------------===//

#ifndef TUG_PARSE_READING_H
#define TUG_PARSE_READING_H

#include "tug/Graph/Frozen.h"
#include "tug/Support/Interner.h"

namespace tug {

/// Numbers graphs by how they would be written out. Unlike equality of graphs,
/// that does not see whether two equal values are one node: `[A #x pl, B #x]`
/// reads as `[A pl, B pl]`. Only values still open show their sharing.
class Readings {
public:
  explicit Readings(const Signature &Sig) : Sig(Sig) {}

  /// The last roots of \p Graph are tags called \p TagNames. They are not part
  /// of the reading, but lend their names to values that are still unknown.
  uint32_t number(ArrayRef<Word> Graph, unsigned NumRoots,
                  ArrayRef<uint32_t> TagNames);
  /// Numbers any other sequence from the same range.
  uint32_t number(ArrayRef<uint32_t> Sequence) {
    return Known.intern(Sequence).first;
  }
  size_t bytes() const { return Known.bytes(); }

private:
  const Signature &Sig;
  Interner Known;
};

} // namespace tug

#endif // TUG_PARSE_READING_H
