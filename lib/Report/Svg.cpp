//===- Svg.cpp - A tree, drawn --------------------------------------------===//

#include "tug/Report/Svg.h"
#include "Grid.h"
#include "tug/Report/Wording.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/Support/raw_ostream.h"
#include <numeric>

using namespace tug;

// The font is a fixed-width one, so that widths are known without a browser.
static constexpr size_t Column = 8, Gap = 14, Level = 46, Padding = 10;

std::string tug::escapeMarkup(StringRef Text) {
  std::string Out;
  while (!Text.empty()) {
    char32_t C = takeCodePoint(Text);
    if (C < 0x80 && StringRef("<>&\"'").contains(char(C)))
      Out += C == '<'   ? "&lt;"
             : C == '>' ? "&gt;"
             : C == '&' ? "&amp;"
             : C == '"' ? "&quot;"
                        : "&#39;";
    else
      appendCodePoint(Out, (C < ' ' && C != '\n') || C == 0xFFFE || C == 0xFFFF
                               ? U'\uFFFD'
                               : C);
  }
  return Out;
}

namespace {
struct Box {
  std::string Label, Rule;
  size_t Own = 0, Children = 0, Left = 0, X = 0, Y = 0;
  size_t width() const { return std::max(Own, Children); }
};
} // namespace

static std::vector<Box> measure(const Image &G, const Tree &T, uint32_t Root) {
  std::vector<Box> Boxes(T.Nodes.size());
  walkTree(
      T, Root, [](uint32_t) {},
      [&](uint32_t Index) {
        const Tree::Node &N = T.Nodes[Index];
        Box &B = Boxes[Index];
        bool HasBoth =
            !N.Name.empty() || (!N.Rule.empty() && !G.has(Settings::ShowNames));
        B.Label = N.Name.empty() ? nodeLabel(G, N) : N.Name.str();
        B.Rule = HasBoth ? N.Rule : "";
        B.Own = std::max(displayWidth(B.Label) * Column,
                         displayWidth(B.Rule) * Column * 3 / 4) +
                Gap;
        B.Y = (N.Depth - T.Nodes[Root].Depth) * Level + Padding + 12;
        if (Index != Root)
          Boxes[N.Parent].Children += B.width();
      });
  return Boxes;
}

/// Each column is as wide as its widest label.
static void placeOnGrid(const Tree &T, uint32_t Root, const Grid &On,
                        std::vector<Box> &Boxes) {
  std::vector<size_t> Edges(On.NumColumns + 1);
  auto Nodes = llvm::seq(Root, endOfSubtree(T, Root));
  for (uint32_t Index : Nodes) {
    size_t &Width = Edges[On.Cells[Index].Column + 1];
    Width = std::max(Width, Boxes[Index].Own);
  }
  std::partial_sum(Edges.begin(), Edges.end(), Edges.begin());
  for (uint32_t Index : Nodes) {
    Grid::Cell At = On.Cells[Index];
    Boxes[Index].X = Padding + (Edges[At.Column] + Edges[At.Column + 1]) / 2;
    Boxes[Index].Y = At.Row * Level + Padding + 12;
  }
  Boxes[Root].Children = Edges.back();
}

/// Each subtree gets a strip of its own, and a node stands over its children.
static void placeInStrips(const Tree &T, uint32_t Root,
                          std::vector<Box> &Boxes) {
  Boxes[Root].Left = Padding;
  auto Enter = [&](uint32_t Index) {
    size_t Left =
        Boxes[Index].Left + (Boxes[Index].width() - Boxes[Index].Children) / 2;
    for (uint32_t Child : T.Nodes[Index].Children)
      Boxes[Child].Left = std::exchange(Left, Left + Boxes[Child].width());
  };
  walkTree(T, Root, Enter, [&](uint32_t Index) {
    Box &B = Boxes[Index];
    ArrayRef<uint32_t> Children = T.Nodes[Index].Children;
    size_t Middle =
        Children.empty()
            ? B.Left
            : (Boxes[Children.front()].X + Boxes[Children.back()].X) / 2;
    B.X =
        std::clamp(Middle, B.Left + B.Own / 2, B.Left + B.width() - B.Own / 2);
  });
}

