//===- ImageTest.cpp - Damaged and hostile images -------------------------===//

#include "../fuzz/Targets.h"
#include "Fixture.h"
#include "tug/Image/Container.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace tug;

static std::string refusal(StringRef Bytes) {
  return toString(Image::fromBytes(Bytes, "x.img").takeError());
}

TEST(Images, EveryTruncationAndChangedByteIsRefused) {
  std::string Bytes =
      compileText(readSource("test/conformance/fig16-seiffert.tug"));
  ASSERT_EQ(refusal(Bytes), "");
  for (size_t At = 0; At < Bytes.size(); ++At) {
    EXPECT_NE(refusal(StringRef(Bytes).take_front(At)).find("truncated"),
              std::string::npos)
        << At;
    std::string Changed = Bytes;
    Changed[At] ^= 1;
    EXPECT_NE(refusal(Changed).find("tuc"), std::string::npos) << At;
  }
}

// What this asserts most is left to the sanitizers.
static void changeBytes(StringRef Grammar, size_t Stride) {
  std::string Bytes = compileText(readSource(Grammar));
  size_t Tried = 0, Opened = 0;
  for (size_t At = 0; At < Bytes.size(); At += Stride, ++Tried) {
    std::string Changed = Bytes;
    Changed[At] = char(Changed[At] ^ (At % 3 ? 1 : 0x82));
    Opened += runFuzzTarget("image", Changed);
  }
  EXPECT_GT(Opened, 100U);
  EXPECT_LT(Opened, Tried - 100);
}

TEST(Images, HostileContentsAreRefusedOrHarmless) {
  changeBytes("test/conformance/goals-wait.tug", 1);
}

TEST(Images, HostileTablesOfTokensAreRefusedOrHarmless) {
  changeBytes("test/parse/lattice.tug", 4);
}

TEST(Images, HostileTablesOfMeaningsAreRefusedOrHarmless) {
  changeBytes("test/meaning/Inputs/dogs.tug", 3);
}

TEST(Fuzzing, KeptCasesStillRun) {
  std::error_code Code;
  size_t Parsed = 0;
  for (llvm::sys::fs::directory_iterator
           It(TUG_SOURCE_DIR "/test/fuzz/cases", Code),
       End;
       It != End && !Code; It.increment(Code)) {
    StringRef Name = llvm::sys::path::filename(It->path());
    Parsed += runFuzzTarget(Name.split('-').first,
                            readSource("test/fuzz/cases/" + Name));
  }
  EXPECT_GE(Parsed, 12U);
}
