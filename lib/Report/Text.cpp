//===- Text.cpp - Trees for a terminal, and in brackets -------------------===//

#include "tug/Report/Text.h"
#include "tug/Report/Avm.h"
#include "tug/Report/Wording.h"
#include "tug/Support/Unicode.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;

static bool isControl(char32_t C) { return C < ' ' || (C >= 0x7F && C < 0xA0); }

/// Control characters would be commands to a terminal.
static std::string printable(StringRef Text) {
  std::string Out;
  while (!Text.empty()) {
    char32_t C = takeCodePoint(Text);
    appendCodePoint(Out, isControl(C) ? U'\uFFFD' : C);
  }
  return Out;
}

namespace {
struct Palette {
  std::string operator()(const char *Code, StringRef Text) const {
    return IsOn
               ? "\033[" + std::string(Code) + "m" + printable(Text) + "\033[0m"
               : printable(Text);
  }
  bool IsOn;
};
} // namespace

static constexpr const char *Bold = "1", *Faint = "2", *Green = "32",
                            *Yellow = "33";

void tug::writeTreeText(const Image &G, const Tree &T, uint32_t Root,
                        bool WithAvms, bool WithColour, raw_ostream &OS) {
  // Deeper levels are numbered, not drawn, or the text would grow by their
  // square.
  constexpr size_t MaxLevels = 40, Width = 100;
  Palette Paint{WithColour};
  // For each level, whether a sister is still to come.
  std::vector<bool> Continues;
  auto Margin = [&](size_t Levels) {
    std::string Text = "  ";
    for (size_t Level = 1; Level < std::min(Levels, MaxLevels); ++Level)
      Text += Continues[Level] ? "│  " : "   ";
    return Levels > MaxLevels ? Text + "[" + std::to_string(Levels) + "] "
                              : Text;
  };
  auto HoldsOnlyWord = [&](const Tree::Node &N) {
    return N.Children.size() == 1 && T.Nodes[N.Children[0]].IsWord;
  };
  auto Enter = [&](uint32_t Index) {
    const Tree::Node &N = T.Nodes[Index];
    Continues.push_back(Index != Root &&
                        T.Nodes[N.Parent].Children.back() != Index);
    if (Index != Root && HoldsOnlyWord(T.Nodes[N.Parent]))
      return;
    OS << Margin(Continues.size() - 1)
       << (Index == Root      ? ""
           : Continues.back() ? "├─ "
                              : "└─ ");
    if (N.IsWord) {
      OS << Paint(Green, "\"" + N.Text + "\"") << '\n';
      return;
    }
    OS << Paint(Bold, nodeLabel(G, N));
    if (!N.Rule.empty() && !G.has(Settings::ShowNames))
      OS << ' ' << Paint(Faint, "(" + N.Rule.str() + ")");
    if (HoldsOnlyWord(N) || N.Children.empty())
      OS << ' ' << Paint(Green, N.Children.empty() ? "∅" : wordsOf(T, Index));
    OS << '\n';
    if (!WithAvms)
      return;
    Avm Parts = makeAvm(N.Graph, {G, T.ExtraStrings});
    std::string Indent =
        Margin(Continues.size()) +
        (N.Children.empty() || HoldsOnlyWord(N) ? "   " : "│  ");
    std::string Text =
        Parts.size() > 1 || Parts[0].What != AvmPart::Type ||
                G.has(Settings::ShowNames)
            ? printAvm(Parts, Width - std::min<size_t>(displayWidth(Indent),
                                                       Width / 2))
            : "";
    for (StringRef Rest = Text, Line; !Rest.empty();) {
      std::tie(Line, Rest) = Rest.split('\n');
      OS << Indent << printable(Line) << '\n';
    }
  };
  walkTree(T, Root, Enter, [&](uint32_t) { Continues.pop_back(); });
}

void tug::writeCauses(ArrayRef<Cause> Causes, raw_ostream &OS) {
  for (const Cause &Each : Causes) {
    OS << "  - " << printable(Each.Text) << '\n';
    for (const std::string &Detail : Each.Details)
      OS << "      " << printable(Detail) << '\n';
  }
}

void tug::writeText(SentenceReport &Report, raw_ostream &OS) {
  Palette Paint{Report.WithColour};
  StringRef Count = Report.Result.Count;
  OS << Paint(Bold, Report.Text) << "\n  " << describeCount(Count) << '\n';
  for (const std::string &Line : Report.Chart)
    OS << printable(Line) << '\n';
  writeCauses(Report.Causes, OS);
  size_t Number = 0;
  while (std::optional<Tree> T = Report.NextTree()) {
    OS << '\n';
    if (++Number; Count != "1")
      OS << "  " << Paint(Faint, "parse " + std::to_string(Number)) << '\n';
    writeTreeText(Report.G, *T, 0, Report.WithAvms, Report.WithColour, OS);
    std::vector<std::string> Pending = describePending(Report.G, *T);
    for (size_t I = 0; I < Pending.size(); ++I) {
      OS << "  " << Paint(Yellow, "pending:") << ' ' << printable(Pending[I])
         << '\n';
      if (I < T->Doubts.size())
        for (const std::string &Line :
             describeResolutions(Report.G, *T, T->Doubts[I]))
          OS << "    " << printable(Line) << '\n';
    }
  }
  if (Number && Count != std::to_string(Number))
    OS << "\n  "
       << Paint(Faint,
                std::to_string(Number) +
                    (Report.Limit.empty() ? " shown; --max-parses shows more"
                                          : " shown before a limit was hit"))
       << '\n';
  OS << '\n';
}

/// Brackets are written as in the Penn Treebank. Blanks part the tokens of a
/// word.
static void writeAtom(StringRef Text, bool IsWord, raw_ostream &OS) {
  std::string Out;
  while (!Text.empty()) {
    char32_t C = takeCodePoint(Text);
    if (C == '(' || C == ')')
      Out += C == '(' ? "-LRB-" : "-RRB-";
    else
      appendCodePoint(Out, IsWord && C == ' ' ? C
                           : isWhiteSpace(C)  ? '_'
                           : isControl(C)     ? U'\uFFFD'
                                              : C);
  }
  // NLTK would read a final backslash and the bracket after it as an escape.
  if (Out.ends_with('\\'))
    Out += ' ';
  OS << (Out.empty() ? "_" : Out);
}

void tug::writeBracket(const Image &G, const Tree &T, uint32_t Root,
                       raw_ostream &OS) {
  auto Enter = [&](uint32_t Index) {
    const Tree::Node &N = T.Nodes[Index];
    OS << (Index == Root ? "" : " ") << (N.IsWord ? "" : "(");
    writeAtom(nodeLabel(G, N), N.IsWord, OS);
  };
  walkTree(T, Root, Enter,
           [&](uint32_t Index) { OS << (T.Nodes[Index].IsWord ? "" : ")"); });
}
