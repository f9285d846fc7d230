//===- Udf.h - Trees as the DELPH-IN tools read them ------------*- C++ -*-===//

#ifndef TUG_REPORT_UDF_H
#define TUG_REPORT_UDF_H

#include "tug/Results/Tree.h"

namespace tug {

/// \p Text in double quotes, as Lisp reads it.
std::string quoteForLisp(StringRef Text);

/// In the Unified Derivation Format: (id name score start end daughters...).
/// \p WithRoot puts the name of its start description around it.
std::string printDerivation(const Tree &T, bool WithRoot);

/// With the grammar's names for its nodes: ("S" ("NP" ("she")) ...).
std::string printLabelledTree(const Tree &T);

} // namespace tug

#endif // TUG_REPORT_UDF_H
