//===- Text.cpp - Trees for a terminal, and in brackets -------------------===//

#include "tug/Report/Text.h"
#include "tug/Meaning/SimpleMrs.h"
#include "tug/Report/Wording.h"
#include "tug/Support/Unicode.h"
#include "tug/View/Avm.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;

static bool isControl(char32_t C) { return C < ' ' || (C >= 0x7F && C < 0xA0); }

std::string tug::printable(StringRef Text) {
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

namespace {
/// Draws a tree as an outline, whose words go down the page in the order of the
/// sentence. Each phrase has a column for the line to its daughters, to the
/// right of all lines that pass it. So branches cross only where the phrases
/// do.
class Outline {
public:
  Outline(const Image &G, const Tree &T, uint32_t Root, const GraphView &Graphs,
          bool WithColour, raw_ostream &OS)
      : G(G), T(T), Root(Root), Graphs(Graphs), Paint{WithColour}, OS(OS),
        Drawn(endOfSubtree(T, Root) - Root) {}
  void write();

private:
  /// Deeper columns are numbered, not drawn, or the text would grow by their
  /// square.
  static constexpr size_t MaxColumns = 39, Width = 100;
  struct Row {
    uint32_t Column = NoIndex, NumChildren = 0;
  };

  bool holdsOnlyWord(const Tree::Node &N) const {
    return N.Children.size() == 1 && T.Nodes[N.Children[0]].IsWord;
  }
  bool hasLine(size_t Column) const {
    return Column < Lines.size() && Lines[Column];
  }
  std::string margin(size_t Columns) const;
  size_t writeBranch(uint32_t Parent);
  void writeAvm(const Tree::Node &N, size_t Column);
  void writeNode(uint32_t Index);

  const Image &G;
  const Tree &T;
  const uint32_t Root;
  const GraphView &Graphs;
  const Palette Paint;
  raw_ostream &OS;
  std::vector<Row> Drawn;
  /// For each column up to the last that has one, whether a line goes on down.
  std::vector<bool> Lines;
};
} // namespace

std::string Outline::margin(size_t Columns) const {
  std::string Text = "  ";
  for (size_t Column = 0; Column < std::min(Columns, MaxColumns); ++Column)
    Text += hasLine(Column) ? "│  " : "   ";
  return Columns > MaxColumns ? Text + "[" + std::to_string(Columns + 1) + "] "
                              : Text;
}

/// Returns the column of the daughter.
size_t Outline::writeBranch(uint32_t Parent) {
  Row &From = Drawn[Parent - Root];
  bool IsLast = ++From.NumChildren == T.Nodes[Parent].Children.size();
  size_t End = Lines.size();
  OS << margin(From.Column) << (IsLast ? "└─" : "├─");
  for (size_t Column = From.Column + 1; Column < std::min(End, MaxColumns);
       ++Column)
    OS << (hasLine(Column) ? "─│─" : "───");
  OS << ' ';
  Lines[From.Column] = !IsLast;
  while (!Lines.empty() && !Lines.back())
    Lines.pop_back();
  return End;
}

void Outline::writeAvm(const Tree::Node &N, size_t Column) {
  Avm Whole = Graphs.of(N.Graph, {G, T.ExtraStrings});
  if (Whole.Parts.size() == 1 && Whole.Parts[0].What == AvmPart::Type &&
      !G.has(Settings::ShowNames))
    return;
  std::string Indent = margin(Column) + (hasLine(Column) ? "│  " : "   ");
  for (const Avm &Shown :
       Graphs.Paths.empty() ? std::vector{std::move(Whole)} : Whole.members()) {
    std::string Text = printAvm(
        Shown, Width - std::min<size_t>(displayWidth(Indent), Width / 2));
    for (StringRef Line : llvm::split(Text, '\n'))
      OS << Indent << printable(Line) << '\n';
  }
}

void Outline::writeNode(uint32_t Index) {
  const Tree::Node &N = T.Nodes[Index];
  if (Index != Root && holdsOnlyWord(T.Nodes[N.Parent]))
    return;
  if (Index == Root)
    OS << margin(0);
  size_t Column = Drawn[Index - Root].Column =
      Index == Root ? 0 : writeBranch(N.Parent);
  if (N.IsWord) {
    OS << Paint(Green, "\"" + N.Text + "\"") << '\n';
    return;
  }
  OS << Paint(Bold, nodeLabel(G, N));
  if (!N.Rule.empty() && !G.has(Settings::ShowNames))
    OS << ' ' << Paint(Faint, "(" + N.Rule.str() + ")");
  if (N.Children.empty() || holdsOnlyWord(N)) {
    OS << ' '
       << Paint(Green, N.Children.empty()
                           ? "∅"
                           : "\"" + T.Nodes[N.Children[0]].Text + "\"");
  } else {
    Lines.resize(Column + 1);
    Lines.back() = true;
  }
  OS << '\n';
  if (Graphs)
    writeAvm(N, Column);
}

void Outline::write() {
  for (uint32_t Leaf : leavesUnder(T, Root)) {
    SmallVector<uint32_t> Above{Leaf};
    while (Above.back() != Root &&
           Drawn[T.Nodes[Above.back()].Parent - Root].Column == NoIndex)
      Above.push_back(T.Nodes[Above.back()].Parent);
    for (uint32_t Index : llvm::reverse(Above))
      writeNode(Index);
  }
}

void tug::writeTreeText(const Image &G, const Tree &T, uint32_t Root,
                        const GraphView &Graphs, bool WithColour,
                        raw_ostream &OS) {
  Outline(G, T, Root, Graphs, WithColour, OS).write();
}

void tug::writeCauses(ArrayRef<Cause> Causes, raw_ostream &OS) {
  for (const Cause &Each : Causes) {
    OS << "  - " << printable(Each.Text) << '\n';
    writeDetails(Each, OS);
  }
}

void tug::writeDetails(ArrayRef<Cause> Causes, raw_ostream &OS) {
  for (const Cause &Each : Causes)
    for (const std::string &Detail : Each.Details)
      OS << "      " << printable(Detail) << '\n';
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
    writeTreeText(Report.G, *T, 0, Report.Graphs, Report.WithColour, OS);
    for (auto &[Name, Value] : describeWeights(Report.G, *T))
      OS << "  " << Paint(Yellow, Name + ":") << ' ' << Value << '\n';
    for (const std::string &Line : describeCosts(Report.G, *T))
      OS << "    " << printable(Line) << '\n';
    if (std::string Text =
            T->Meaning ? printMrs(*T->Meaning, /*LaidOut=*/true) : "";
        !Text.empty())
      for (StringRef Line : llvm::split(Text, '\n'))
        OS << "  " << printable(Line) << '\n';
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
    if (!N.IsWord || !T.IsDiscontinuous)
      return writeAtom(nodeLabel(G, N), N.IsWord, OS);
    // As in the discbracket format of disco-dop.
    uint32_t Position = N.Start;
    for (StringRef Token : llvm::split(N.Text, ' ')) {
      OS << (Position == N.Start ? "" : " ") << Position << '=';
      writeAtom(Token, /*IsWord=*/true, OS);
      ++Position;
    }
  };
  walkTree(T, Root, Enter,
           [&](uint32_t Index) { OS << (T.Nodes[Index].IsWord ? "" : ")"); });
}
