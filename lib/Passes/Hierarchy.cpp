//===- Hierarchy.cpp - Completion of the type hierarchy -------------------===//
//
// A type stands for a set: itself and its subtypes or, in the closed world, its
// varieties. The sets of the declared types, of the unions and negations in the
// grammar and of the introducers of features are closed under intersection
// here, and each set that results is a type.
//
//===----------------------------------------------------------------------===//

#include "Lattice.h"
#include "tug/Passes/Passes.h"
#include "tug/Support/Digraph.h"
#include "tug/Support/Limits.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;
using namespace tug::ast;

namespace {
class Completion {
public:
  Completion(CheckedGrammar &G, Diagnostics &Diags) : G(G), Diags(Diags) {}
  bool run();

private:
  void breakCycles();
  void computeSets();
  TypeSet unionOf(ArrayRef<uint32_t> Types) const;
  TypeSet valueSet(const Term &T,
                   const llvm::DenseMap<StringRef, TypeSet> &Tags) const;
  TypeSet introducedValue(uint32_t Type, StringRef Feature) const;
  TypeSet disjointFrom(uint32_t Type) const;
  void addFeatures();
  void addNegation(Negation &Not);
  uint32_t add(const TypeSet &Set);
  void addUnion(const TypeSet &Set, TypeId &Result);
  bool close();
  void record(ArrayRef<TypeId> Ids);

  CheckedGrammar &G;
  Diagnostics &Diags;
  /// The declared types, each before its subtypes. A member of a set is an
  /// index into this.
  std::vector<uint32_t> Order;
  /// For each declared type, itself and its subtypes.
  std::vector<TypeSet> Below;
  /// The members that count: all, or in the closed world the leaves.
  TypeSet Counted;
  /// Two sets overlap without one holding the other only at one of these.
  TypeSet Joins;
  Interner Known;
  std::vector<TypeSet> Sets;
  /// Where to store the type of a set, once types have numbers.
  std::vector<std::pair<TypeId *, uint32_t>> Results;
};
} // namespace

void Completion::breakCycles() {
  Digraph Parents;
  for (const DeclaredType &Type : G.Types)
    Parents.emplace_back(Type.Parents.begin(), Type.Parents.end());
  forEachComponent(Parents, [&](ArrayRef<uint32_t> Component) {
    if (!hasCycle(Parents, Component))
      return;
    std::vector<uint32_t> Cycle = shortestCycle(Parents, Component[0]);
    const Name &First = G.Types[Cycle[0]].Decl.Id;
    Diags.error(First.Range, "the type hierarchy has a cycle: '" + First.Text +
                                 "' is a subtype of itself");
    for (size_t I = 1; I < std::min<size_t>(Cycle.size(), 20); ++I)
      Diags.note(G.Types[Cycle[I]].Decl.Id.Range,
                 "'" + G.Types[Cycle[I]].Decl.Id.Text + "' is a subtype of '" +
                     G.Types[Cycle[(I + 1) % Cycle.size()]].Decl.Id.Text + "'");
    for (uint32_t Type : Component) {
      G.Types[Type].Parents = {0};
      G.Types[Type].IsSuspect = true;
    }
  });
}

void Completion::computeSets() {
  Digraph Children(G.Types.size());
  for (uint32_t Type = G.Types.size(); Type-- > 0;)
    for (uint32_t Parent : G.Types[Type].Parents)
      Children[Parent].push_back(Type);
  forEachComponent(Children, [&](ArrayRef<uint32_t> Component) {
    Order.push_back(Component[0]);
  });
  std::reverse(Order.begin(), Order.end());

  Below.resize(Order.size());
  for (uint32_t Member = Order.size(); Member-- > 0;) {
    uint32_t Type = Order[Member];
    Below[Type] = TypeSet::of(Member);
    for (uint32_t Child : llvm::reverse(Children[Type]))
      Below[Type].add(Below[Child]);
  }
  // Strings are varieties of `string`, so it counts even if it has subtypes.
  for (uint32_t Member = 0; Member < Order.size(); ++Member)
    if (!G.Options.ClosedWorld || Children[Order[Member]].empty() ||
        Order[Member] == G.TypeIndex[G.Options.String])
      Counted.add(TypeSet::of(Member));
  for (uint32_t Type : Order) {
    TypeSet Set = Below[Type] & Counted;
    Results.emplace_back(&G.Types[Type].Id, add(Set));
    if (G.Types[Type].Parents.size() > 1)
      Joins.add(TypeSet::of(Set.first()));
  }
}

