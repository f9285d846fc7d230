//===- TugLexemes.h - Tokens that depend on their neighbours --------------===//
//
// No keyword of .tug is reserved, '+' is a name, and '<' opens a list too. Each
// is told by what stands around it, so that the parser can choose on one token.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_SYNTAX_TUG_TUGLEXEMES_H
#define TUG_LIB_SYNTAX_TUG_TUGLEXEMES_H

#include "../Antlr.h"

namespace tug {

/// Whether it is a keyword that begins a statement.
bool isTugKeyword(const Lexeme &L);

/// Gives their types to the tokens of a statement that depend on their
/// neighbours.
std::vector<Lexeme> classifyTugLexemes(ArrayRef<Lexeme> Written);

/// Whether the classified lexeme \p At opens a bracket.
bool opensTugBracket(ArrayRef<Lexeme> Statement, size_t At, bool Outermost);

} // namespace tug

#endif // TUG_LIB_SYNTAX_TUG_TUGLEXEMES_H
