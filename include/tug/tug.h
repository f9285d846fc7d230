//===- tug.h - The public C++ API -----------------------------------------===//
//
// This header is the whole public API, and needs only C++17 and the standard
// library. Nothing in it throws. All objects are handles: copies are cheap, and
// each keeps alive what it needs.
//
// A program that was compiled against an earlier release with the same soname
// runs with this one. So no type here ever changes its layout: new options get
// a class of their own, whose fields the library keeps.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_TUG_H
#define TUG_TUG_H

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#define TUG_API __attribute__((visibility("default")))

namespace tug {

/// As the options of turun of the same names.
struct ParseOptions {
  bool Exact = false;
  bool Earley = false;
  bool RejectPending = false;
  /// 0 is no limit.
  double TimeoutSeconds = 30;
  size_t MaxMemoryMB = 1024;
};

/// The options that came after ParseOptions.
class TUG_API MoreOptions {
public:
  MoreOptions();
  /// These options, with turun's --max-cost. No parse costs less than 0.
  MoreOptions withMaxCost(double MaxCost) const;
  /// These options, with turun's --mrs for Grammar::parseToJson(). It changes
  /// nothing for a grammar without semantics.
  MoreOptions withMrs(bool Mrs = true) const;

private:
  friend class Grammar;
  struct Impl;
  std::shared_ptr<const Impl> Self;
};

/// A node of a feature graph.
class TUG_API Value {
public:
  /// The name of its type, or the text of a string.
  std::string type() const;
  bool isString() const;
  /// All that are appropriate for its type.
  std::vector<std::string> features() const;
  /// The value at a path such as "AGR.NUM", if its features are appropriate.
  std::optional<Value> at(std::string_view Path) const;
  /// Whether the two are one node of one phrase's graph.
  bool isSameNode(const Value &Other) const;
  /// In the notation of .tug.
  std::string toString() const;
  /// As an "avm" of turun --format=json. If it is \p Expanded, each node has
  /// all its features, until a type comes again inside itself.
  std::string toJson(bool Expanded = false) const;
  /// The short view, as markup that needs no script or style sheet.
  std::string toHtml() const;

private:
  friend class Phrase;
  struct Impl;
  explicit Value(std::shared_ptr<const Impl> Self) : Self(std::move(Self)) {}
  std::shared_ptr<const Impl> Self;
};

/// A node of a parse tree.
class TUG_API Phrase {
public:
  bool isWord() const;
  /// As in bracket output; for a word, its tokens.
  std::string label() const;
  /// The label of its rule or entry, or "".
  std::string rule() const;
  /// The tokens that it spans, counted from 0, the end excluded.
  size_t start() const;
  size_t end() const;
  /// Those of them that are its own: all, unless it is discontinuous.
  std::vector<size_t> positions() const;
  std::vector<Phrase> children() const;
  /// Its final feature graph. A word has none.
  std::optional<Value> value() const;
  /// What makes the whole parse pending, a line for each doubt.
  std::vector<std::string> pending() const;
  /// What the whole parse costs, and a line for each violation of a soft LP
  /// rule.
  double cost() const;
  std::vector<std::string> violations() const;
  /// What the ranking model gives the whole parse, or the natural logarithm of
  /// its probability. 0 if the grammar has neither.
  double score() const;
  /// The meaning of the whole parse in SimpleMRS; "" if the grammar has none.
  std::string mrs() const;

