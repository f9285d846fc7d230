//===- JsonParts.h - What several kinds of JSON object have -----*- C++ -*-===//

#ifndef TUG_LIB_REPORT_JSONPARTS_H
#define TUG_LIB_REPORT_JSONPARTS_H

#include "JsonWriter.h"
#include "tug/Explain/Cause.h"
#include "tug/Image/Image.h"

namespace tug {

void writeWeights(JsonWriter &J, const Image &G, Weight Cost, Weight Score);
void writeCauses(JsonWriter &J, ArrayRef<Cause> Causes, StringRef Key = "why");

} // namespace tug

#endif // TUG_LIB_REPORT_JSONPARTS_H
