//===- FrontEnd.h - What the front ends share -----------------------------===//

#ifndef TUG_LIB_SYNTAX_FRONTEND_H
#define TUG_LIB_SYNTAX_FRONTEND_H

#include "tug/Syntax/Loader.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace tug {

/// The state of loading one grammar.
class Loader {
public:
  Loader(Sources &Files, Diagnostics &Diags, ast::Grammar &Out)
      : Files(Files), Diags(Diags), Out(Out) {}

  /// The file that \p From names at \p Where. Null after an error.
  const SourceFile *open(StringRef Path, const SourceFile &From,
                         SourceRange Where);
  /// As open(), but a file that cannot be read is no error.
  const SourceFile *openIfThere(StringRef Path, const SourceFile &From);
  /// As open(), but that is a warning, for the files that ACE goes on without.
  const SourceFile *openOrWarn(StringRef Path, const SourceFile &From,
                               SourceRange Where);
  /// Calls \p Read on \p File, unless that is under way or has been done.
  void readOnce(const SourceFile &File, SourceRange Where,
                function_ref<void()> Read);
  /// As readOnce, for files that may be read again but not inside themselves.
  void readNested(const SourceFile &File, SourceRange Where,
                  function_ref<void()> Read);
  /// Reads \p File in the language that its extension names.
  void readGrammar(const SourceFile &File, SourceRange Where);
  /// Takes \p File as the model that is declared at \p Where.
  void readModel(ast::ModelDecl::Kind What, const SourceFile &File,
                 SourceRange Where);
  /// Reports what is wrong with the bytes of \p File. False if it is no text.
  bool checkText(const SourceFile &File);

  Sources &Files;
  Diagnostics &Diags;
  ast::Grammar &Out;

private:
  SmallVector<std::pair<const SourceFile *, SourceRange>> Reading;
  llvm::SmallPtrSet<const SourceFile *, 16> Done, Checked;
};

void readTug(Loader &L, const SourceFile &File);
void readNltk(Loader &L, const SourceFile &File, bool HasFeatures,
              bool HasProbabilities);
void readAceConfig(Loader &L, const SourceFile &File);

/// Reads a REPP file. Of the modules that it calls, those in \p Modules run.
void readRepp(Loader &L, const SourceFile &File,
              ArrayRef<const SourceFile *> Modules);

/// The message for a character that no language has a use for.
std::string describeStrayCharacter(StringRef Text);
std::string nestingMessage();

} // namespace tug

#endif // TUG_LIB_SYNTAX_FRONTEND_H