static void writeBranch(const Box &From, const Box &To, bool IsSquare,
                        raw_ostream &OS) {
  size_t Top = From.Y + (From.Rule.empty() ? 5 : 16), Bottom = To.Y - 13;
  if (IsSquare)
    OS << "<path class='branch' fill='none' stroke='#8a8f98' "
          "stroke-linejoin='round' d='M"
       << From.X << ' ' << Top << 'V' << From.Y + 23 << 'H' << To.X << 'V'
       << Bottom << "'/>";
  else
    OS << "<line stroke='#8a8f98' x1='" << From.X << "' y1='" << Top << "' x2='"
       << To.X << "' y2='" << Bottom << "'/>";
}

void tug::writeSvg(const Image &G, const Tree &T, uint32_t Root,
                   const PageParts *InPage, raw_ostream &OS) {
  std::vector<Box> Boxes = measure(G, T, Root);
  std::optional<Grid> Crossing = layOutCrossing(T, Root);
  if (Crossing)
    placeOnGrid(T, Root, *Crossing, Boxes);
  else
    placeInStrips(T, Root, Boxes);
  size_t Width = Boxes[Root].width() + 2 * Padding, Height = 0;
  for (const Box &B : Boxes)
    Height = std::max(Height, B.Y + 2 * Padding + 10);
  // In a page, the namespace is implied.
  OS << "<svg " << (InPage ? "" : "xmlns='http://www.w3.org/2000/svg' ")
     << "width='" << Width << "' height='" << Height << "' viewBox='0 0 "
     << Width << ' ' << Height
     << "' font-family='monospace' font-size='13' text-anchor='middle' "
        "fill='currentColor'>\n";
  std::vector<std::string> Doubts = describePending(G, T);
  for (size_t I = 0; I < T.Doubts.size(); ++I) {
    const Box &From = Boxes[T.Doubts[I].Earlier],
              &To = Boxes[T.Doubts[I].Later];
    if (From.Y && To.Y)
      OS << "<path class='pending' fill='none' stroke='#d9730d' "
            "stroke-width='2' stroke-dasharray='4 3' d='M"
         << From.X + 6 << ' ' << From.Y - 14 << "Q" << (From.X + To.X) / 2
         << ' ' << From.Y - 24 << ' ' << To.X - 6 << ' ' << To.Y - 14
         << "'><title>" << escapeMarkup(Doubts[I]) << "</title></path>\n";
  }
  walkTree(
      T, Root,
      [&](uint32_t Index) {
        const Tree::Node &N = T.Nodes[Index];
        const Box &B = Boxes[Index];
        for (uint32_t Child : N.Children)
          writeBranch(B, Boxes[Child], Crossing.has_value(), OS);
        bool IsDoubted = llvm::any_of(T.Doubts, [&](const Tree::Pending &D) {
          return D.Earlier == Index || D.Later == Index;
        });
        OS << "<g" << (IsDoubted ? " fill='#d9730d'" : "");
        bool IsMarked =
            InPage && llvm::any_of(InPage->Marked, [&](auto Span) {
              return N.IsWord ? Span.first <= N.Start && N.End <= Span.second
                              : Span == std::pair(N.Start, N.End);
            });
        if (InPage && !N.IsWord)
          OS << " class='node" << (IsMarked ? " clash" : "")
             << "' tabindex='0' data-graph='" << InPage->GraphOf(N) << "'";
        else if (IsMarked)
          OS << " class='clash'";
        OS << "><text x='" << B.X << "' y='" << B.Y
           << (N.IsWord ? "' font-style='italic'>" : "' font-weight='bold'>")
           << escapeMarkup(B.Label) << "</text>";
        if (!B.Rule.empty())
          OS << "<text x='" << B.X << "' y='" << B.Y + 12
             << "' font-size='10' opacity='.7'>" << escapeMarkup(B.Rule)
             << "</text>";
        OS << "</g>\n";
      },
      [](uint32_t) {});
  OS << "</svg>";
}
