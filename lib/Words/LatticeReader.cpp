//===- LatticeReader.cpp - From tokens to words, by way of a lattice ------===//

#include "tug/Words/LatticeReader.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringSet.h"

using namespace tug;

Lattice::Item LatticeReader::makeToken(const InputToken &Given) {
  const Settings &S = C.G.settings();
  Heap &H = Rules.heap();
  H.clear();
  Node Token = H.make(S.TokenType);
  bool Fits = true;
  auto Put = [&](Node At, TypeId Value) {
    Fits = Fits && At != NoIndex && H.narrow(At, Value);
  };
  auto At = [&](TokenPath Which) {
    return Fits ? H.follow(Token, C.path(Which)) : NoIndex;
  };
  auto Append = [&](Node List, TypeId Value) {
    Put(Fits && S.First != FeatureId::None ? H.follow(List, S.First) : NoIndex,
        Value);
    return Fits ? H.follow(List, S.Rest) : NoIndex;
  };
  Put(At(TokenPath::Form), C.string(Given.Form));
  for (auto [Which, Place] : {std::pair(TokenPath::From, Given.Origin.From),
                              std::pair(TokenPath::To, Given.Origin.To)})
    if (S.has(Which))
      Put(At(Which), Rules.Places.place(std::to_string(Place)));
  for (TokenPath Which : {TokenPath::Tags, TokenPath::Weights}) {
    if (!S.has(Which))
      continue;
    Node List = At(Which);
    for (const InputToken::Tag &Tag : Given.Tags)
      List = Append(List,
                    C.string(Which == TokenPath::Tags ? Tag.Name : Tag.Weight));
    Put(List, S.NilType);
  }
  if (S.has(TokenPath::Id)) {
    Node Rest =
        Append(At(TokenPath::Id), Rules.Places.place(std::to_string(Given.Id)));
    Node End =
        S.has(TokenPath::IdEnd) ? At(TokenPath::IdEnd) : H.make(S.NilType);
    Fits = Fits && Rest != NoIndex && End != NoIndex && H.unify(Rest, End);
  }
  if (Fits)
    return Rules.makeToken(Rules.freezeTokens(Token), Given.Start, Given.End);
  C.Allowance.stop(Stop::Input, "the token \"" + Given.Form +
                                    "\" does not fit the type '" +
                                    C.typeName(S.TokenType).str() + "'");
  return {Given.Start, Given.End};
}

/// Numbers the vertices that are left, and gives \p S the tokens between them.
void LatticeReader::number(const Lattice &L, Sentence &S) {
  llvm::BitVector IsUsed(L.order().size());
  IsUsed.set(0).set(L.last());
  for (const Lattice::Item &Each : L.Items)
    if (!Each.RemovedBy)
      IsUsed.set(Each.Start).set(Each.End);
  // A vertex that is gone has the number of the one before it.
  Vertices.resize(L.order().size());
  uint32_t Count = 0;
  for (uint32_t Vertex : L.order())
    Vertices[Vertex] = (Count += IsUsed[Vertex]) - 1;
  if (Count - 1 > limits::SentenceTokens)
    return C.Allowance.stop(Stop::Length);

  auto FormOf = [&](uint32_t Index) {
    return Words.composed(Index < S.Given.size()
                              ? S.Given[Index].Form
                              : Rules.formOf(L.Items[Index]).value_or(""));
  };
  for (uint32_t Index = 0; Index < L.Items.size(); ++Index) {
    const Lattice::Item &Each = L.Items[Index];
    StringRef Form = FormOf(Index);
    bool HasSuccessor = Each.Successor != NoIndex;
    if (HasSuccessor && Form == FormOf(Each.Successor) &&
        Each.End == L.Items[Each.Successor].End)
      continue;
    (Each.RemovedBy ? S.Lost : S.Mapped)
        .push_back({Vertices[Each.Start],
                    Vertices[Each.End] + !IsUsed[Each.End], Form.str(),
                    Each.Graph.empty() ? NoIndex : Each.Key, Each.Places,
                    Each.MadeBy, Each.RemovedBy});
    if (HasSuccessor && Each.RemovedBy->NumOutputs)
      S.Lost.back().Successor = FormOf(Each.Successor).str();
  }
  // Of tokens with one span, one that reads as it was typed stands for all.
  llvm::StringSet<> Typed;
  for (const InputToken &Each : S.Given)
    Typed.insert(Each.Form);
  llvm::stable_sort(
      S.Mapped, [&](const Sentence::Token &A, const Sentence::Token &B) {
        return A.Start != B.Start ? A.Start < B.Start
               : A.End != B.End   ? A.End < B.End
                                  : Typed.count(A.Form) > Typed.count(B.Form);
      });
  S.Tokens.resize(Count - 1);
  for (const auto *Some : {&S.Lost, &S.Mapped})
    for (const Sentence::Token &Each : llvm::reverse(*Some))
      S.Tokens[Each.Start] = Each.Form;
}

bool LatticeReader::takes(uint32_t Generic, const Sentence::Token &Token) {
  if (Token.Graph == NoIndex)
    return true;
  if (uint32_t Known = Takes.lookup(Generic, Token.Graph); Known != NoIndex)
    return Known;
  Heap &H = Rules.heap();
  H.clear();
  const Rule *R = C.rule(C.G.Generics[Generic].Entry, {RuleKind::Entry});
  std::vector<Word> &Graph = GenericGraphs[Generic];
  if (SmallVector<Node> Roots; R && Graph.empty() &&
                               C.instantiate(*R, H, Roots) &&
                               !Freezer(H).freeze(Roots[0], Graph))
    C.Allowance.stop(Stop::GraphSize);
  return Takes.insert(Generic, Token.Graph,
                      !Graph.empty() &&
                          C.anchor(H, *R, H.load(Graph, 1), Token.Graph, {}));
}

