//===- Naming.cpp - How messages name rules and words ---------------------===//

#include "tug/Explain/Naming.h"
#include "tug/Support/Quoting.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace tug;

std::string tug::describePlace(const Image &G, LineId Line) {
  return Line ? " (" + G.location(Line) + ")" : "";
}

std::string tug::withMarks(const Rule &R, unsigned Daughter, StringRef Text) {
  if (!R.Open)
    return Text.str();
  bool IsOptional = hasBit(R.Open->Optional, Daughter),
       IsEach = hasBit(R.Open->Each, Daughter);
  StringRef After = IsEach ? ""
                    : hasBit(R.Open->Repeated, Daughter)
                        ? (IsOptional ? "*" : "+")
                    : IsOptional ? "?"
                                 : "";
  return (Twine(R.isLiberated(Daughter) ? "~" : "") + (IsEach ? "each " : "") +
          Text + After)
      .str();
}

/// The types of a rule, as in "s -> np, vp".
static std::string outline(Context &C, const Rule &R) {
  Heap H(C.Meets);
  SmallVector<Node> Roots;
  if (!C.instantiate(R, H, Roots))
    return "";
  std::string Text = C.G.name(H.type(Roots[0])).str();
  for (unsigned D = 0; D < R.arity(); ++D) {
    bool IsTerminal = C.G.Needs[R.Needs[D]].Type == TypeId::None;
    bool IsAdjacent = R.Open && hasBit(R.Open->Adjacent, D);
    Text += D == 0                                   ? " -> "
            : IsAdjacent                             ? " << "
            : hasBit(R.precedence(D).Written, D - 1) ? " < "
                                                     : ", ";
    Text += withMarks(
        R, D,
        IsTerminal ? quoteString(readableSpelling(C.G.terminal(R.Needs[D])))
                   : C.G.name(H.type(Roots[1 + D])).str());
  }
  return Text;
}

std::string tug::describeRule(Context &C, const Rule &R, LineId Line) {
  std::string Where = describePlace(C.G, Line ? Line : R.Line);
  if (R.Kind == RuleKind::Start)
    return "the start description" + Where;
  if (R.Kind == RuleKind::Entry)
    return (R.Name.empty() ? "the entry" : "entry '" + R.Name.str() + "'") +
           Where;
  return (R.Name.empty() ? "rule " + outline(C, R)
                         : "rule '" + R.Name.str() + "'") +
         Where;
}

std::string tug::describeRule(Context &C, const MappingRecord &Of) {
  const Rule *R = C.rule(Of.Rule, {RuleKind::Mapping});
  return !R ? ""
            : (Of.Stage == MappingStage::Words ? "filter '" : "rule '") +
                  R->Name.str() + "'" + describePlace(C.G, R->Line);
}

std::string tug::describeLP(const Image &G, uint32_t LPRule) {
  const LPRecord &LP = G.LPRules[LPRule];
  StringRef Name = G.text(LP.Name);
  if (LP.Earlier != NoIndex)
    return ("derived LP rule " + G.text(LP.Reading)).str();
  return "LP rule " +
         (Name.empty() ? G.text(LP.Reading).str() : "'" + Name.str() + "'") +
         describePlace(G, LP.Line);
}

std::string tug::describeRelation(const Image &G, uint32_t Relation) {
  const RelationRecord &Record = G.Relations[Relation];
  std::string Name = "'" + G.text(Record.Name).str() + "'";
  if (Record.Kind != RelationKind::Written && !Record.isPrinciple())
    return Name;
  return (Record.isPrinciple() ? "principle " : "relation ") + Name +
         describePlace(G, Record.Line);
}

std::string tug::describeGoal(const Image &G, uint32_t Relation) {
  return (G.Relations[Relation].Kind == RelationKind::Written ? "a goal of "
                                                              : "") +
         describeRelation(G, Relation);
}

