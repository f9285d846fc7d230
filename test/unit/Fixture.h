//===- Fixture.h - Grammars for unit tests --------------------------------===//

#ifndef TUG_TEST_UNIT_FIXTURE_H
#define TUG_TEST_UNIT_FIXTURE_H

#include "tug/Emit/Compilation.h"
#include "tug/Image/Image.h"
#include "llvm/Support/Error.h"
#include "gtest/gtest.h"

namespace tug {

inline std::string compileText(StringRef Text) {
  Compilation Run(Sources({{"test.tug", Text.str()}}), {});
  if (Run.check())
    return Run.emitImage();
  Run.diagnostics().print(llvm::errs());
  llvm::report_fatal_error("the grammar of a test is wrong");
}

inline std::unique_ptr<Image> imageOf(StringRef Text) {
  return llvm::cantFail(Image::fromBytes(compileText(Text), "test"));
}

inline std::string readSource(const Twine &Path) {
  return llvm::cantFail(readFile((TUG_SOURCE_DIR "/" + Path).str(), 1 << 20));
}

} // namespace tug

#endif // TUG_TEST_UNIT_FIXTURE_H