uint32_t Completion::add(const TypeSet &Set) {
  auto [Index, IsNew] = Known.intern(Set.key());
  if (IsNew)
    Sets.push_back(Set);
  return Index;
}

void Completion::addUnion(const TypeSet &Set, TypeId &Result) {
  size_t Before = Sets.size();
  Results.emplace_back(&Result, add(Set & Counted));
  if (Sets.size() != Before)
    Joins.add(Sets.back());
}

TypeSet Completion::unionOf(ArrayRef<uint32_t> Types) const {
  TypeSet Set;
  for (uint32_t Type : Types)
    Set.add(Below[Type]);
  return Set;
}

TypeSet Completion::disjointFrom(uint32_t Type) const {
  TypeSet Set;
  for (uint32_t Member = 0; Member < Order.size(); ++Member)
    if ((Below[Order[Member]] & Below[Type]).empty())
      Set.add(TypeSet::of(Member));
  return Set;
}

/// The types that the top node of \p T can have.
TypeSet
Completion::valueSet(const Term &T,
                     const llvm::DenseMap<StringRef, TypeSet> &Tags) const {
  auto Named = [&](StringRef Name) { return Below[G.TypeIndex.lookup(Name)]; };
  switch (T.What) {
  case Term::Type:
    return Named(T.Text);
  case Term::Union:
    return unionOf(G.unionKey(T));
  case Term::Not:
    return disjointFrom(G.TypeIndex.lookup(T.Parts[0].Text));
  case Term::String:
    return Named(G.Options.String);
  case Term::List:
  case Term::OpenList:
    return Named(T.Parts.empty() ? G.Options.Nil : G.Options.Cons);
  case Term::Tag:
    return Tags.count(T.Text) ? Tags.lookup(T.Text) : Below[0];
  case Term::Feature:
    return unionOf(G.Features.find(T.Text)->second.Introducers);
  default:
    TypeSet Set = Below[0];
    for (const Term &Part : T.Parts)
      Set = Set & valueSet(Part, Tags);
    return Set;
  }
}

TypeSet Completion::introducedValue(uint32_t Type, StringRef Feature) const {
  const Term &Avm = G.Types[Type].Decl.Constraint;
  llvm::DenseMap<StringRef, TypeSet> Tags;
  walk(Avm, [&](const Term &T) {
    for (const Term &Part : T.Parts)
      if (T.What == Term::Conjunction && Part.What == Term::Tag) {
        TypeSet Set = valueSet(T, Tags);
        Tags[Part.Text] = Set;
      }
  });
  TypeSet Set = Below[0];
  for (const Term &Written : Avm.Parts)
    if (Written.Text == Feature)
      Set = Set & valueSet(Written.Parts[0], Tags);
  // A contradiction is reported with the type's constraint.
  return Set.empty() ? Below[0] : Set;
}

void Completion::addFeatures() {
  G.Tables.Features.resize(G.Features.size());
  FeatureRecord *Record = G.Tables.Features.data();
  for (DeclaredFeature &Feature : llvm::make_second_range(G.Features)) {
    llvm::sort(Feature.Introducers, [&](uint32_t A, uint32_t B) {
      return Below[A].first() < Below[B].first();
    });
    TypeSet Set;
    llvm::erase_if(Feature.Introducers, [&](uint32_t Type) {
      bool Inherits = Set.includes(TypeSet::of(Below[Type].first()));
      if (!Inherits)
        Set.add(Below[Type]);
      return Inherits;
    });
    addUnion(Set, (Record++)->Introducer);
  }
  for (auto &[Name, Feature] : G.Features) {
    if (Feature.Introducers.size() == 1)
      continue;
    TypeSet Values;
    for (uint32_t Type : Feature.Introducers)
      Values.add(introducedValue(Type, Name));
    addUnion(Values, Feature.SharedValue);
  }
}

