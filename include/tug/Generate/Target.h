//===- Target.h - A meaning that is to be put into words --------*- C++ -*-===//
//
// Each variable gets a string of its own as its identity, so a word that is
// about one cannot be taken for another. Handles that a qeq links share theirs,
// as the phrases between them may or may not be there.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_GENERATE_TARGET_H
#define TUG_GENERATE_TARGET_H

#include "tug/Meaning/Semantics.h"
#include "tug/Support/Limits.h"
#include <bitset>

namespace tug {

/// Some of the relations of a target.
using RelationSet = std::bitset<limits::Relations>;

class Target {
public:
  Target(Context &C, const Mrs &Given);

  size_t size() const { return M.Relations.size(); }
  /// Makes \p Relation say what relation \p Index does, with the predicate \p
  /// Predicate.
  /// Unless it is \p WithProperties, its variables only get their identities.
  bool impose(Heap &H, Node Relation, uint32_t Index, TypeId Predicate,
              bool WithProperties = true) const;
  /// Whether the variables in \p Graph can have their sorts and properties.
  bool admits(Heap &On, ArrayRef<Word> Graph, unsigned NumRoots) const;
  /// Whether a phrase over \p Covered, from whose graph \p Hidden are gone, has
  /// lost a variable that another relation needs.
  bool strands(const RelationSet &Covered, ArrayRef<uint32_t> Hidden) const {
    return llvm::any_of(Hidden, [&](uint32_t V) {
      return (Mentions[V] & Covered).any() && (Mentions[V] & ~Covered).any();
    });
  }
  /// The variables of several relations that \p Graph does not have.
  SmallVector<uint32_t, 0> hiddenIn(ArrayRef<Word> Graph) const;

  Semantics &S;
  /// With its variables as the grammar has them.
  const Mrs M;
  /// Why the grammar cannot read it, or "".
  std::string Problem;
  /// For each relation, what its predicate may be.
  std::vector<ArrayRef<TypeId>> Predicates;
  RelationSet All;

private:
  void identify();
  bool describe(uint32_t Variable, const Mrs::Relation &In,
                const MrsVariable &AsGiven);
  bool read(uint32_t Index, const Mrs &Given);
  TypeId valueOf(const Mrs::Symbol &Constant) const {
    TypeId Named = Constant.IsString ? TypeId::None : S.findType(Constant.Text);
    return Named == TypeId::None ? S.C.string(Constant.Text) : Named;
  }

  Heap H;
  // For each variable:
  std::vector<TypeId> Identities;
  std::vector<std::vector<Word>> Graphs;
  std::vector<RelationSet> Mentions;
};

} // namespace tug

#endif // TUG_GENERATE_TARGET_H
