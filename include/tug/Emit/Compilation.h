//===- Compilation.h - One run of the compiler ----------------------------===//

#ifndef TUG_EMIT_COMPILATION_H
#define TUG_EMIT_COMPILATION_H

#include "tug/Passes/Passes.h"
#include <memory>

namespace tug {

class Compilation {
public:
  /// Reads the grammar at \p Path, or the one stored in the image there. Fails
  /// if the file cannot be read; faults in the grammar are diagnostics.
  static Expected<std::unique_ptr<Compilation>>
  open(StringRef Path, const WarningOptions &Warnings);
  Compilation(Sources Input, const WarningOptions &Warnings);

  /// Runs the front end and the passes. False after an error. Only a grammar
  /// that is to be looked at, not parsed with, may lack a start.
  bool check(bool NeedsStart = true);
  /// The bytes of the image. Call it once, after check() succeeded.
  std::string emitImage();

  bool isFromImage() const { return FromImage; }
  const Sources &sources() const { return Files; }
  Diagnostics &diagnostics() { return Diags; }
  /// What is put here before check() is part of the grammar.
  ast::Grammar &source() { return Source; }
  const CheckedGrammar &grammar() const { return Checked; }

private:
  Sources Files;
  Diagnostics Diags;
  ast::Grammar Source;
  CheckedGrammar Checked;
  bool FromImage = false;
};

} // namespace tug

#endif // TUG_EMIT_COMPILATION_H
