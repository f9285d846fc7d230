//===- StorePruner.h - Keeping a store small and canonical ----------------===//

#ifndef TUG_PARSE_STOREPRUNER_H
#define TUG_PARSE_STOREPRUNER_H

#include "tug/Graph/Walk.h"
#include "tug/Parse/Store.h"

namespace tug {

/// Drops from a store what can no longer matter, and sorts the rest.
class StorePruner {
public:
  /// \p Roots are all that later unifications can begin at.
  StorePruner(const Image &G, Heap &H, Store &S, ArrayRef<Node> Roots);

  /// False if \p RejectPending and the edge is pending for good. Goals that can
  /// never wake are moved to \p Abandoned, unless they are principles.
  bool run(bool RejectPending, std::vector<Goal> &Abandoned);

private:
  bool isLive(ArrayRef<Condition> Open) const;
  bool canFire(const Half &Each) const {
    return isLive(Each.Own.Open) && isLive(Each.Links);
  }
  bool isSoft(const LPEntry &Entry) const {
    return G.LPRules[Entry.Rule].IsSoft;
  }
  bool canWake(const Goal &Waiting);
  void findLive(std::vector<Goal> &Abandoned);
  bool takeChoices(NodeSet &Reach, NodeSet &Pinned);
  void mergeChoices();
  void mergePrinciples();
  bool watch(ArrayRef<Condition> Open, NodeSet &Watched) const;
  void describe(ArrayRef<Node> Anchors, const NodeSet &Known,
                std::vector<Word> &Out) const;
  void sort(const NodeSet &Known);

  const Image &G;
  Heap &H;
  Store &S;
  /// What the roots lead to, and all that is live.
  NodeSet Own, Live;
  std::vector<Node> Choices;
  /// The principles that can never be set off.
  std::vector<Goal> Dormant;
};

} // namespace tug

#endif // TUG_PARSE_STOREPRUNER_H
