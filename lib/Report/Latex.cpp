//===- Latex.cpp - Trees and AVMs for a paper -----------------------------===//
//
// The output is a whole document. A tree holds the AVMs of its nodes if they
// are small. Otherwise its nodes are numbered, and the AVMs follow it.
//
//===----------------------------------------------------------------------===//

#include "tug/Report/Latex.h"
#include "Grid.h"
#include "LatexParts.h"
#include "tug/Meaning/SimpleMrs.h"
#include "tug/Report/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;

namespace {
/// What stands at each node of a tree.
class Labels {
public:
  Labels(const Image &G, const Tree &T, const GraphView &Graphs);
  void write(uint32_t Index, raw_ostream &OS) const;
  /// The AVMs that the tree does not hold.
  void writeRest(raw_ostream &OS) const;

private:
  const Image &G;
  const Tree &T;
  bool ShowsType;
  /// By their nodes.
  std::map<uint32_t, std::pair<size_t, Avm>> Avms;
  bool AreApart = false;
};
} // namespace

Labels::Labels(const Image &G, const Tree &T, const GraphView &Graphs)
    : G(G), T(T),
      ShowsType(Graphs.Paths.empty() && !G.has(Settings::ShowNames)) {
  constexpr size_t MaxParts = 30, MaxPartsInAll = 200;
  size_t Total = 0;
  for (uint32_t Index = 0; Graphs && Index < T.Nodes.size(); ++Index) {
    if (T.Nodes[Index].IsWord)
      continue;
    Avm Shown = Graphs.of(T.Nodes[Index].Graph, {G, T.ExtraStrings});
    if (!Graphs.Paths.empty() && Shown.members().empty())
      continue;
    Total += Shown.Parts.size();
    AreApart |= Shown.Parts.size() > MaxParts || Total > MaxPartsInAll;
    Avms.try_emplace(Index, Avms.size() + 1, std::move(Shown));
  }
}

void Labels::write(uint32_t Index, raw_ostream &OS) const {
  const Tree::Node &N = T.Nodes[Index];
  std::string Label = escapeLatex(nodeLabel(G, N));
  auto It = Avms.find(Index);
  OS << '{';
  if (N.IsWord) {
    OS << "\\textit{" << Label << "}";
  } else if (It == Avms.end()) {
    OS << Label;
  } else if (AreApart) {
    OS << Label << " \\textsf{(" << It->second.first << ")}";
  } else {
    writeLatexAvm(It->second.second, OS << (ShowsType ? "$" : Label + " $"));
    OS << '$';
  }
  OS << '}';
}

void Labels::writeRest(raw_ostream &OS) const {
  for (const auto &[Number, Shown] : llvm::make_second_range(Avms))
    if (AreApart)
      writeLatexPieces(Shown, std::to_string(Number), OS);
}

static void writeForest(const Tree &T, const Labels &At, raw_ostream &OS) {
  OS << "\\begin{forest}";
  auto Enter = [&](uint32_t Index) {
    const Tree::Node &N = T.Nodes[Index];
    (OS << '\n').indent(2 * std::min(N.Depth + 1, 30U)) << '[';
    At.write(Index, OS);
  };
  walkTree(T, 0, Enter, [&](uint32_t) { OS << ']'; });
  OS << "\n\\end{forest}\n";
}

/// Forest cannot cross branches, but TikZ, which it loads, can.
static void writeCrossing(const Tree &T, const Grid &On, const Labels &Nodes,
                          raw_ostream &OS) {
  std::vector<std::map<uint32_t, uint32_t>> Rows(On.NumRows);
  for (uint32_t Index = 0; Index < T.Nodes.size(); ++Index)
    Rows[On.Cells[Index].Row][On.Cells[Index].Column] = Index;
  OS << "\\begin{tikzpicture}\n"
        "  \\matrix[row sep=3ex, ampersand replacement=\\|, "
        "nodes={anchor=north}] {\n";
  for (const auto &Row : Rows) {
    OS << "    ";
    uint32_t At = 0;
    for (auto [Column, Index] : Row) {
      for (; At < Column; ++At)
        OS << "\\| ";
      OS << "\\node (n" << Index << ") {\\strut ";
      Nodes.write(Index, OS);
      OS << "}; ";
    }
    OS << "\\\\\n";
  }
  OS << "  };\n";
  for (uint32_t Index = 1; Index < T.Nodes.size(); ++Index)
    OS << "  \\draw (n" << T.Nodes[Index].Parent
       << ".south) -- ++(0,-1.5ex) -| (n" << Index << ".north);\n";
  OS << "\\end{tikzpicture}\n";
}

/// A paragraph for each line, so that a long one breaks.
static void writeMeaning(const Mrs &Meaning, raw_ostream &OS) {
  std::string Text = printMrs(Meaning, /*LaidOut=*/true);
  OS << "\\begin{flushleft}\n";
  for (StringRef Line : llvm::split(Text, '\n'))
    OS << (Line.startswith("    ") ? "\\qquad " : "")
       << escapeLatex(Line.trim()) << "\\par\n";
  OS << "\\end{flushleft}\n\n";
}

void tug::beginLatex(raw_ostream &OS) {
  OS << LatexPreamble << "\\begin{document}\n\n";
}

void tug::endLatex(raw_ostream &OS) { OS << "\\end{document}\n"; }

void tug::writeLatex(SentenceReport &Report, raw_ostream &OS) {
  OS << "\\textbf{" << escapeLatex(Report.Text) << "} ("
     << describeCount(Report.Result.Count) << ")\n\n";
  for (const Cause &Each : Report.Causes) {
    OS << escapeLatex(Each.Text);
    for (const std::string &Detail : Each.Details)
      OS << "; " << escapeLatex(Detail);
    OS << "\n\n";
  }
  while (std::optional<Tree> T = Report.NextTree()) {
    Labels Nodes(Report.G, *T, Report.Graphs);
    OS << "\\begin{fitted}\n";
    if (std::optional<Grid> Crossing = layOutCrossing(*T, 0))
      writeCrossing(*T, *Crossing, Nodes, OS);
    else
      writeForest(*T, Nodes, OS);
    OS << "\\end{fitted}\n\n";
    Nodes.writeRest(OS);
    for (auto &[Name, Value] : describeWeights(Report.G, *T))
      OS << llvm::toUpper(Name[0]) << Name.substr(1) << ": " << Value << "\n\n";
    for (const std::string &Line : describeCosts(Report.G, *T))
      OS << "\\quad " << escapeLatex(Line) << "\n\n";
    if (T->Meaning)
      writeMeaning(*T->Meaning, OS);
    for (const std::string &Line : describePending(Report.G, *T))
      OS << "Pending: " << escapeLatex(Line) << "\n\n";
  }
}
