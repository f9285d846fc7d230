//===- Scanner.h - TDL text, cut into statements as ACE would take them ---===//
//
// ACE has no lexer. It reads lines, and splits what it has gathered at commas
// and ampersands, so it accepts much that the specification does not: almost
// any character in a name, stray commas, comments that nest.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_SYNTAX_TDL_SCANNER_H
#define TUG_LIB_SYNTAX_TDL_SCANNER_H

#include "../Antlr.h"
#include "../FrontEnd.h"
#include "TdlLexer.h"

namespace tug::tdl {

struct ScannedStatement {
  /// In the forms that Tdl.g4 has.
  std::vector<Lexeme> Lexemes;
  StringRef Affix;
};

class Scanner {
public:
  /// Letter sets may stand anywhere, and go to \p LetterSets.
  Scanner(const SourceFile &File, Diagnostics &Diags,
          std::vector<ast::Name> &LetterSets)
      : Queue([this] { return scan(); }), File(File), Diags(Diags),
        LetterSets(LetterSets), Input(File.Text, '/', 'X'), Lexer(&Input) {}

  /// Whether a statement plainly begins here, or the file ends.
  bool atStatement();
  /// Takes a name and returns it, if ':=', ':<' or ':+' follows one.
  std::optional<Lexeme> takeDefinedName();
  /// A statement also ends where the next plainly begins, so that a missing dot
  /// or bracket spoils only its own.
  ScannedStatement takeStatement();

  LexemeQueue Queue;

private:
  Lexeme scan();
  bool skipComment(const Lexeme &Found);
  bool takeDirective(const Lexeme &Found);
  Lexeme takeName(bool TakesDots);
  void seek(const char *To) { Input.seek(To - File.Text.data()); }
  StringRef from(const char *Begin) const {
    return StringRef(File.Text).drop_front(Begin - File.Text.data());
  }

  const SourceFile &File;
  Diagnostics &Diags;
  std::vector<ast::Name> &LetterSets;
  Utf8Stream Input;
  generated::TdlLexer Lexer;
  /// No block comment that begins after this has an end.
  size_t LastCommentEnd = StringRef(File.Text).rfind("|#");
  bool CommentsNest = true;
};

/// Whether \p Found is ':=', ':<' or ':+'.
bool isOperator(const Lexeme &Found);

} // namespace tug::tdl

#endif // TUG_LIB_SYNTAX_TDL_SCANNER_H
