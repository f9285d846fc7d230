//===- Browser.h - Looking things up in a grammar ---------------*- C++ -*-===//

#ifndef TUG_BROWSE_BROWSER_H
#define TUG_BROWSE_BROWSER_H

#include "tug/Browse/Index.h"
#include "tug/Emit/Compilation.h"
#include "tug/View/Avm.h"

namespace tug {

class Browser {
public:
  /// Checks the grammar of \p Run, as far as its errors allow.
  Browser(std::unique_ptr<Compilation> Run, bool NeedsStart,
          ast::Purpose For = ast::Purpose::Browsing);

  /// How much is said of a symbol.
  enum Depth : uint8_t {
    /// Its whole graph with a line for each value, and where that comes from.
    WithOrigins,
    /// What fits on a screen.
    Brief,
  };
  /// All that is called \p Name, or spelt so; "" if nothing is.
  std::string show(StringRef Name) const;
  std::string show(SymbolKind Kind, StringRef Name, Depth How) const;
  /// The rules and entries that the statement at \p Position gives.
  std::string showStatement(uint32_t Position, Depth How) const;
  /// The name or spelling that is most like \p Name, or "".
  std::string nearest(StringRef Name) const;
  /// The places that define what \p Of names.
  std::vector<SourceRange> definitions(const Mention &Of) const;
  /// None if the grammar has no such type.
  TypeId findType(StringRef Name) const;

  const Index &index() const { return *Names; }
  const CheckedGrammar &grammar() const { return Run->grammar(); }
  const Sources &sources() const { return Run->sources(); }
  const Diagnostics &diagnostics() const { return Run->diagnostics(); }

private:
  std::unique_ptr<Compilation> Run;
  std::optional<Index> Names;
};

} // namespace tug

#endif // TUG_BROWSE_BROWSER_H
