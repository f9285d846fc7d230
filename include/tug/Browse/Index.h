//===- Index.h - Where the names of a grammar stand -------------*- C++ -*-===//

#ifndef TUG_BROWSE_INDEX_H
#define TUG_BROWSE_INDEX_H

#include "tug/Syntax/AST.h"

namespace tug {

/// Each is a name space. That of rules also has entries, LP rules and all else
/// with a label.
enum class SymbolKind : uint8_t {
  Type,
  Feature,
  Rule,
  Macro,
  Relation,
  Letters,
  Tag
};

/// A place at which a name is written.
struct Mention {
  SymbolKind Kind;
  /// As the grammar knows it, which in TDL may be in another letter case.
  StringRef Name;
  /// With backticks, if it has those, but without '#' or '@'.
  SourceRange Range;
  /// A feature has none, as only the hierarchy tells which type introduces it.
  bool Defines = false;
};

/// A statement that says something of its own.
struct Declaration {
  /// As in "type" or "lexical rule".
  StringRef Keyword;
  SymbolKind Kind;
  /// Without a text if it has no name.
  ast::Name Id;
  SourceRange Range;
  /// Its name, or else its spellings or how it begins.
  std::string Title = {};
};

class Index {
public:
  /// \p Source has been read for browsing.
  Index(const ast::Grammar &Source, const Sources &Files);

  /// Both are in the order of their places.
  ArrayRef<Mention> mentions() const { return Mentions; }
  ArrayRef<Declaration> declarations() const { return Declarations; }
  /// Null if no name has \p Position in it or at its end.
  const Mention *mentionAt(uint32_t Position) const;
  const Declaration *declarationAt(uint32_t Position) const;
  /// All that mean what \p Of does.
  std::vector<Mention> alike(const Mention &Of) const;

  StringRef text(SourceRange Range) const;
  bool isTdl(SourceRange Range) const;

private:
  class Builder;
  SourceRange statementAt(uint32_t Position) const;

  const ast::Grammar &Source;
  const Sources &Files;
  std::vector<SourceRange> Statements;
  std::vector<Mention> Mentions;
  std::vector<Declaration> Declarations;
};

} // namespace tug

#endif // TUG_BROWSE_INDEX_H
