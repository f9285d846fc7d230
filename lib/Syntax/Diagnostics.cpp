//===- Diagnostics.cpp - Errors and warnings about a grammar --------------===//
//
// llvm::SourceMgr counts columns in bytes and gives up the caret on any line
// that is not ASCII, so the excerpts are drawn here.
//
//===----------------------------------------------------------------------===//

#include "tug/Syntax/Diagnostics.h"
#include "tug/Support/Unicode.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;

static constexpr size_t MaxErrorsShown = 1000;
static constexpr size_t MaxWarningsOfAKind = 5;

static constexpr std::pair<const char *, const char *> WarningTable[] = {
#define WARNING(Id, Name, Meaning) {Name, Meaning},
#include "tug/Syntax/Warnings.def"
};

StringRef WarningOptions::name(Warning W) { return WarningTable[raw(W)].first; }
StringRef WarningOptions::meaning(Warning W) {
  return WarningTable[raw(W)].second;
}

bool WarningOptions::apply(StringRef Switch) {
  bool Negated = Switch.consume_front("no-");
  bool AboutErrors = Switch == "error" || Switch.consume_front("error=");
  bool Known = false;
  for (unsigned I = 0; I < raw(Warning::Count); ++I) {
    if (Switch != "all" && Switch != "error" && Switch != name(Warning(I)))
      continue;
    Known = true;
    if (AboutErrors) {
      Fatal[I] = !Negated;
    } else {
      Off[I] = Negated;
      Named[I] = !Negated;
    }
  }
  return Known;
}

std::string tug::didYouMean(StringRef Nearest) {
  return Nearest.empty() ? "" : ("; did you mean '" + Nearest + "'?").str();
}

void Diagnostics::error(SourceRange Where, const Twine &Text) {
  if (llvm::any_of(Excused, [&](SourceRange Part) {
        return Where.Begin >= Part.Begin && Where.Begin <= Part.End;
      })) {
    ExcusedErrors.push_back(Where.Begin);
    return warning(Warning::Ace, Where,
                   Text + "; this is left out, as parsing can do without it");
  }
  LastWasKept = ++NumErrors <= MaxErrorsShown && !IsMuted;
  if (LastWasKept)
    Reports.push_back({true, {{Where, Text.str()}}});
}

void Diagnostics::warning(Warning Kind, SourceRange Where, const Twine &Text) {
  LastWasKept = false;
  if (!isEnabled(Kind) || IsMuted)
    return;
  HasFatalWarning |= Options.isError(Kind);
  LastWasKept =
      ++Counts[raw(Kind)] <= MaxWarningsOfAKind || Options.isUnlimited(Kind);
  if (LastWasKept)
    Reports.push_back(
        {Options.isError(Kind),
         {{Where, (Text + " [-W" + WarningOptions::name(Kind) + "]").str()}}});
}

void Diagnostics::note(SourceRange Where, const Twine &Text) {
  if (LastWasKept && Where)
    Reports.back().Messages.push_back({Where, Text.str()});
}

namespace {
/// A line as a terminal shows it, and the marks to put under it.
struct Excerpt {
  Excerpt(StringRef Line, size_t Begin, size_t End);
  std::string Text, Marks;
};
} // namespace

Excerpt::Excerpt(StringRef Line, size_t Begin, size_t End) {
  constexpr size_t Context = 100;
  size_t From = Begin > Context ? Begin - Context / 2 : 0;
  while (From < Begin && (Line[From] & 0xC0) == 0x80)
    ++From;
  if (From > 0) {
    Text = "...";
    Marks = "   ";
  }
  StringRef Rest = Line.drop_front(From);
  while (!Rest.empty() && Line.size() - Rest.size() < Begin + Context) {
    size_t At = Line.size() - Rest.size();
    char32_t C = takeCodePoint(Rest);
    std::string Shown;
    if (C == '\t')
      Shown.assign(8 - Marks.size() % 8, ' ');
    else
      appendCodePoint(Shown, C < ' ' || C == 0x7F ? U'\uFFFD' : C);
    Text += Shown;
    unsigned Width = displayWidth(Shown);
    if (At == Begin)
      Marks.append("^").append(Width ? Width - 1 : 0, '~');
    else
      Marks.append(Width, At > Begin && At < End ? '~' : ' ');
  }
  if (!Rest.empty())
    Text += "...";
  if (Begin >= Line.size())
    Marks += '^';
  Marks.resize(StringRef(Marks).rtrim().size());
}

void Diagnostics::printMessage(raw_ostream &OS, StringRef Severity,
                               const Message &M) const {
  Sources::Place Place =
      Files.place(M.Where ? M.Where.Begin : Files.root().Base);
  size_t Column =
      1 + llvm::count_if(Place.LineText.take_front(Place.OffsetInLine),
                         [](char C) { return (C & 0xC0) != 0x80; });
  OS.changeColor(raw_ostream::SAVEDCOLOR, /*Bold=*/true);
  OS << Place.File->Path << ':' << Place.Line << ':' << Column << ": ";
  OS.changeColor(Severity == "error"  ? raw_ostream::RED
                 : Severity == "note" ? raw_ostream::CYAN
                                      : raw_ostream::MAGENTA,
                 /*Bold=*/true);
  OS << Severity << ": ";
  OS.resetColor();
  OS << M.Text << '\n';
  if (!M.Where)
    return;
  Excerpt Shown(Place.LineText, Place.OffsetInLine,
                Place.OffsetInLine + (M.Where.End - M.Where.Begin));
  OS << Shown.Text << '\n';
  OS.changeColor(raw_ostream::GREEN, /*Bold=*/true);
  OS << Shown.Marks << '\n';
  OS.resetColor();
}

std::vector<const Diagnostics::Report *> Diagnostics::reports() const {
  std::vector<const Report *> Sorted;
  for (const Report &R : Reports)
    Sorted.push_back(&R);
  llvm::stable_sort(Sorted, [](const Report *A, const Report *B) {
    return A->Messages[0].Where.Begin < B->Messages[0].Where.Begin;
  });
  // A fault in a macro's body is found again at each use.
  Sorted.erase(std::unique(Sorted.begin(), Sorted.end(),
                           [](const Report *A, const Report *B) {
                             return A->Messages[0].Where.Begin ==
                                        B->Messages[0].Where.Begin &&
                                    A->Messages[0].Text == B->Messages[0].Text;
                           }),
               Sorted.end());
  return Sorted;
}

void Diagnostics::print(raw_ostream &OS) const {
  for (const Report *R : reports()) {
    printMessage(OS, R->IsError ? "error" : "warning", R->Messages[0]);
    for (const Message &Note : llvm::drop_begin(R->Messages))
      printMessage(OS, "note", Note);
  }
  if (NumErrors > MaxErrorsShown)
    OS << "note: " << NumErrors - MaxErrorsShown
       << " more errors are not shown\n";
  for (unsigned I = 0; I < Counts.size(); ++I)
    if (Counts[I] > MaxWarningsOfAKind && !Options.isUnlimited(Warning(I)))
      OS << "note: " << Counts[I] - MaxWarningsOfAKind << " more about "
         << WarningOptions::meaning(Warning(I)) << "; -W"
         << WarningOptions::name(Warning(I)) << " shows all\n";
}
