//===- Expression.h - NLTK's formulas, tuples and sets, as trees ----------===//
//
// NLTK gives the free variables of a phrase new names whenever a rule takes it,
// so they can no more be captured or matched by name than its ?variables can.
// Both are holes here, and every variable proper is bound.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LOGIC_EXPRESSION_H
#define TUG_LOGIC_EXPRESSION_H

#include "tug/Support/LLVM.h"
#include "llvm/ADT/StringSet.h"
#include <deque>

namespace tug {

struct Expr {
  /// The operators of logic are in the order of NLTK's precedence, tightest
  /// first.
  enum Kind : uint8_t {
    /// A name that a binder around it binds, and any other name.
    Variable,
    Constant,
    /// Something outside the tree, by its Index: a feature variable that has no
    /// value, or a free variable, which has its name as Text.
    Hole,
    /// The same for a feature structure, which has its type as Text.
    Structure,
    Lambda,
    Not,
    Apply,
    Equal,
    /// Exists, all or iota.
    Quantifier,
    And,
    Or,
    Implies,
    Iff,
    /// The values of features. A formula has one part, of the kinds above.
    Formula,
    String,
    /// A number, True, False or None.
    Literal,
    Tuple,
    Set,
    /// Joins, which become a tuple or a set once none of their parts is a hole.
    Concatenation,
    Union,
  };
  Kind What;
  /// A name or text; for a binder, its variable.
  std::string Text = {};
  SmallVector<const Expr *, 2> Parts = {};
  /// For a quantifier, its word.
  StringRef Word = {};
  uint32_t Index = 0;
  /// Of the tree, which shared parts can make huge.
  size_t Depth = 1, Size = 1;

  bool binds() const { return What == Lambda || What == Quantifier; }
};

/// Owns trees, and rewrites them. All of it recurses, so no tree is let grow
/// deep. After a failure every function returns at once.
class Calculus {
public:
  static constexpr size_t MaxDepth = 1000;

  const Expr *make(Expr E);
  /// A tuple, set or join, in its normal form.
  const Expr *collect(Expr::Kind What, ArrayRef<const Expr *> Items);
  /// \p Value as it can stand inside a formula.
  const Expr *asTerm(const Expr *Value);

  /// Applies all lambda terms. No variable is captured.
  const Expr *reduce(const Expr *E, unsigned Depth = 0);
  /// The form that \p E shares with all that NLTK takes to be equal to it:
  /// those with other names for bound variables, with 1 for True, or with 0 for
  /// False.
  const Expr *canonical(const Expr *E);
  /// Puts for each hole a constant with the name that \p NameOf gives it.
  const Expr *nameHoles(const Expr *E,
                        function_ref<std::string(const Expr &)> NameOf);

  const Expr *fail() {
    Failed = true;
    return &Nothing;
  }
  bool Failed = false;

private:
  using Renaming = SmallVector<std::pair<StringRef, std::string>>;
  const Expr *rebuild(const Expr *E,
                      function_ref<const Expr *(const Expr *)> Change);
  const Expr *substitute(const Expr *In, StringRef Variable, const Expr *Value);
  const Expr *renameBinder(const Expr *Binder);
  const Expr *canonical(const Expr *E, Renaming &Bound);
  bool spend(size_t Cost);

  /// All that have been made, so that a fresh one is unlike them.
  llvm::StringSet<> Names;
  std::deque<Expr> Pool;
  const Expr Nothing{Expr::Constant};
  size_t Spent = 0;
  unsigned NumFresh = 0;
};

/// Whether NLTK takes \p Name for a variable: one letter, and then digits.
bool isVariableName(StringRef Name);

} // namespace tug

#endif // TUG_LOGIC_EXPRESSION_H
