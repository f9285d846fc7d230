//===- Regex.h - Regular expressions over UTF-8 ---------------------------===//

#ifndef TUG_SUPPORT_REGEX_H
#define TUG_SUPPORT_REGEX_H

#include "tug/Support/LLVM.h"
#include <memory>

namespace tug {

/// Owns scratch space for matching, so each thread needs its own.
class Regex {
public:
  /// The begin and end of each group, the whole match first. They are Unset, or
  /// missing at the end, for a group that took no part.
  using Offsets = ArrayRef<size_t>;
  static constexpr size_t Unset = ~size_t(0);

  /// A pattern that is \p Whole matches all of a text or nothing.
  static Expected<Regex> compile(StringRef Pattern, bool Whole = false);

  /// The first match, which is valid until the next; empty if there is none.
  Expected<Offsets> match(StringRef Text);
  Error forEachMatch(StringRef Text, function_ref<void(Offsets)> Found);
  unsigned numGroups() const;
  std::optional<unsigned> findGroup(StringRef Name) const;
  StringRef pattern() const { return Pattern; }

private:
  struct Compiled;
  Error failure(int Problem) const;

  std::string Pattern;
  std::shared_ptr<Compiled> Self;
};

} // namespace tug

#endif // TUG_SUPPORT_REGEX_H
