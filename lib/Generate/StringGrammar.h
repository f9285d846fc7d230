//===- StringGrammar.h - The strings of a packed forest, each once --------===//

#ifndef TUG_LIB_GENERATE_STRINGGRAMMAR_H
#define TUG_LIB_GENERATE_STRINGGRAMMAR_H

#include "tug/Support/LLVM.h"
#include "llvm/ADT/StringMap.h"

namespace tug {

/// A context-free grammar in which each symbol has strings of one length, which
/// is not 0, and has at least one.
class StringGrammar {
public:
  using Symbol = uint32_t;

  Symbol addSymbol();
  /// \p Second may be NoIndex.
  void addRule(Symbol Parent, Symbol First, Symbol Second);
  void addTokens(Symbol Parent, ArrayRef<StringRef> Tokens);

  /// Calls \p Visit on each string of \p Roots, which have \p Length tokens, in
  /// alphabetical order, until it returns false. Then so does this.
  bool enumerate(ArrayRef<Symbol> Roots, size_t Length,
                 function_ref<bool(StringRef)> Visit);
  size_t bytes() const { return Bytes; }

private:
  struct Rules {
    std::vector<std::pair<Symbol, Symbol>> Phrases;
    std::vector<uint32_t> Tokens;
  };
  class Search;

  std::vector<Rules> Symbols;
  llvm::StringMap<uint32_t> TokenIds;
  std::vector<StringRef> TokenTexts;
  size_t Bytes = 0;
};

} // namespace tug

#endif // TUG_LIB_GENERATE_STRINGGRAMMAR_H
