//===- Provenance.h - Which statements a graph has its values from --------===//

#ifndef TUG_LIB_BROWSE_PROVENANCE_H
#define TUG_LIB_BROWSE_PROVENANCE_H

#include "tug/Passes/CheckedGrammar.h"
#include "tug/View/Avm.h"

namespace tug {

/// Walks descriptions beside the graph that they have gone into.
class Provenance {
public:
  Provenance(const CheckedGrammar &G, Heap &H) : G(G), H(H) {}
  void add(const ast::Term &T, Node At) {
    walk(T, At, NoIndex, FeatureId::None);
  }
  /// Adds the constraints of the types of all nodes in \p Shown. Nothing may be
  /// added after that.
  void addConstraints(const Avm &Shown);
  /// The terms that it takes to give \p Part its type, and that make it shared.
  SmallVector<SourceRange> of(const AvmPart &Part) const;

private:
  struct Claim {
    Node At;
    /// None if a tag joins the value of \p Via at the node to another.
    TypeId Type;
    SourceRange Range;
    FeatureId Via = FeatureId::None;
    /// The term is a feature, which only implies the type.
    bool IsImplied = false;
  };
  void walk(const ast::Term &T, Node At, Node Parent, FeatureId Via);
  void walkValue(const ast::Term &T, Node Parent, FeatureId Via);
  ArrayRef<uint32_t> ancestors(TypeId T);

  const CheckedGrammar &G;
  Heap &H;
  /// In the end, sorted by their nodes.
  std::vector<Claim> Claims;
  /// The declared types at and above a type, the nearest first.
  std::map<TypeId, std::vector<uint32_t>> Ancestors;
};

} // namespace tug

#endif // TUG_LIB_BROWSE_PROVENANCE_H
