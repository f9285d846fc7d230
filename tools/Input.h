//===- Input.h - The lines of all input files, in order -------------------===//

#ifndef TUG_TOOLS_INPUT_H
#define TUG_TOOLS_INPUT_H

#include "tug/Meaning/SimpleMrs.h"
#include "tug/Support/LineReader.h"
#include <deque>

namespace tug {

struct InputLine {
  std::string Text;
  StringRef File;
  size_t Number;
  /// It has the first bytes of its file that are not UTF-8.
  bool IsLegacy;
  /// As in SuiteLine, if its file has that apart from the sentence.
  std::optional<std::string> Count = {};
};

/// The items of a file that is not one sentence a line; nothing if it is.
using WholeReader =
    Expected<std::optional<std::deque<InputLine>>> (*)(StringRef Path);

class Input {
public:
  /// "-" is standard input, and so is no file at all.
  /// Lines that \p HoldMeanings are joined until their brackets are closed.
  Input(std::vector<std::string> Paths, bool HoldMeanings);
  /// Whether all files can be read. It is best to know before the first is
  /// parsed.
  Error check(WholeReader ReadWhole = nullptr);

  /// Appends up to \p Most lines that are not blank, waiting only for the
  /// first. Appends none at the end.
  Error take(size_t Most, std::vector<InputLine> &Out);
  bool hasLine() const {
    return !Items.empty() || (Reader && Reader->hasLine());
  }
  bool isTerminal() const;
  /// How much has been taken, if the sizes are known.
  std::optional<double> fraction() const;

private:
  Error openNext();
  void add(InputLine Line, std::vector<InputLine> &Out);
  void close(std::vector<InputLine> &Out);

  std::vector<std::string> Paths;
  /// For each path, if it has been read whole; and what is left of the one in
  /// hand.
  std::vector<std::optional<std::deque<InputLine>>> Wholes;
  std::deque<InputLine> Items;
  size_t NextPath = 0;
  StringRef Name;
  int Descriptor = -1;
  std::optional<LineReader> Reader;
  std::optional<uint64_t> TotalBytes = 0;
  uint64_t BytesBefore = 0;
  const bool HoldMeanings;
  /// The first lines of an MRS.
  std::optional<InputLine> Open;
  MrsExtent Extent;
};

} // namespace tug

#endif // TUG_TOOLS_INPUT_H
