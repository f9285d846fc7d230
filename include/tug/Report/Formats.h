//===- Formats.h - One sentence and its trees, in each format -------------===//

#ifndef TUG_REPORT_FORMATS_H
#define TUG_REPORT_FORMATS_H

#include "tug/Parse/Tree.h"
#include "tug/Report/Explanation.h"
#include "tug/Report/Suite.h"

namespace tug {

/// What there is to say of one sentence.
struct SentenceReport {
  const Image &G;
  const ParseResult &Result;
  /// With single blanks between its words.
  std::string Text;
  bool WithAvms = false, WithColour = false;
  /// In a suite: what was expected, and where.
  std::optional<SuiteLine> Expected = {};
  std::string Place = {};
  /// Why there is no count, if there is none.
  std::string Limit = {};
  std::vector<std::string> Chart = {};
  std::vector<Cause> Causes = {};
  /// Gives the trees to show, one at a time.
  std::function<std::optional<Tree>()> NextTree = {};

  bool passes() const { return !Expected || Expected->accepts(Result.Count); }
};

void writeText(SentenceReport &Report, raw_ostream &OS);
void writeJson(SentenceReport &Report, raw_ostream &OS);
void writeHtml(SentenceReport &Report, raw_ostream &OS);
void writeLatex(SentenceReport &Report, raw_ostream &OS);

void writeCauses(ArrayRef<Cause> Causes, raw_ostream &OS);

// The part of a tree under \p Root.
void writeTreeText(const Image &G, const Tree &T, uint32_t Root, bool WithAvms,
                   bool WithColour, raw_ostream &OS);
void writeBracket(const Image &G, const Tree &T, uint32_t Root,
                  raw_ostream &OS);
/// With \p WithAvms, each node holds its AVM for the script of the HTML page.
void writeSvg(const Image &G, const Tree &T, uint32_t Root, bool WithAvms,
              raw_ostream &OS);

// What comes before and after all sentences.
void beginHtml(StringRef Title, StringRef Summary, raw_ostream &OS);
void endHtml(raw_ostream &OS);
void beginLatex(raw_ostream &OS);
void endLatex(raw_ostream &OS);

/// Calls \p Enter and \p Leave on the nodes under \p Root, as brackets nest.
void walkTree(const Tree &T, uint32_t Root, function_ref<void(uint32_t)> Enter,
              function_ref<void(uint32_t)> Leave);

/// \p Text as it can stand in HTML or XML, between tags or in an attribute.
std::string escapeMarkup(StringRef Text);

} // namespace tug

#endif // TUG_REPORT_FORMATS_H
