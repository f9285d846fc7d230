//===- Productivity.cpp - Which rules can be completed --------------------===//

#include "tug/Passes/Productivity.h"

using namespace tug;

Productivity
tug::findProductive(const CheckedGrammar &G, bool Terminals,
                    function_ref<bool(const CheckedRule &)> Counts) {
  Productivity Result{llvm::BitVector(G.Tables.Needs.size()),
                      llvm::BitVector(G.Rules.size())};
  std::vector<SmallVector<uint32_t, 2>> Users(G.Tables.Needs.size());
  std::vector<uint32_t> Lacking(G.Rules.size()), Ready;
  for (uint32_t I = 0; I < G.Rules.size(); ++I) {
    const CheckedRule &R = G.Rules[I];
    if (R.Graph == NoIndex || !Counts(R))
      continue;
    for (unsigned D : BitsOf(lowBits(R.arity()) & ~R.Open.Optional)) {
      Users[R.Needs[D]].push_back(I);
      ++Lacking[I];
    }
    if (R.buildsNode() && Lacking[I] == 0)
      Ready.push_back(I);
  }
  auto Meet = [&](uint32_t Need) {
    if (Result.Needs[Need])
      return;
    Result.Needs.set(Need);
    for (uint32_t User : Users[Need])
      if (--Lacking[User] == 0)
        Ready.push_back(User);
  };
  for (uint32_t Need = 0; Terminals && Need < G.Terminals.size(); ++Need)
    Meet(Need);
  llvm::BitVector Built(G.Supplies.Meets.size());
  while (!Ready.empty()) {
    uint32_t Index = Ready.back(), Mother = G.Supplies.MotherOf[Index];
    Ready.pop_back();
    Result.Rules.set(Index);
    if (Mother == NoIndex || Built[Mother])
      continue;
    Built.set(Mother);
    llvm::for_each(G.Supplies.Meets[Mother], Meet);
  }
  return Result;
}

llvm::BitVector tug::findNullable(const CheckedGrammar &G) {
  return findProductive(G, /*Terminals=*/false,
                        [](const CheckedRule &R) {
                          return R.is(ast::RuleDecl::Empty) ||
                                 R.is(ast::RuleDecl::Phrase);
                        })
      .Needs;
}
