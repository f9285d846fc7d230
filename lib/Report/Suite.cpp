//===- Suite.cpp - The lines of a test suite ------------------------------===//

#include "tug/Report/Suite.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

std::optional<SuiteLine> SuiteLine::parse(StringRef Line) {
  // White space of other kinds at the ends of a sentence is the tokenizer's.
  StringRef Whole = Line;
  Line = Line.drop_front(trimSpace(Line).begin() - Line.begin());
  if (Line.startswith("#"))
    return std::nullopt;
  if (Line.consume_front("*"))
    return SuiteLine{"0", Line};
  auto [Before, After] = Line.split(':');
  StringRef Count = trimSpace(Before);
  bool IsNumber = !Count.empty() && llvm::all_of(Count, llvm::isDigit);
  // "10:30 is late" is a sentence.
  if (Before.size() == Line.size() ||
      (!IsNumber && Count != "inf" && Count != "?") ||
      (!After.empty() && llvm::isDigit(After[0])))
    return SuiteLine{"", Whole};
  while (Count.size() > 1 && Count[0] == '0')
    Count = Count.drop_front();
  if (StringRef Rest = After;
      !Rest.empty() && isWhiteSpace(takeCodePoint(Rest)))
    After = Rest;
  return SuiteLine{Count, After};
}

bool SuiteLine::accepts(StringRef Actual) const {
  bool Bounded = Actual.consume_back("+");
  if (Bounded && !Count.empty() && llvm::isDigit(Count[0]))
    return std::pair(Count.size(), Count) >= std::pair(Actual.size(), Actual);
  if (Bounded && Count == "inf")
    return true;
  return Actual != "?" &&
         (Count.empty() ? Actual != "0" : Count == "?" || Count == Actual);
}
