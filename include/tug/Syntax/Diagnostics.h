//===- Diagnostics.h - Errors and warnings about a grammar ----------------===//

#ifndef TUG_SYNTAX_DIAGNOSTICS_H
#define TUG_SYNTAX_DIAGNOSTICS_H

#include "tug/Syntax/Sources.h"
#include <array>

namespace tug {

enum class Warning {
#define WARNING(Id, Name, Meaning) Id,
#include "tug/Syntax/Warnings.def"
  Count
};

class WarningOptions {
public:
  /// Takes what follows "-W": NAME, no-NAME, error, error=NAME, no-error=NAME
  /// or all. False if it is none of these.
  bool apply(StringRef Switch);
  void disableAll() { Off.fill(true); }
  bool isEnabled(Warning W) const { return !Off[raw(W)]; }
  bool isError(Warning W) const { return Fatal[raw(W)]; }
  /// Whether it was asked for by name, and so is shown however often it occurs.
  bool isUnlimited(Warning W) const { return Named[raw(W)]; }

  static StringRef name(Warning W);
  static StringRef meaning(Warning W);

private:
  std::array<bool, raw(Warning::Count)> Off{}, Fatal{}, Named{};
};

class Diagnostics {
public:
  struct Message {
    SourceRange Where;
    std::string Text;
  };
  struct Report {
    bool IsError;
    /// The first is the diagnostic, and the others its notes.
    SmallVector<Message, 1> Messages;
  };

  explicit Diagnostics(const Sources &Files, const WarningOptions &Options = {})
      : Files(Files), Options(Options) {}

  void error(SourceRange Where, const Twine &Message);
  void warning(Warning Kind, SourceRange Where, const Twine &Message);
  /// Belongs to the last error or warning. Dropped if \p Where is nowhere.
  void note(SourceRange Where, const Twine &Message);

  /// Makes a warning of each error in \p Part, which a grammar can parse
  /// without.
  void excuse(SourceRange Part) { Excused.push_back(Part); }
  bool hasExcusedErrorIn(SourceRange Part) const {
    return llvm::any_of(ExcusedErrors, [&](uint32_t At) {
      return At >= Part.Begin && At <= Part.End;
    });
  }

  /// Errors proper, which later passes cannot build on.
  size_t numErrors() const { return NumErrors; }
  /// Whether there is an error, or a warning that counts as one.
  bool failed() const { return NumErrors || HasFatalWarning; }
  bool isEnabled(Warning W) const { return Options.isEnabled(W); }

  /// What comes from here on follows from an error, and is only counted.
  void mute() { IsMuted = true; }
  bool isMuted() const { return IsMuted; }

  /// Each once, in the order of their places.
  std::vector<const Report *> reports() const;
  void print(raw_ostream &OS) const;

private:
  void printMessage(raw_ostream &OS, StringRef Severity,
                    const Message &M) const;

  const Sources &Files;
  WarningOptions Options;
  std::vector<Report> Reports;
  std::array<size_t, raw(Warning::Count)> Counts{};
  std::vector<SourceRange> Excused;
  std::vector<uint32_t> ExcusedErrors;
  size_t NumErrors = 0;
  bool HasFatalWarning = false, IsMuted = false;
  bool LastWasKept = false;
};

/// "; did you mean 'x'?", or nothing if \p Nearest is empty.
std::string didYouMean(StringRef Nearest);

} // namespace tug

#endif // TUG_SYNTAX_DIAGNOSTICS_H
