//===- Latex.cpp - Trees and AVMs for a paper -----------------------------===//
//
// The output is a whole document. Each tree needs only the forest package, and
// its AVMs only amsmath, so any one can be copied out.
//
//===----------------------------------------------------------------------===//

#include "tug/Report/Latex.h"
#include "Grid.h"
#include "tug/Report/Avm.h"
#include "tug/Report/Wording.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;

static std::string escape(StringRef Text) {
  std::string Out;
  for (const char &C : Text) {
    StringRef One(&C, 1);
    if (StringRef("#$%&_{}").contains(C))
      Out += '\\';
    Out += llvm::StringSwitch<StringRef>(One)
               .Case("\\", "\\textbackslash{}")
               .Case("^", "\\textasciicircum{}")
               .Case("~", "\\textasciitilde{}")
               .Case("<", "\\textless{}")
               .Case(">", "\\textgreater{}")
               .Case("|", "\\textbar{}")
               .Case("\"", "\\textquotedbl{}")
               .Case("[", "{[}")
               .Case("]", "{]}")
               .Default((C >= 0 && C < ' ') || C == 0x7F ? "?" : One);
  }
  return Out;
}

static void writeAvm(ArrayRef<AvmPart> Parts, raw_ostream &OS) {
  for (const AvmPart &Part : Parts) {
    if (Part.closes()) {
      OS << (Part.What == AvmPart::Close ? "\\end{array}\\right]"
                                         : "\\right\\rangle");
      continue;
    }
    if (Part.IsItem)
      OS << ((&Part)[-1].opens() ? "" : Part.IsTail ? " \\mid " : ", ");
    else if (&Part != Parts.data())
      OS << "\\\\ \\text{" << escape(Part.Feature) << "}\\;";
    if (Part.Tag)
      OS << "\\fbox{\\scriptsize " << Part.Tag << "}\\,";
    if (Part.opens())
      OS << (Part.What == AvmPart::Open ? "\\left[\\begin{array}{@{}l@{}}"
                                        : "\\left\\langle ");
    if (Part.What == AvmPart::String)
      OS << "\\text{``" << escape(Part.Text) << "''}";
    else if (Part.What != AvmPart::Repeat && Part.What != AvmPart::OpenList)
      OS << "\\textit{" << escape(Part.Text) << "}";
  }
}

static void writeLabel(const Image &G, const Tree &T, const Tree::Node &N,
                       bool WithAvms, raw_ostream &OS) {
  OS << '{';
  if (N.IsWord) {
    OS << "\\textit{" << escape(N.Text) << "}";
  } else if (WithAvms) {
    OS << (G.has(Settings::ShowNames) ? escape(nodeLabel(G, N)) + " $" : "$");
    writeAvm(makeAvm(N.Graph, {G, T.ExtraStrings}), OS);
    OS << '$';
  } else {
    OS << escape(nodeLabel(G, N));
  }
  OS << '}';
}

static void writeForest(const Image &G, const Tree &T, bool WithAvms,
                        raw_ostream &OS) {
  OS << "\\begin{forest}";
  auto Enter = [&](uint32_t Index) {
    const Tree::Node &N = T.Nodes[Index];
    (OS << '\n').indent(2 * std::min(N.Depth + 1, 30U)) << '[';
    writeLabel(G, T, N, WithAvms, OS);
  };
  walkTree(T, 0, Enter, [&](uint32_t) { OS << ']'; });
  OS << "\n\\end{forest}\n\n";
}

/// Forest cannot cross branches, but TikZ, which it loads, can.
static void writeCrossing(const Image &G, const Tree &T, const Grid &On,
                          bool WithAvms, raw_ostream &OS) {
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
      writeLabel(G, T, T.Nodes[Index], WithAvms, OS);
      OS << "}; ";
    }
    OS << "\\\\\n";
  }
  OS << "  };\n";
  for (uint32_t Index = 1; Index < T.Nodes.size(); ++Index)
    OS << "  \\draw (n" << T.Nodes[Index].Parent
       << ".south) -- ++(0,-1.5ex) -| (n" << Index << ".north);\n";
  OS << "\\end{tikzpicture}\n\n";
}

void tug::beginLatex(raw_ostream &OS) {
  OS << "\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\\usepackage{"
        "amsmath}\n\\usepackage{forest}\n"
        "\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1ex}\n\\begin{"
        "document}\n\n";
}

void tug::endLatex(raw_ostream &OS) { OS << "\\end{document}\n"; }

void tug::writeLatex(SentenceReport &Report, raw_ostream &OS) {
  OS << "\\textbf{" << escape(Report.Text) << "} ("
     << describeCount(Report.Result.Count) << ")\n\n";
  for (const Cause &Each : Report.Causes) {
    OS << escape(Each.Text);
    for (const std::string &Detail : Each.Details)
      OS << "; " << escape(Detail);
    OS << "\n\n";
  }
  while (std::optional<Tree> T = Report.NextTree()) {
    if (std::optional<Grid> Crossing = layOutCrossing(*T, 0))
      writeCrossing(Report.G, *T, *Crossing, Report.WithAvms, OS);
    else
      writeForest(Report.G, *T, Report.WithAvms, OS);
    if (Report.G.has(Settings::HasCosts))
      OS << "Cost: " << printWeight(T->Cost) << "\n\n";
    for (const std::string &Line : describeCosts(Report.G, *T))
      OS << "\\quad " << escape(Line) << "\n\n";
    for (const std::string &Line : describePending(Report.G, *T))
      OS << "Pending: " << escape(Line) << "\n\n";
  }
}
