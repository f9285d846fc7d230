//===- Resolver.cpp - Type resolution in the closed world -----------------===//

#include "tug/Graph/Resolver.h"

using namespace tug;

/// A variety's constraint may bring nodes that need a choice in their turn, and
/// so on for ever. Nodes this many choices deep are taken to be satisfiable.
static constexpr unsigned MaxGenerations = 8;

/// The nodes with arcs whose varieties do not all say the same.
SmallVector<Node> Resolver::choiceNodes(ArrayRef<Node> Roots) {
  const Signature &Sig = H.signature();
  NodeSet All;
  addReachable(H, Roots, All);
  SmallVector<Node> Found;
  for (Node N : All) {
    TypeId T = H.type(N);
    if (H.numArcs(N) && llvm::any_of(Sig.varieties(T), [&](TypeId Variety) {
          return Sig.layoutIndex(Variety) != Sig.layoutIndex(T);
        }))
      Found.push_back(N);
  }
  return Found;
}

bool Resolver::isConstraining(Node N, ArrayRef<TypeId> Varieties) {
  N = H.find(N);
  SmallVector<Node> Values;
  for (unsigned I = 1; I <= H.numArcs(N); ++I)
    Values.push_back(N + I);
  std::vector<Word> Before, After;
  Freeze.freeze(Values, Before);
  return llvm::any_of(Varieties, [&](TypeId Variety) {
    After.clear();
    return H.trial([&] {
      return H.narrow(N, Variety) && Freeze.freeze(Values, After) &&
             After != Before;
    });
  });
}

/// Narrows \p N to the smallest type that has \p Varieties.
bool Resolver::narrowTo(Node N, ArrayRef<TypeId> Varieties, bool &Changed) {
  if (Varieties.empty())
    return false;
  const Signature &Sig = H.signature();
  TypeId Smallest = H.type(N);
  for (TypeId T : Sig.subtypes(Smallest))
    if (llvm::all_of(Varieties, [&](TypeId V) { return Sig.subsumes(T, V); }))
      Smallest = T;
  Changed |= Smallest != H.type(N);
  return H.narrow(N, Smallest);
}

/// Narrows each node by its own values, and finds the constraining ones.
bool Resolver::propagate(ArrayRef<Node> Roots) {
  for (bool Changed = true; Changed;) {
    Changed = false;
    Constraining.clear();
    for (Node N : choiceNodes(Roots)) {
      auto Fitting = H.signature().varieties(H.type(N));
      llvm::erase_if(Fitting, [&](TypeId V) {
        return !H.trial([&] { return H.narrow(N, V); });
      });
      if (!KeepGoing() || !narrowTo(N, Fitting, Changed))
        return false;
      if (Fitting.size() > 1 && isConstraining(N, Fitting))
        Constraining.push_back(N);
    }
  }
  return true;
}

/// Backtracks to a solution, and leaves it on the heap.
bool Resolver::search(ArrayRef<Node> Roots) {
  struct Choice {
    Heap::Mark Before;
    SmallVector<TypeId, 16> Untried;
    size_t NumTodo;
    unsigned Generation;
  };
  std::vector<Choice> Choices;
  SmallVector<Node> Todo(Constraining.begin(), Constraining.end());
  unsigned Generation = 0;
  for (;;) {
    if (Choices.size() == Todo.size() && Generation++ < MaxGenerations)
      llvm::append_range(Todo, choiceNodes(Roots));
    if (Choices.size() == Todo.size())
      return true;
    Choices.push_back({H.mark(),
                       H.signature().varieties(H.type(Todo[Choices.size()])),
                       Todo.size(), Generation});
    for (;;) {
      if (Choices.empty() || !KeepGoing())
        return false;
      Choice &Last = Choices.back();
      H.undo(Last.Before);
      Todo.truncate(Last.NumTodo);
      Generation = Last.Generation;
      if (Last.Untried.empty())
        Choices.pop_back();
      else if (H.narrow(Todo[Choices.size() - 1], Last.Untried.pop_back_val()))
        break;
    }
  }
}

bool Resolver::isSatisfiable(ArrayRef<Node> Roots) {
  SmallVector<Node> Saved = Constraining;
  bool Result = H.trial([&] {
    return propagate(Roots) && (Constraining.empty() || search(Roots));
  });
  Constraining = Saved;
  return Result;
}

bool Resolver::resolve(ArrayRef<Node> Roots) {
  for (bool Changed = true; Changed;) {
    Changed = false;
    if (!propagate(Roots))
      return false;
    NodeSet Affected;
    addReachable(H, Constraining, Affected);
    for (Node N : Affected) {
      const Signature &Sig = H.signature();
      auto Possible = Sig.varieties(H.type(N));
      if (Possible.size() == 1)
        continue;
      size_t All = Possible.size();
      llvm::erase_if(Possible, [&](TypeId V) {
        return !H.trial([&] { return H.narrow(N, V) && search(Roots); });
      });
      if (Possible.size() != All && !narrowTo(N, Possible, Changed))
        return false;
    }
  }
  return true;
}
