//===- Inquiry.h - A bounded search for what is wrong -----------*- C++ -*-===//
//
// An inquiry has a parser of its own and counts its work in ticks, so what it
// finds depends neither on earlier sentences nor on the clock.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_EXPLAIN_INQUIRY_H
#define TUG_LIB_EXPLAIN_INQUIRY_H

#include "Faults.h"
#include "llvm/ADT/StringSet.h"

namespace tug {

inline constexpr size_t MaxCauses = 3;

/// One way to account for the sentence.
struct Account {
  unsigned Cost;
  std::vector<Fault> Faults;
  /// If the faults came of a derivation.
  Pass *From = nullptr;
  Derivation Tree = {};
  /// A change that is known to remove them.
  std::string Remedy = {};
};

class Inquiry {
public:
  Inquiry(Parser &Asker, StringRef Line);
  /// Tells the asker of any damage in the image.
  ~Inquiry();

  /// Runs \p Work within \p Percent of all the work allowed, or what is left of
  /// that. False if it ran out.
  bool attempt(const Mode &How, unsigned Percent,
               function_ref<void(Pass &)> Work);
  /// Makes sure that \p Percent are left.
  void grant(unsigned Percent);
  /// Adds the accounts of some derivations under \p Roots.
  void addAccounts(Pass &From, ArrayRef<EdgeId> Roots);
  void add(Cause Found, unsigned Cost) {
    Accounts.push_back({Cost, {{std::move(Found), Cost}}});
  }
  unsigned leastCost() const;
  /// The causes of the best accounts.
  std::vector<Cause> rank();

  Parser P;
  const Sentence &S;
  Context &C;
  std::vector<Account> Accounts;

private:
  bool runWithin(uint64_t Ticks, function_ref<void()> Work);
  void keepBest(std::vector<Account> New);

  Parser &Asker;
  uint64_t Left;
  bool IsDamaged = false;
};

} // namespace tug

#endif // TUG_LIB_EXPLAIN_INQUIRY_H
