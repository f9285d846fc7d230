//===- LatexParts.cpp - Text and AVMs as LaTeX has them -------------------===//

#include "LatexParts.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;

const char *const tug::LatexPreamble =
    R"tex(% Use xelatex or lualatex if there are letters that are not Latin.
\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{iftex,amsmath,graphicx,forest}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\raggedright
\makeatletter
% \fitted shrinks what would run off the page.
\newsavebox\tug@box
\newenvironment{fitted}{\begin{lrbox}\tug@box}{\end{lrbox}%
  \ifdim\wd\tug@box>\linewidth
    \sbox\tug@box{\resizebox{\linewidth}{!}{\usebox\tug@box}}\fi
  \ifdim\dimexpr\ht\tug@box+\dp\tug@box>.9\textheight
    \sbox\tug@box{\resizebox*{!}{.9\textheight}{\usebox\tug@box}}\fi
  \usebox\tug@box\par}
% \letters sets its text in the first font that has it all. A letter that no
% font has is shown by its number.
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \newcommand\letters[1]{#1}
  \def\tug@number#1:#2\relax{\UTFviii@hexcodepoint{\the\numexpr\decode@UTFviii#2\relax}}
  \def\UTFviii@undefined@err#1{\fbox{\tiny\upshape\expandafter\tug@number\string#1\relax}}
\else
  \usepackage{fontspec}
  \ExplSyntaxOn
  \clist_const:Nn \c_tug_fonts_clist {DejaVu~Serif, DejaVu~Sans, Noto~Serif,
    Noto~Serif~CJK~SC, Noto~Sans~CJK~SC, Noto~Sans~Devanagari, Noto~Sans~Bengali,
    Noto~Sans~Tamil, Noto~Sans~Telugu, Noto~Sans~Thai, Noto~Sans~Ethiopic,
    Noto~Sans~Arabic, FreeSerif, Times~New~Roman, Arial~Unicode~MS, SimSun}
  \bool_new:N \g_tug_done_bool
  \cs_new_protected:Npn \tug_try:n #1 {
    \bool_gset_true:N \g_tug_done_bool
    \str_map_inline:nn {#1} {\iffontchar\font`##1 \else \bool_gset_false:N \g_tug_done_bool \fi}
    \bool_if:NT \g_tug_done_bool {#1}}
  \NewDocumentCommand \letters {m} {
    \tug_try:n {#1}
    \clist_map_inline:Nn \c_tug_fonts_clist {
      \bool_if:NT \g_tug_done_bool {\clist_map_break:}
      \cs_if_exist:cF {tug~##1} {
        \IfFontExistsTF {##1} {\cs_gset:cpn {tug~##1} {\fontspec{##1}}} {\cs_gset:cpn {tug~##1} {}}}
      {\use:c {tug~##1} \tug_try:n {#1}}
      \bool_if:NF \g_tug_done_bool {{\use:c {tug~##1} \upshape\mdseries \tug_try:n {#1}}}}
    \bool_if:NF \g_tug_done_bool {
      \str_map_inline:nn {#1} {\fbox{\tiny\upshape U+\int_to_Hex:n {`##1}}}}}
  \ExplSyntaxOff
\fi
\makeatother
)tex";

static std::string escapeAscii(StringRef Text) {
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

std::string tug::escapeLatex(StringRef Text) {
  std::u32string Rest = toCodePoints(Text);
  auto IsAccent = [&](size_t At) {
    return At < Rest.size() && Rest[At] >= 0x300 && Rest[At] < 0x370;
  };
  // An accent stays with its letter. Latin-1 is in every font.
  auto IsRare = [&](size_t At) {
    return Rest[At] > 0xFF ||
           (IsAccent(At + 1) && isNameCharacter(Rest[At]) && Rest[At] != '_');
  };
  std::string Out;
  for (size_t Begin = 0, End = 0; Begin < Rest.size(); Begin = End) {
    while (End < Rest.size() && IsRare(End) == IsRare(Begin))
      ++End;
    std::u32string Run = Rest.substr(Begin, End - Begin);
    std::replace_if(
        Run.begin(), Run.end(),
        [](char32_t C) { return C >= 0x80 && C < 0xA0; }, U'?');
    Out += IsRare(Begin) ? "\\letters{" + fromCodePoints(Run) + "}"
                         : escapeAscii(fromCodePoints(Run));
  }
  return Out;
}

namespace {
class AvmWriter {
public:
  AvmWriter(const Avm &Shown, StringRef Label, raw_ostream &OS);
  /// Writes the value that begins at a part.
  void write(size_t First);

  /// The parts at which a piece begins, in the order in which they are met.
  std::vector<size_t> Pieces{0};

private:
  void open(size_t Index);
  void close(size_t Opener);

  ArrayRef<AvmPart> Parts;
  StringRef Label;
  raw_ostream &OS;
  struct Extent {
    size_t Last = 0, Lines = 1, Depth = 0;
    /// It is a piece of its own; it is a list with a line for each item.
    bool IsApart = false, IsUpright = false;
  };
  std::vector<Extent> Extents;
};
} // namespace

/// Without a label, nothing is set apart.
AvmWriter::AvmWriter(const Avm &Shown, StringRef Label, raw_ostream &OS)
    : Parts(Shown.Parts), Label(Label), OS(OS), Extents(Parts.size()) {
  constexpr size_t MaxLines = 45, MaxDepth = 5, MaxItems = 6;
  std::vector<SmallVector<size_t>> Open(1);
  for (size_t I = 0; I < Parts.size(); ++I) {
    Extents[I].Last = I;
    if (!Parts[I].closes())
      Open.back().push_back(I);
    if (Parts[I].opens())
      Open.emplace_back();
    if (!Parts[I].closes())
      continue;
    SmallVector<size_t> Inside = std::move(Open.back());
    Open.pop_back();
    Extent &Own = Extents[Open.back().back()] = {I, 1, 1};
    llvm::stable_sort(Inside, [&](size_t X, size_t Y) {
      return Extents[X].Lines < Extents[Y].Lines;
    });
    Own.IsUpright = Inside.size() > MaxItems ||
                    (Inside.size() > 1 && Extents[Inside.back()].Lines > 1);
    for (size_t Part : Inside) {
      Extent &Inner = Extents[Part];
      Inner.IsApart =
          !Label.empty() && Inner.Lines > 1 &&
          (Own.Lines + Inner.Lines > MaxLines || Inner.Depth >= MaxDepth);
      Own.Lines += Inner.IsApart ? 1 : Inner.Lines;
      Own.Depth = std::max(Own.Depth, Inner.IsApart ? 0 : Inner.Depth + 1);
    }
    if (Parts[I].What == AvmPart::CloseList && !Own.IsUpright &&
        !Inside.empty())
      Own.Lines =
          Extents[Inside.back()].IsApart ? 1 : Extents[Inside.back()].Lines;
  }
}

void AvmWriter::open(size_t Index) {
  const AvmPart &Part = Parts[Index];
  if (Part.What == AvmPart::OpenList)
    OS << "\\left\\langle " << (Part.IsDifference ? "!\\," : "");
  if (Part.What == AvmPart::Open || Extents[Index].IsUpright)
    OS << (Part.What == AvmPart::Open ? "\\left[" : "")
       << "\\begin{array}{@{}l@{}}";
  if (Part.What == AvmPart::String)
    OS << "\\text{``" << escapeLatex(Part.Text) << "''}";
  else if (!Part.Text.empty())
    OS << "\\textit{" << escapeLatex(Part.Text) << "}";
}

void AvmWriter::close(size_t Opener) {
  const AvmPart &Part = Parts[Opener];
  if (Part.What == AvmPart::Open || Extents[Opener].IsUpright)
    OS << "\\end{array}";
  OS << (Part.What == AvmPart::Open ? "\\right]"
         : Part.IsDifference        ? "\\,!\\right\\rangle"
                                    : "\\right\\rangle");
}

void AvmWriter::write(size_t First) {
  SmallVector<size_t> Open;
  for (size_t I = First; I <= Extents[First].Last; ++I) {
    const AvmPart &Part = Parts[I];
    if (Part.closes()) {
      close(Open.pop_back_val());
      continue;
    }
    bool IsFirst = I == First || I - 1 == Open.back();
    if (I != First && Part.IsItem)
      OS << (IsFirst       ? ""
             : Part.IsTail ? " \\mid "
                           : ", ")
         << (!IsFirst && Extents[Open.back()].IsUpright ? "\\\\{}\n" : "")
         << (Part.IsTail && !Part.Tag && Part.What == AvmPart::Type &&
                     Part.Text.empty()
                 ? "\\ldots "
                 : "");
    else if (I != First)
      OS << (IsFirst && Parts[I - 1].Text.empty() ? "" : "\\\\\n") << "\\text{"
         << escapeLatex(Part.Feature) << "}\\;";
    if (Part.Tag && (I != First || I == 0))
      OS << "\\fbox{\\scriptsize " << Part.Tag << "}\\,";
    if (I != First && Extents[I].IsApart) {
      OS << "\\textsf{(" << Label << '.' << Pieces.size() << ")}";
      Pieces.push_back(std::exchange(I, Extents[I].Last));
      continue;
    }
    open(I);
    if (Part.opens())
      Open.push_back(I);
  }
}

void tug::writeLatexAvm(const Avm &Shown, raw_ostream &OS) {
  AvmWriter(Shown, "", OS).write(0);
}

void tug::writeLatexPieces(const Avm &Shown, StringRef Label, raw_ostream &OS) {
  AvmWriter Writer(Shown, Label, OS);
  for (size_t I = 0; I < Writer.Pieces.size(); ++I) {
    OS << "\\begin{fitted}\\small\\textsf{(" << Label
       << (I ? "." + std::to_string(I) : "") << ")} $";
    Writer.write(Writer.Pieces[I]);
    OS << "$\\end{fitted}\n\n";
  }
}
