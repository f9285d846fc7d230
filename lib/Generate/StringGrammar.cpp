//===- StringGrammar.cpp - The strings of a packed forest, each once ------===//
//
// Listing derivations would give an ambiguous sentence many times over, and
// need a set of all seen. Instead this extends prefixes a token at a time, with
// an Earley set for each. Every symbol has a string of its length, so every
// prefix that the sets allow leads to a sentence, and the memory is that of one
// parse.
//
//===----------------------------------------------------------------------===//

#include "StringGrammar.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include <numeric>

using namespace tug;

StringGrammar::Symbol StringGrammar::addSymbol() {
  Bytes += 2 * sizeof(Rules);
  Symbols.emplace_back();
  return Symbols.size() - 1;
}

void StringGrammar::addRule(Symbol Parent, Symbol First, Symbol Second) {
  Bytes += 4 * sizeof(Symbol);
  Symbols[Parent].Phrases.emplace_back(First, Second);
}

void StringGrammar::addTokens(Symbol Parent, ArrayRef<StringRef> Tokens) {
  for (; Tokens.size() > 1; Tokens = Tokens.drop_front()) {
    Symbol First = addSymbol(), Rest = addSymbol();
    addTokens(First, Tokens[0]);
    addRule(std::exchange(Parent, Rest), First, Rest);
  }
  auto [It, IsNew] = TokenIds.try_emplace(Tokens[0], TokenTexts.size());
  if (IsNew)
    TokenTexts.push_back(It->first());
  Bytes += 8 + (IsNew ? 64 + Tokens[0].size() : 0);
  Symbols[Parent].Tokens.push_back(It->second);
}

class StringGrammar::Search {
public:
  explicit Search(const StringGrammar &G);
  bool run(ArrayRef<Symbol> Roots, size_t Length,
           function_ref<bool(StringRef)> Visit);

private:
  /// A rule of Parent that began at Origin, and goes on with Next if there is
  /// one.
  struct Caller {
    Symbol Parent;
    uint32_t Origin;
    Symbol Next;
  };
  struct Level {
    llvm::DenseMap<Symbol, SmallVector<Caller, 2>> Callers;
    /// The rank of each token that can come next, with a symbol that has it.
    std::vector<std::pair<uint32_t, Symbol>> Tokens;
    size_t NextToken = 0, PrefixSize = 0;
  };
  void predict(Level &At, SmallVector<Symbol> Todo, uint32_t Position);
  Level scan(ArrayRef<std::pair<uint32_t, Symbol>> Tokens);

  const StringGrammar &G;
  std::vector<uint32_t> ByRank, Ranks;
  std::vector<Level> Levels;
};

StringGrammar::Search::Search(const StringGrammar &G)
    : G(G), ByRank(G.TokenTexts.size()), Ranks(ByRank.size()) {
  std::iota(ByRank.begin(), ByRank.end(), 0);
  llvm::sort(ByRank, [&](uint32_t A, uint32_t B) {
    return G.TokenTexts[A] < G.TokenTexts[B];
  });
  for (uint32_t Rank = 0; Rank < ByRank.size(); ++Rank)
    Ranks[ByRank[Rank]] = Rank;
}

/// \p Todo are the symbols that \p At has so far.
void StringGrammar::Search::predict(Level &At, SmallVector<Symbol> Todo,
                                    uint32_t Position) {
  while (!Todo.empty()) {
    Symbol Parent = Todo.pop_back_val();
    for (uint32_t Token : G.Symbols[Parent].Tokens)
      At.Tokens.emplace_back(Ranks[Token], Parent);
    for (auto [First, Second] : G.Symbols[Parent].Phrases) {
      auto [It, IsNew] = At.Callers.try_emplace(First);
      It->second.push_back({Parent, Position, Second});
      if (IsNew)
        Todo.push_back(First);
    }
  }
  llvm::sort(At.Tokens);
}

StringGrammar::Search::Level
StringGrammar::Search::scan(ArrayRef<std::pair<uint32_t, Symbol>> Tokens) {
  Level New;
  SmallVector<Symbol> Predicted;
  llvm::DenseSet<std::pair<Symbol, uint32_t>> Seen;
  SmallVector<std::pair<Symbol, uint32_t>> Finished;
  for (Symbol Each : llvm::make_second_range(Tokens))
    Finished.emplace_back(Each, Levels.size() - 1);
  while (!Finished.empty()) {
    auto [Done, Origin] = Finished.pop_back_val();
    if (!Seen.insert({Done, Origin}).second)
      continue;
    for (const Caller &Waiting : Levels[Origin].Callers[Done]) {
      if (Waiting.Next == NoIndex) {
        Finished.emplace_back(Waiting.Parent, Waiting.Origin);
        continue;
      }
      auto [It, IsNew] = New.Callers.try_emplace(Waiting.Next);
      It->second.push_back({Waiting.Parent, Waiting.Origin, NoIndex});
      if (IsNew)
        Predicted.push_back(Waiting.Next);
    }
  }
  predict(New, std::move(Predicted), Levels.size());
  return New;
}

bool StringGrammar::Search::run(ArrayRef<Symbol> Roots, size_t Length,
                                function_ref<bool(StringRef)> Visit) {
  Levels.emplace_back();
  for (Symbol Root : Roots)
    Levels[0].Callers[Root];
  predict(Levels[0], {Roots.begin(), Roots.end()}, 0);
  std::string Text;
  while (!Levels.empty()) {
    Level &Top = Levels.back();
    auto Rest = llvm::makeArrayRef(Top.Tokens).drop_front(Top.NextToken);
    if (Rest.empty()) {
      Levels.pop_back();
      continue;
    }
    auto Same = Rest.take_while(
        [&](auto &Each) { return Each.first == Rest[0].first; });
    Top.NextToken += Same.size();
    Text.resize(Top.PrefixSize);
    Text += G.TokenTexts[ByRank[Same[0].first]];
    if (Levels.size() < Length) {
      Levels.push_back(scan(Same));
      Levels.back().PrefixSize = (Text += ' ').size();
    } else if (!Visit(Text)) {
      return false;
    }
  }
  return true;
}

bool StringGrammar::enumerate(ArrayRef<Symbol> Roots, size_t Length,
                              function_ref<bool(StringRef)> Visit) {
  return Roots.empty() || Search(*this).run(Roots, Length, Visit);
}
