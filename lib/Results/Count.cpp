//===- Count.cpp - The number of trees in a forest ------------------------===//

#include "tug/Results/Count.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

using llvm::APInt;

/// Sums over the links of each edge the products of their parts. \p Add does
/// one link, and returns false to give up.
template <class Number, class Fn>
static std::optional<Number>
sumProducts(const Forest &F, const Automaton &A, ArrayRef<EdgeId> Order,
            ArrayRef<EdgeId> Roots, Number (*Make)(uint64_t), Fn Add) {
  std::vector<Number> Counts;
  Counts.reserve(Order.size());
  const Number One = Make(1);
  auto CountOf = [&](EdgeId E) -> const Number & {
    return E == NoIndex ? One : Counts[F.position(E)];
  };
  bool Fits = true;
  for (EdgeId E : Order) {
    Edge::Kind What = F.Edges[E].What;
    Number Sum = Make(F.Edges[E].FirstLink == NoIndex);
    F.forEachLink(E, [&](const Link &L) {
      if (What == Edge::Passive && L.Right != NoIndex)
        Fits =
            Fits && Add(Sum, CountOf(L.Left), Make(A.completion(L.Right).Ways));
      else
        Fits = Fits && Add(Sum, CountOf(L.Left),
                           What == Edge::Active ? CountOf(L.Right) : One);
    });
    if (uint64_t Ways =
            What == Edge::Active ? A.state(F.Edges[E].state()).Ways : 1;
        Ways > 1)
      Fits = Fits && Add(Sum, Number(Sum), Make(Ways - 1));
    if (!Fits)
      return std::nullopt;
    Counts.push_back(std::move(Sum));
  }
  Number Total = Make(0);
  for (EdgeId Root : Roots)
    if (!Add(Total, CountOf(Root), One))
      return std::nullopt;
  return Total;
}

std::string tug::countTrees(Pass &From) {
  Forest &F = From.F;
  const Automaton &A = From.A;
  ArrayRef<EdgeId> Roots = From.roots();
  Budget &Allowance = From.C.Allowance;
  if (Roots.empty())
    return "0";
  const Forest::Ordering &Sorted = F.order(Roots);
  if (Sorted.HasCycle)
    return "inf";
  auto Small = sumProducts<uint64_t>(
      F, A, Sorted.Order, Roots, [](uint64_t N) { return N; },
      [](uint64_t &Sum, uint64_t X, uint64_t Y) {
        return !__builtin_mul_overflow(X, Y, &X) &&
               !__builtin_add_overflow(Sum, X, &Sum);
      });
  if (Small)
    return std::to_string(*Small);

  auto Large = sumProducts<APInt>(
      F, A, Sorted.Order, Roots, [](uint64_t N) { return APInt(64, N); },
      [&](APInt &Sum, const APInt &X, const APInt &Y) {
        unsigned Bits =
            llvm::alignTo(std::max(Sum.getActiveBits(),
                                   X.getActiveBits() + Y.getActiveBits()) +
                              1,
                          64);
        // Printing a number takes time by the square of its length, too.
        if (!Allowance.tick(1 + size_t(Bits / 64) * (Bits / 64) / 16))
          return false;
        Sum = Sum.zextOrTrunc(Bits) + X.zextOrTrunc(Bits) * Y.zextOrTrunc(Bits);
        if (Bits > (1U << 18))
          Allowance.stop(Stop::Memory);
        return true;
      });
  return Large && !Allowance.stopped() ? toString(*Large, 10, /*Signed=*/false)
                                       : "?";
}
