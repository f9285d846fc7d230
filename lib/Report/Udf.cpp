//===- Udf.cpp - Trees as the DELPH-IN tools read them --------------------===//

#include "tug/Report/Udf.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;

std::string tug::quoteForLisp(StringRef Text) {
  std::string Out = "\"";
  for (char C : Text) {
    if (C == '"' || C == '\\')
      Out += '\\';
    Out += C == '\n' || C == '\r' ? ' ' : C;
  }
  return Out + '"';
}

static std::string asSymbol(StringRef Name) {
  std::string Out = Name.str();
  for (char &C : Out)
    if (llvm::isSpace(C) || C == '(' || C == ')' || C == '"')
      C = '_';
  return Out;
}

std::string tug::printDerivation(const Tree &T, bool WithRoot) {
  std::string Out;
  llvm::raw_string_ostream OS(Out);
  if (WithRoot)
    OS << '(' << (T.Start.empty() ? "start" : asSymbol(T.Start)) << ' ';
  auto Enter = [&](uint32_t Index) {
    const Tree::Node &N = T.Nodes[Index];
    OS << (Index ? " (" : "(");
    // A word has no sisters in this format, so it may need a node of its own.
    bool IsLeaf = N.IsWord && Index && T.Nodes[N.Parent].Children.size() == 1;
    if (!IsLeaf)
      OS << Index + 1 << ' ' << asSymbol(N.Rule.empty() ? N.Text : N.Rule)
         << llvm::format(" %f ", N.Score / WeightOfOne) << N.Start << ' '
         << N.End;
    if (IsLeaf)
      OS << quoteForLisp(N.Text);
    else if (N.Children.empty())
      OS << " (" << quoteForLisp(N.IsWord ? N.Text : "") << ')';
  };
  walkTree(T, 0, Enter, [&](uint32_t) { OS << ')'; });
  return WithRoot ? Out + ')' : Out;
}

std::string tug::printLabelledTree(const Tree &T) {
  std::string Out;
  walkTree(
      T, 0,
      [&](uint32_t Index) {
        const Tree::Node &N = T.Nodes[Index];
        Out += (Index ? " (" : "(") +
               quoteForLisp(N.Name.empty() ? StringRef(N.Text) : N.Name);
      },
      [&](uint32_t) { Out += ')'; });
  return Out;
}
