//===- Input.cpp - The lines of all input files, in order -----------------===//

#include "Input.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/Support/FileSystem.h"
#include <unistd.h>

using namespace tug;
namespace fs = llvm::sys::fs;

Input::Input(std::vector<std::string> Files, bool HoldMeanings)
    : Paths(std::move(Files)), HoldMeanings(HoldMeanings) {
  if (Paths.empty())
    Paths.emplace_back("-");
  Wholes.resize(Paths.size());
}

static Error cannotRead(StringRef Path, std::error_code Code) {
  return makeError("cannot read '" + Path + "': " + Code.message());
}

Error Input::check(WholeReader ReadWhole) {
  for (auto [Path, Whole] : llvm::zip(Paths, Wholes)) {
    if (Error E =
            ReadWhole ? ReadWhole(Path).moveInto(Whole) : Error::success())
      return E;
    if (Whole) {
      TotalBytes.reset();
      continue;
    }
    fs::file_status Status;
    std::error_code Code = Path == "-" ? fs::status(STDIN_FILENO, Status)
                                       : fs::status(Path, Status);
    if (Code || fs::is_directory(Status))
      return cannotRead(
          Path, Code ? Code : std::make_error_code(std::errc::is_a_directory));
    if (TotalBytes && fs::is_regular_file(Status))
      *TotalBytes += Status.getSize();
    else
      TotalBytes.reset();
  }
  return Error::success();
}

Error Input::openNext() {
  Name = Paths[NextPath++];
  Descriptor = STDIN_FILENO;
  bool IsStandard = Name == "-";
  if (IsStandard)
    Name = "<stdin>";
  if (auto &Whole = Wholes[NextPath - 1]) {
    Items = std::move(*Whole);
    return Error::success();
  }
  if (std::error_code Code = IsStandard ? std::error_code()
                                        : fs::openFileForRead(Name, Descriptor))
    return cannotRead(Name, Code);
  Reader.emplace(Descriptor);
  return Error::success();
}

void Input::close(std::vector<InputLine> &Out) {
  if (Open)
    Out.push_back(std::move(*Open));
  Open.reset();
  Extent = {};
}

/// An MRS that lacks a bracket ends where the next begins.
void Input::add(InputLine Line, std::vector<InputLine> &Out) {
  if (!HoldMeanings)
    return Out.push_back(std::move(Line));
  if (MrsExtent::begins(Line.Text))
    close(Out);
  bool GoesOn = Extent.goesOnAfter(Line.Text);
  if (!Open)
    Open = std::move(Line);
  else if (Open->Text.size() <= limits::SentenceBytes)
    Open->Text += " " + Line.Text;
  if (!GoesOn)
    close(Out);
}

Error Input::take(size_t Most, std::vector<InputLine> &Out) {
  while (Out.empty() || (Out.size() < Most && hasLine())) {
    if (!Items.empty()) {
      Out.emplace_back(std::move(Items.front())).File = Name;
      Items.pop_front();
      continue;
    }
    if (!Reader) {
      if (NextPath == Paths.size())
        break;
      if (Error E = openNext())
        return E;
      continue;
    }
    std::string Text;
    Expected<bool> HasLine = Reader->next(Text);
    if (!HasLine)
      return makeError("'" + Name + "' " + toString(HasLine.takeError()));
    if (!*HasLine) {
      close(Out);
      BytesBefore += Reader->bytesRead();
      Reader.reset();
      if (Descriptor != STDIN_FILENO)
        ::close(Descriptor);
    } else if (!isBlank(Text)) {
      add({std::move(Text), Name, Reader->lineNumber(),
           Reader->takeLegacyWarning()},
          Out);
    }
  }
  return Error::success();
}

bool Input::isTerminal() const {
  return llvm::is_contained(Paths, "-") && ::isatty(STDIN_FILENO);
}

std::optional<double> Input::fraction() const {
  if (!TotalBytes || *TotalBytes == 0)
    return std::nullopt;
  return std::min(1.0,
                  double(BytesBefore + (Reader ? Reader->bytesUsed() : 0)) /
                      double(*TotalBytes));
}
