//===- Lattice.cpp - From sets of types to numbered types -----------------===//

#include "Lattice.h"
#include "llvm/ADT/StringExtras.h"
#include <numeric>

using namespace tug;

static void addSubtypes(ArrayRef<uint32_t> Subtypes, TableBuilder &Tables) {
  Tables.Types.push_back(
      {Subtypes.size() == 1 ? 0 : uint32_t(Tables.Below.size()),
       UnknownLayout});
  if (Subtypes.size() == 1)
    return;
  uint32_t First = Subtypes.front() / 64,
           Count = Subtypes.back() / 64 - First + 1;
  Tables.Below.insert(Tables.Below.end(), {First, Count});
  size_t Words = Tables.Below.size();
  Tables.Below.resize(Words + Count);
  for (uint32_t T : Subtypes)
    rowSet(&Tables.Below[Words], T - First * 64);
}

/// A subtype is an immediate one if none before it is above it.
static void findSupertypes(CheckedGrammar &G) {
  size_t NumTypes = G.Sig.Types.size();
  G.Supertypes.resize(NumTypes);
  std::vector<uint64_t> Covered(NumTypes / 64 + 1);
  for (uint32_t T = 0; T < NumTypes; ++T) {
    auto Subtypes = G.Sig.subtypes(TypeId(T));
    for (TypeId Sub : llvm::drop_begin(Subtypes)) {
      if (rowHas(Covered.data(), raw(Sub)))
        continue;
      G.Supertypes[raw(Sub)].push_back(TypeId(T));
      if (const uint64_t *Set = &G.Sig.Below[G.Sig.Types[raw(Sub)].Subtypes];
          !G.Sig.isLeaf(Sub))
        rowAdd(&Covered[Set[0]], Set + 2, Set[1]);
    }
    std::fill(Covered.begin() + T / 64,
              Covered.begin() + raw(Subtypes.back()) / 64 + 1, 0);
  }
}

std::vector<TypeId> tug::buildLattice(ArrayRef<TypeSet> Sets,
                                      CheckedGrammar &G) {
  // A superset has an earlier first member, or the same one and more.
  std::vector<std::tuple<uint32_t, int64_t, uint32_t>> Order;
  for (uint32_t I = 0; I < Sets.size(); ++I)
    Order.emplace_back(Sets[I].first(), -int64_t(Sets[I].size()), I);
  llvm::sort(Order);
  std::vector<TypeId> Ids(Sets.size());
  std::vector<SmallVector<uint32_t, 1>> BeginningWith(G.Types.size());
  for (uint32_t T = 0; T < Order.size(); ++T) {
    Ids[std::get<2>(Order[T])] = TypeId(T);
    BeginningWith[std::get<0>(Order[T])].push_back(T);
  }

  G.Tables.Below.push_back(0);
  std::vector<uint32_t> Subtypes;
  for (auto [First, Size, Index] : Order) {
    const TypeSet &Set = Sets[Index];
    Subtypes.clear();
    Set.forEach([&](uint32_t Member) {
      // The last set to begin with a member is within all that have the member.
      for (uint32_t T : BeginningWith[Member])
        if (T == BeginningWith[Member].back() ||
            Set.includes(Sets[std::get<2>(Order[T])]))
          Subtypes.push_back(T);
    });
    addSubtypes(Subtypes, G.Tables);
  }
  G.updateSignature();
  findSupertypes(G);
  return Ids;
}

static std::string joinNames(ArrayRef<TypeId> Types, StringRef Separator,
                             const CheckedGrammar &G) {
  std::vector<StringRef> Names;
  for (TypeId T : Types)
    Names.push_back(G.Types[G.Declarations[raw(T)].back()].Decl.Id.Text);
  return llvm::join(Names, Separator);
}

/// Keeps those of \p Types that are not \p Beyond another.
template <class Fn>
static SmallVector<TypeId> extremes(ArrayRef<TypeId> Types, Fn Beyond) {
  SmallVector<TypeId> Kept;
  for (TypeId T : Types)
    if (llvm::none_of(Kept, [&](TypeId Other) { return Beyond(T, Other); }))
      Kept.push_back(T);
  return Kept;
}

/// An added type is named as it could be written: as the union of the declared
/// types below it or, if that is shorter, the meet of those above it.
static std::string nameAdded(TypeId T, ArrayRef<TypeId> Above, bool IsUnion,
                             const CheckedGrammar &G) {
  const Signature &Sig = G.Sig;
  TypeId Meet =
      std::accumulate(Above.begin(), Above.end(), TypeId::Top,
                      [&](TypeId A, TypeId B) { return Sig.meet(A, B); });
  if (Meet == T && !IsUnion)
    return joinNames(Above, "&", G);
  auto Below = Sig.subtypes(T);
  llvm::erase_if(Below,
                 [&](TypeId Sub) { return G.Declarations[raw(Sub)].empty(); });
  return joinNames(
      extremes(Below, [&](TypeId A, TypeId B) { return Sig.subsumes(B, A); }),
      "|", G);
}

void tug::nameValues(CheckedGrammar &G) {
  size_t NumTypes = G.Sig.Types.size();
  llvm::BitVector IsUnion(NumTypes);
  for (TypeId T : llvm::make_second_range(G.Unions))
    IsUnion.set(raw(T));
  llvm::DenseMap<uint32_t, std::string> Negated;
  for (const Negation &Not : llvm::make_second_range(G.Negations))
    if (!IsUnion[raw(Not.Id)])
      Negated[raw(Not.Id)] = "!" + Not.Source.Parts[0].Text.str();
  // For each type, the nearest declared ones at or above it.
  std::vector<SmallVector<TypeId>> Nearest(NumTypes);
  for (uint32_t T = 0; T < NumTypes; ++T) {
    if (!G.Declarations[T].empty()) {
      Nearest[T] = {TypeId(T)};
      G.Tables.addText(joinNames(TypeId(T), "", G));
      continue;
    }
    SmallVector<TypeId> Above;
    for (TypeId Super : G.Supertypes[T])
      Above.append(Nearest[raw(Super)]);
    llvm::sort(Above, std::greater());
    Nearest[T] = extremes(
        Above, [&](TypeId A, TypeId B) { return G.Sig.subsumes(A, B); });
    llvm::sort(Nearest[T]);
    G.Tables.addText(Negated.count(T)
                         ? Negated[T]
                         : nameAdded(TypeId(T), Nearest[T], IsUnion[T], G));
  }
  for (auto &[Text, Id] : G.Strings)
    Id = TypeId(raw(G.Tables.addText(Text)));
  for (StringRef Name : llvm::make_first_range(G.Features))
    G.Tables.addText(Name);
  for (StringRef Text : llvm::make_first_range(G.Terminals))
    G.Tables.addText(Text);
}