  std::string toBracket() const;
  std::string toText(bool WithAvms = false) const;
  std::string toSvg() const;

private:
  friend class Trees;
  friend class Value;
  struct Impl;
  Phrase(std::shared_ptr<const Impl> Self, size_t Index)
      : Self(std::move(Self)), Index(Index) {}
  std::shared_ptr<const Impl> Self;
  size_t Index;
};

/// The trees of a sentence, built one at a time, cheapest or best first. For
/// one thread at a time.
class TUG_API Trees {
public:
  /// Nothing after the last, or after an error.
  std::optional<Phrase> next();
  /// The limit that a tree hit, or "".
  std::string error() const;

private:
  friend class Parses;
  struct Impl;
  explicit Trees(std::shared_ptr<Impl> Self) : Self(std::move(Self)) {}
  std::shared_ptr<Impl> Self;
};

/// What a grammar makes of one sentence.
class TUG_API Parses {
public:
  /// In decimal; "inf"; or "?" after an error.
  const std::string &count() const;
  /// The limit that the sentence hit, or the damage found in the image, or "".
  const std::string &error() const;
  const std::vector<std::string> &tokens() const;
  /// Unknown words, and second tries.
  const std::vector<std::string> &notes() const;

  Trees trees() const;
  /// As turun --why: why there is no parse, or where several part.
  std::string why() const;

private:
  friend class Grammar;
  struct Impl;
  explicit Parses(std::shared_ptr<const Impl> Self) : Self(std::move(Self)) {}
  std::shared_ptr<const Impl> Self;
};

/// A sentence that has a given meaning.
class TUG_API Realized {
public:
  const std::string &sentence() const;
  /// As those of a Phrase.
  double cost() const;
  double score() const;

private:
  friend class Realizations;
  struct Impl;
  explicit Realized(std::shared_ptr<const Impl> Self) : Self(std::move(Self)) {}
  std::shared_ptr<const Impl> Self;
};

/// The sentences of a meaning, each once, cheapest or best first. There may be
/// no end to them. For one thread at a time.
class TUG_API Realizations {
public:
  /// Nothing after the last, or after an error.
  std::optional<Realized> next();
  /// Why the input is no MRS of this grammar, or "".
  std::string problem() const;
  /// The limit that was hit, or "".
  std::string error() const;
  /// As turun --why, once next() has given nothing at all; otherwise "".
  std::string why() const;

private:
  friend class Grammar;
  struct Impl;
  explicit Realizations(std::shared_ptr<Impl> Self) : Self(std::move(Self)) {}
  std::shared_ptr<Impl> Self;
};

/// A compiled grammar. Any number of threads may use one at once.
class TUG_API Grammar {
public:
  /// On failure, these return nothing and say why in \p Error.
  static std::optional<Grammar> open(const std::string &ImagePath,
                                     std::string &Error);
  static std::optional<Grammar> fromBytes(std::string_view Image,
                                          std::string &Error);
  std::string_view bytes() const;

  /// \p Sentence is UTF-8.
  Parses parse(std::string_view Sentence,
               const ParseOptions &Options = {}) const;
  Parses parse(std::string_view Sentence, const ParseOptions &Options,
               const MoreOptions &More) const;
  /// The line that turun --format=json prints for \p Sentence; "" for a blank
  /// one.
  std::string parseToJson(std::string_view Sentence,
                          const ParseOptions &Options = {},
                          size_t MaxParses = 10, bool WithAvms = false) const;
  std::string parseToJson(std::string_view Sentence,
                          const ParseOptions &Options, size_t MaxParses,
                          bool WithAvms, const MoreOptions &More) const;

  /// \p Mrs is in SimpleMRS.
  Realizations realize(std::string_view Mrs, const ParseOptions &Options = {},
                       const MoreOptions &More = {}) const;

  /// As turun --generate: calls \p Visit on each sentence of 1 to \p MaxTokens
  /// tokens, shortest first, until it returns false. Returns the limit that was
  /// hit, or "".
  std::string generate(size_t MaxTokens,
                       const std::function<bool(std::string_view)> &Visit,
                       const ParseOptions &Options = {},
                       const MoreOptions &More = {}) const;

  struct Impl;

private:
  explicit Grammar(std::shared_ptr<Impl> Self) : Self(std::move(Self)) {}
  std::shared_ptr<Impl> Self;
};

} // namespace tug

#endif // TUG_TUG_H
