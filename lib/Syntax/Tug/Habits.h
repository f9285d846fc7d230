//===- Habits.h - The notations that newcomers bring along ----------------===//

#ifndef TUG_LIB_SYNTAX_TUG_HABITS_H
#define TUG_LIB_SYNTAX_TUG_HABITS_H

#include "../Antlr.h"

namespace tug {

struct Habit {
  /// What was typed.
  StringRef Text;
  /// Whose notation that is, and how .tug writes it.
  StringRef Advice;
};

/// The notation of TDL, ALE, NLTK or a textbook that has made \p Statement fail
/// at the lexeme \p At, if it is one.
std::optional<Habit> findHabit(ArrayRef<Lexeme> Statement, size_t At);

} // namespace tug

#endif // TUG_LIB_SYNTAX_TUG_HABITS_H
