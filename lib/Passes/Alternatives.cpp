//===- Alternatives.cpp - Multiplying alternatives out --------------------===//

#include "Alternatives.h"
#include "tug/Support/Limits.h"

using namespace tug;
using namespace tug::ast;

ArrayRef<Term> tug::alternativesOf(const Term &T) {
  return ArrayRef<Term>(T.Parts).take_until(
      [](const Term &Part) { return Part.What == Term::Aside; });
}

static Term *findChoice(Term &T, function_ref<bool(const Term &)> IsChosen) {
  if (T.What == Term::Alternatives || T.What == Term::Append)
    return T.What == Term::Alternatives && IsChosen(T) ? &T : nullptr;
  for (Term &Part : T.Parts)
    if (Term *Found = findChoice(Part, IsChosen))
      return Found;
  return nullptr;
}

static bool mentions(const Term &T, StringRef Tag) {
  return (T.What == Term::Tag && T.Text == Tag) ||
         llvm::any_of(T.Parts,
                      [&](const Term &Part) { return mentions(Part, Tag); });
}

/// Joins \p Aside to the first place in \p T that has its tag.
static void bringIn(Term &T, const Term &Aside) {
  if (T.What == Term::Tag)
    T = Aside.Parts[0];
  else if (T.What == Term::Alternatives)
    T.Parts.push_back(Aside);
  else
    bringIn(*llvm::find_if(
                T.Parts,
                [&](const Term &Part) { return mentions(Part, Aside.Text); }),
            Aside);
}

std::vector<Term> tug::multiplyOut(const Term &Root,
                                   function_ref<bool(const Term &)> IsChosen) {
  std::vector<Term> Done;
  for (std::vector<Term> Todo{Root}; !Todo.empty();) {
    Term Whole = std::move(Todo.back());
    Todo.pop_back();
    Term *Place = findChoice(Whole, IsChosen);
    if (!Place) {
      Done.push_back(std::move(Whole));
      continue;
    }
    Term Choice = std::move(*Place);
    ArrayRef<Term> Each = alternativesOf(Choice);
    if (Done.size() + Todo.size() + Each.size() > limits::Choices)
      return {};
    for (const Term &Alternative : llvm::reverse(Each)) {
      *Place = Alternative;
      for (const Term &Aside : llvm::drop_begin(Choice.Parts, Each.size()))
        if (mentions(*Place, Aside.Text))
          bringIn(*Place, Aside);
      Todo.push_back(Whole);
    }
  }
  return Done;
}