const Analysis &LatticeReader::withGenerics(const Analysis &Word,
                                            const Sentence::Token &Token,
                                            bool Fallbacks) {
  SmallVector<uint32_t, 16> Some;
  for (uint32_t I = 0; I < C.G.Generics.size(); ++I)
    if (bool(C.G.Generics[I].IsFallback) == Fallbacks && takes(I, Token))
      Some.push_back(I);
  return Words.withGenerics(Word, Token.Form, Some);
}

void LatticeReader::addSpan(Sentence &S, const Analysis &Word,
                            ArrayRef<const Sentence::Token *> Path) {
  if (!Word.IsWord)
    return;
  Sentence::Span &New = S.Spans.emplace_back(
      Sentence::Span{Path[0]->Start, Path.back()->End, &Word});
  if (bytesOf(S.Spans) > C.Allowance.allowedBytes() / 4)
    C.Allowance.stop(Stop::Memory);
  New.Tokens = Path[0]->Graph;
  New.Places = Path[0]->Places;
  if (Path.size() == 1 || New.Tokens == NoIndex)
    return;
  Heap &H = Rules.heap();
  H.clear();
  SmallVector<Node> Roots;
  for (const Sentence::Token *Each : Path)
    Roots.push_back(Rules.Places.load(
        H, C.TokenGraphs[Each->Graph].drop_front(), 1, Each->Places));
  std::tie(New.Tokens, New.Places) = Rules.freezeTokens(Roots);
}

bool LatticeReader::isInAnyCase(const Sentence &S,
                                const Sentence::Token &Token) const {
  // Only tokens in a row have second tries, and those are sorted.
  auto After = llvm::partition_point(S.Given, [&](const InputToken &Each) {
    return HasRetries && Vertices[Each.Start] <= Token.Start;
  });
  return After != S.Given.begin() && After[-1].AnyCase;
}

/// Adds the words of several tokens that begin with \p Path.
void LatticeReader::lookUp(Sentence &S,
                           SmallVectorImpl<const Sentence::Token *> &Path,
                           const std::string &Spelling, size_t Longest) {
  if (Path.size() >= Longest)
    return;
  uint32_t Vertex = Path.back()->End;
  for (auto Next = llvm::partition_point(
           S.Mapped,
           [&](const Sentence::Token &Each) { return Each.Start < Vertex; });
       Next != S.Mapped.end() && Next->Start == Vertex &&
       C.Allowance.tick(Spelling.size());
       ++Next) {
    Path.push_back(&*Next);
    bool AnyCase = llvm::any_of(Path, [&](const Sentence::Token *Each) {
      return isInAnyCase(S, *Each);
    });
    if (Words.analyse(Next->Form, AnyCase).IsPart) {
      std::string Longer = Spelling + TokenJoint + Next->Form;
      addSpan(S, Words.analyse(Longer, AnyCase), Path);
      lookUp(S, Path, Longer, Longest);
    }
    Path.pop_back();
  }
}

/// A stretch that no token covers has no unknown word in it.
static void findUnknown(Sentence &S) {
  llvm::BitVector Lacks(S.Tokens.size());
  for (const Sentence::Token &Each : S.Mapped)
    Lacks.set(Each.Start);
  for (const Sentence::Span &Each : S.Spans)
    Lacks.reset(Each.Start, Each.End);
  S.Unknown.clear();
  for (unsigned Index : Lacks.set_bits())
    S.Unknown.push_back(Index);
}

Sentence LatticeReader::read(std::vector<InputToken> Given,
                             const MappingRecord *Without) {
  Sentence S;
  S.Number = ++NumSentences;
  S.Given = std::move(Given);
  uint32_t Last = 0;
  for (const InputToken &Each : S.Given)
    Last = std::max(Last, Each.End);
  HasRetries = llvm::any_of(S.Given, std::mem_fn(&InputToken::AnyCase));
  Lattice L(Last);
  for (const InputToken &Each : S.Given)
    L.add(C.G.settings().has(TokenPath::Form)
              ? makeToken(Each)
              : Lattice::Item{Each.Start, Each.End});
  Rules.run(MappingStage::Tokens, L, Without);
  if (!C.Allowance.stopped())
    number(L, S);
  for (const Sentence::Token &Each : S.Mapped) {
    if (!C.Allowance.tick(8))
      break;
    const Analysis &Word = Words.analyse(Each.Form, isInAnyCase(S, Each));
    SmallVector<const Sentence::Token *> Path{&Each};
    addSpan(S, withGenerics(Word, Each, /*Fallbacks=*/false), Path);
    lookUp(S, Path, Each.Form, Word.Longest);
  }
  findUnknown(S);
  return S;
}

void LatticeReader::guess(Sentence &S) {
  for (const Sentence::Token &Each : S.Mapped)
    if (auto At = llvm::lower_bound(S.Unknown, Each.Start);
        At != S.Unknown.end() && *At < Each.End)
      addSpan(S,
              withGenerics(Words.analyse(Each.Form), Each, /*Fallbacks=*/true),
              &Each);
  findUnknown(S);
}

llvm::BitVector LatticeReader::suspects(const Sentence &Last) const {
  llvm::BitVector Suspect;
  for (const InputToken &Each : Last.Given) {
    auto At = llvm::lower_bound(Last.Unknown, Vertices[Each.Start]);
    Suspect.push_back(At != Last.Unknown.end() && *At < Vertices[Each.End]);
  }
  return Suspect;
}
