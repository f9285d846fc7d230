//===- CacheBound.h - How much a parser remembers ---------------*- C++ -*-===//
//
// Memory should not grow with the length of a batch, and what is worth
// remembering depends on the grammar and its sentences. So the first thousand
// inputs may take what they need, up to a limit, and that is the bound for the
// rest. It rises only to leave room for a few of the largest input so far.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_CACHEBOUND_H
#define TUG_PARSE_CACHEBOUND_H

#include <algorithm>
#include <cstddef>

namespace tug {

class CacheBound {
public:
  /// With several \p Threads each gets less, but at least half.
  explicit CacheBound(unsigned Threads)
      : InputsLeft(1000 / Threads), Bound(share(12, Threads)),
        Most(share(90, Threads)) {}

  /// Hears that an input has left the parser with \p Held bytes. Returns the
  /// most that it may keep.
  size_t afterInput(size_t Held) {
    if (InputsLeft) {
      --InputsLeft;
      Bound = std::max(Bound, Held);
    } else if (Held > Before) {
      Bound = std::max(Bound, 4 * (Held - Before));
    }
    return std::min(Bound, Most);
  }
  void beforeInput(size_t Held) { Before = Held; }

private:
  static size_t share(size_t Megabytes, unsigned Threads) {
    return (Megabytes << 19) + (Megabytes << 19) / Threads;
  }
  size_t InputsLeft, Bound, Most, Before = 0;
};

} // namespace tug

#endif // TUG_PARSE_CACHEBOUND_H