SmallVector<uint32_t> tug::writtenSources(const Image &G, uint32_t LPRule) {
  SmallVector<uint32_t> Sources;
  for (; G.LPRules[LPRule].Earlier != NoIndex;
       LPRule = G.LPRules[LPRule].Earlier)
    Sources.push_back(G.LPRules[LPRule].Written);
  Sources.push_back(LPRule);
  std::reverse(Sources.begin(), Sources.end());
  return Sources;
}

std::string tug::quoteSpan(const Sentence &S, uint32_t Start, uint32_t End) {
  return "\"" + S.text(Start, End) + "\"";
}

std::string tug::quoteSpans(const Sentence &S,
                            ArrayRef<std::pair<uint32_t, uint32_t>> Spans) {
  std::string Text;
  for (auto [Start, End] : Spans)
    if (Start != End)
      Text += (Text.empty() ? "" : " ... ") + S.text(Start, End);
  return "\"" + Text + "\"";
}

std::string tug::nodeLabel(const Image &G, const Tree::Node &N) {
  StringRef Own = G.has(Settings::ShowNames) && !N.Rule.empty()
                      ? N.Rule
                      : StringRef(N.Text);
  return N.Name.empty() ? Own.str() : (N.Name + ":" + Own).str();
}

std::string tug::wordsOf(const Tree &T, uint32_t Node) {
  std::string Text;
  uint32_t End = 0;
  for (uint32_t Leaf : leavesUnder(T, Node))
    if (const Tree::Node &Word = T.Nodes[Leaf]; Word.IsWord) {
      Text += (Text.empty()        ? ""
               : Word.Start == End ? " "
                                   : " ... ") +
              Word.Text;
      End = Word.End;
    }
  return "\"" + Text + "\"";
}

std::string tug::describeNode(const Image &G, const Tree &T, uint32_t Node) {
  return (T.Nodes[Node].IsWord ? "" : nodeLabel(G, T.Nodes[Node]) + " ") +
         wordsOf(T, Node);
}

std::vector<std::string> tug::describeCosts(const Image &G, const Tree &T) {
  std::vector<std::string> Lines;
  for (const Tree::Violation &Each : T.Violations)
    Lines.push_back(printWeight(G.LPRules[Each.LPRule].cost()) + " for " +
                    describeNode(G, T, Each.Earlier) + " before " +
                    describeNode(G, T, Each.Later) + ", against " +
                    describeLP(G, Each.LPRule));
  for (uint32_t Index = 0; Index < T.Nodes.size(); ++Index)
    if (const Tree::Node &N = T.Nodes[Index];
        N.Cost != 0 && !G.has(Settings::HasProbabilities))
      Lines.push_back(printWeight(N.Cost) + " for " +
                      describeNode(G, T, Index) +
                      (N.Rule.empty() ? "" : ", by '" + N.Rule.str() + "'") +
                      describePlace(G, N.Line));
  return Lines;
}

std::string tug::quoteToken(StringRef Token) {
  constexpr size_t Longest = 100;
  std::string Text = "'";
  for (char C : Token) {
    if (Text.size() > Longest && (C & 0xC0) != 0x80)
      return Text + "...'";
    if (static_cast<unsigned char>(C) < ' ' || C == 0x7F)
      Text += "\\x" + llvm::toHex(StringRef(&C, 1));
    else
      Text += C;
  }
  return Text + "'";
}

std::vector<std::string> tug::describeUnknownWords(Parser &P) {
  constexpr size_t MaxNotes = 20;
  const Sentence &S = P.result().Input;
  std::vector<std::string> Notes;
  llvm::StringSet<> Seen;
  for (uint32_t Index : S.Unknown) {
    if (!Seen.insert(S.Tokens[Index]).second || Notes.size() == MaxNotes)
      continue;
    const std::string &Nearest = P.vocabulary().nearest(S.Tokens[Index]);
    Notes.push_back("unknown word " + quoteToken(S.Tokens[Index]) +
                    (Nearest.empty() ? ""
                                     : "; the nearest known word is " +
                                           quoteToken(Nearest)));
  }
  return Notes;
}
