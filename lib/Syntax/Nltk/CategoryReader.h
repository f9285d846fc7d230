//===- CategoryReader.h - NLTK's categories and their values --------------===//
//
// What a character means in NLTK's notation depends on where it stands, so this
// reads by recursive descent over characters, not through a lexer.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_SYNTAX_NLTK_CATEGORYREADER_H
#define TUG_LIB_SYNTAX_NLTK_CATEGORYREADER_H

#include "../FrontEnd.h"
#include "tug/Logic/Expression.h"

namespace tug::nltk {

/// After an error the rest of the line reads as empty, and loops end.
class CategoryReader {
public:
  CategoryReader(Loader &L, const SourceFile &File, bool HasFeatures)
      : L(L), File(File), HasFeatures(HasFeatures) {}

protected:
  /// The expressions of a mother are yet to be evaluated. Any others are
  /// compared with evaluated ones.
  ast::Term nonterminal(bool IsMother = false);
  ast::Term terminal();
  StringRef takeWord(StringRef Extra);
  void skipSpace();
  bool accept(StringRef Text) {
    skipSpace();
    return Rest.consume_front(Text);
  }
  ast::Term fail(SourceRange Where, const Twine &Message);
  ast::Term expected(StringRef What);

  Loader &L;
  const SourceFile &File;
  StringRef Rest;
  bool Failed = false;

private:
  /// An expression being read, and the terms that its holes stand for.
  struct Reading {
    Calculus Terms;
    std::vector<ast::Term> Holes;
    const Expr *hole(ast::Term For, StringRef Name = {});
  };
  ast::Term structure();
  void features(ast::Term &Avm);
  ast::Term feature();
  ast::Term value();
  ast::Term reentrance();
  ast::Term string(bool IsRaw);
  ast::Term featureList();
  ast::Term expression();
  const Expr *item(Reading &In);
  const Expr *formula(Reading &In);
  const Expr *sequence(Reading &In);

  StringRef takeLabel();
  bool atStructure();
  bool atFeatureList();
  bool atExpression();
  SourceRange since(const char *Begin) const {
    return File.range(StringRef(Begin, Rest.begin() - Begin).rtrim());
  }

  bool HasFeatures, InMother = false;
  unsigned Depth = 0;
  /// Labels such as (1) are local to a nonterminal.
  unsigned LabelScope = 0;
  SmallVector<StringRef> Labels;
  /// The text of each tuple or set of atoms, by its canonical text.
  llvm::StringMap<StringRef> FirstWritten;
};

} // namespace tug::nltk

#endif // TUG_LIB_SYNTAX_NLTK_CATEGORYREADER_H
