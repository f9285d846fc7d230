//===- Fuzzer.cpp - The entry point of libFuzzer --------------------------===//

#include "Targets.h"

extern "C" int LLVMFuzzerTestOneInput(const char *Bytes, size_t Size) {
  tug::runFuzzTarget(TUG_FUZZ_TARGET, {Bytes, Size});
  return 0;
}
