//===- Surface.cpp - From a derivation to a sentence ----------------------===//

#include "tug/Generate/Surface.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

static bool isPhrase(const Derivation::Node &N) {
  return N.R && (N.R->Kind == RuleKind::Phrase || N.R->Kind == RuleKind::Start);
}

static std::vector<uint32_t> orderWords(Automaton &A, const Derivation &D) {
  using Element = std::vector<uint32_t>;
  std::vector<std::vector<Element>> Domains(D.Nodes.size());
  for (uint32_t Index = D.Nodes.size(); Index-- > 0;) {
    const Derivation::Node &N = D.Nodes[Index];
    std::vector<Element> &Own = Domains[Index];
    if (!isPhrase(N)) {
      Own.emplace_back(!N.Spelling.empty(), Index);
      continue;
    }
    for (uint32_t Child : N.Children) {
      Placement Where = A.Placements[D.Nodes[Child].Attached.Where];
      size_t At = 0;
      for (Element &Each : Domains[Child]) {
        while (At < Where.size() && !(Where[At] & placed::New))
          ++At;
        Own.insert(Own.begin() + (At < Where.size() ? std::min(At++, Own.size())
                                                    : Own.size()),
                   std::move(Each));
      }
    }
    if (Index && N.R->interleaves() &&
        A.category(N.Category).As == Role::Loose && !Own.empty())
      continue;
    Element Whole;
    for (const Element &Each : Own)
      llvm::append_range(Whole, Each);
    Own = {std::move(Whole)};
  }
  return Domains[0][0];
}

Surface::Surface(Automaton &A, Derivation &D) : Words(orderWords(A, D)) {
  for (uint32_t Word : Words) {
    D.Nodes[Word].Start = Plain.Tokens.size();
    for (StringRef Token : llvm::split(D.Nodes[Word].Spelling, TokenJoint))
      Plain.Tokens.push_back(Token.str());
    D.Nodes[Word].End = Plain.Tokens.size();
  }
  for (Derivation::Node &N : llvm::drop_begin(D.Nodes))
    if (const Derivation::Node &Above = D.Nodes[N.Parent]; !isPhrase(Above))
      std::tie(N.Start, N.End) = std::pair(Above.Start, Above.End);
  for (const Derivation::Node &N : llvm::reverse(llvm::drop_begin(D.Nodes)))
    if (Derivation::Node &Above = D.Nodes[N.Parent]; N.Start != N.End)
      std::tie(Above.Start, Above.End) =
          std::pair(Above.End ? std::min(Above.Start, N.Start) : N.Start,
                    std::max(Above.End, N.End));
}

/// The first letter or digit is a capital, '_' is a blank, and there is none
/// after a hyphen or before a clitic.
static std::string capitalize(StringRef Text) {
  std::string Out;
  for (bool IsFirst = true; !Text.empty();) {
    char32_t C = takeCodePoint(Text);
    if (C == ' ' && (Out.ends_with('-') ||
                     (Text.size() > 1 && Text[0] == '\'' && Text[1] != ' ')))
      continue;
    std::string Own = fromCodePoints(std::u32string(1, C == '_' ? ' ' : C));
    Out += C != '_' && isNameCharacter(C) && std::exchange(IsFirst, false)
               ? toUpperCase(Own)
               : Own;
  }
  return Out;
}

std::string Surface::finish(Parser &P, const Derivation &D,
                            Instance &Whole) const {
  Context &C = P.context();
  if (C.G.mappings(MappingStage::Realized).empty() || Words.empty()) {
    std::string Text = llvm::join(Plain.Tokens, " ");
    return toNFC(C.G.Meanings[0].Capitalizes ? capitalize(Text) : Text);
  }
  Mapper &Rules = P.mapper();
  Heap &H = Rules.heap();
  Lattice L(Words.size());
  // The meaning would be most of each word's graph.
  Freezer Freeze(Whole.H, /*SkipDeferred=*/true);
  for (uint32_t I = 0; I < Words.size(); ++I) {
    std::vector<Word> Graph;
    H.clear();
    Node Sign = Freeze.freeze(Whole.label(Words[I]), Graph)
                    ? H.load(Graph, 1)
                    : H.make(TypeId::Top);
    SmallVector<TypeId, 2> Tokens = C.strings(D.Nodes[Words[I]].Spelling);
    if (!H.trial([&] { return C.spell(H, Sign, Tokens); }))
      Sign = H.make(TypeId::Top);
    C.spell(H, Sign, Tokens);
    L.add(Rules.makeToken(Rules.freezeTokens(Sign), I, I + 1));
  }
  Rules.run(MappingStage::Realized, L);
  const Settings &S = C.G.settings();
  SmallVector<StringRef> Tokens;
  for (uint32_t Vertex = 0; Vertex != L.last();) {
    const uint32_t *Next =
        llvm::find_if(L.startingAt(Vertex), [&](uint32_t Index) {
          return !L.Items[Index].RemovedBy;
        });
    if (Next == L.startingAt(Vertex).end()) {
      Vertex = L.order()[L.rank(Vertex) + 1];
      continue;
    }
    const Lattice::Item &Item = L.Items[*Next];
    for (Cursor At = Cursor(Item.Graph, 1, 0).follow(C.Sig, C.SpellingPath),
                Token;
         (Token = At.follow(C.Sig, S.First)) && C.Sig.isString(Token.type()) &&
         C.Allowance.tick();
         At = At.follow(C.Sig, S.Rest))
      Tokens.push_back(C.typeName(Token.type()));
    Vertex = Item.End;
  }
  return toNFC(llvm::join(Tokens, " "));
}