/// Any two negations overlap, so n of them would add 2^n types. Each is cut
/// down to what its place allows anyway, which keeps those of unlike things
/// apart.
void Completion::addNegation(Negation &Not) {
  const Term &T = Not.Source;
  TypeSet Set = disjointFrom(G.TypeIndex.lookup(T.Parts[0].Text)) & Counted;
  std::string Where;
  if (auto It = G.Features.find(T.Text); It != G.Features.end()) {
    TypeSet Values;
    for (uint32_t Type : It->second.Introducers)
      Values.add(introducedValue(Type, T.Text));
    Set = Set & Values;
    Where = " that feature '" + T.Text.str() + "' can have";
  }
  if (T.Parts.size() > 1) {
    Set = Set & Below[G.TypeIndex.lookup(T.Parts[1].Text)];
    Where = " under '" + T.Parts[1].Text.str() + "'";
  }
  if (Set.empty())
    Diags.error(T.Range, "this leaves nothing: every type" + Where +
                             " has a subtype in common with '" +
                             T.Parts[0].Text + "'");
  addUnion(Set.empty() ? Below[0] : Set, Not.Id);
}

/// Every intersection is reached by meeting with one given set at a time.
bool Completion::close() {
  size_t NumGiven = Sets.size();
  std::vector<llvm::BitVector> Owners(Order.size());
  for (size_t I = 0; I < NumGiven; ++I)
    if (Sets[I].size() > 1)
      (Sets[I] & Joins).forEach([&](uint32_t Join) {
        Owners[Join].resize(I + 1);
        Owners[Join].set(I);
      });
  llvm::BitVector Overlapping;
  for (size_t I = 0; I < Sets.size(); ++I) {
    TypeSet Set = Sets[I];
    Overlapping.clear();
    if (Set.size() > 1)
      (Set & Joins).forEach([&](uint32_t Join) {
        Overlapping |= Owners[Join];
      });
    for (unsigned Other : Overlapping.set_bits()) {
      if (Other >= I)
        break;
      if (!Sets[Other].includes(Set))
        add(Set & Sets[Other]);
    }
    if (Sets.size() > NumGiven + limits::AddedTypes) {
      Diags.error(G.Types[Order[Set.first()]].Decl.Id.Range,
                  "completion of the type hierarchy is over the limit of " +
                      Twine(limits::AddedTypes) +
                      " added types; too many types around this one have "
                      "several parents in common");
      return false;
    }
  }
  return true;
}

void Completion::record(ArrayRef<TypeId> Ids) {
  for (auto [Result, Set] : Results)
    *Result = Ids[Set];
  G.Declarations.resize(Ids.size());
  G.Suspect.resize(Ids.size());
  for (uint32_t Type : Order) {
    const DeclaredType &Declared = G.Types[Type];
    G.Declarations[raw(Declared.Id)].push_back(Type);
    if (Declared.IsSuspect && !G.Suspect[raw(Declared.Id)])
      for (TypeId Sub : G.Sig.subtypes(Declared.Id))
        G.Suspect.set(raw(Sub));
  }
  Settings &S = G.Tables.options();
  S.NumValues = Ids.size() + G.Strings.size();
  S.NumTerminals = G.Terminals.size();
  S.StringType = G.type(G.Options.String);
  S.NilType = G.type(G.Options.Nil);
  S.ConsType = G.type(G.Options.Cons);
  bool HasLists = G.Features.count("FIRST") && G.Features.count("REST");
  S.First = HasLists ? G.feature("FIRST") : FeatureId::None;
  S.Rest = HasLists ? G.feature("REST") : FeatureId::None;
  G.updateSignature();
}

bool Completion::run() {
  breakCycles();
  computeSets();
  for (auto &[Types, Id] : G.Unions)
    addUnion(unionOf(Types), Id);
  addFeatures();
  for (Negation &Not : llvm::make_second_range(G.Negations))
    addNegation(Not);
  if (!close())
    return false;
  if (Sets.size() + G.Strings.size() > limits::TypesAndStrings) {
    Diags.error({}, "the grammar is over the limit of " +
                        Twine(limits::TypesAndStrings) + " types and strings");
    return false;
  }
  record(buildLattice(Sets, G));
  nameValues(G);
  return true;
}

bool tug::completeHierarchy(CheckedGrammar &G, Diagnostics &Diags) {
  return Completion(G, Diags).run();
}
