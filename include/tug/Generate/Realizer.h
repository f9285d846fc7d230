//===- Realizer.h - The sentences that have a meaning -----------*- C++ -*-===//
//
// The chart knows only that the right relations are there, about the right
// variables. So each derivation is built again from the rules as they are
// stored, and its MRS compared with the one asked for.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_GENERATE_REALIZER_H
#define TUG_GENERATE_REALIZER_H

#include "tug/Generate/MeaningChart.h"
#include "tug/Results/Tree.h"
#include "llvm/ADT/StringSet.h"

namespace tug {

struct Realization {
  std::string Text;
  Weight Cost = 0, Score = 0;
  Mrs Meaning = {};
  /// If it was asked for.
  std::optional<Tree> Structure = {};
};

/// Uses its parser, and the budget of that, as one sentence would. The grammar
/// has to have an MRS, whose variables have an identity.
class Realizer {
public:
  /// \p Line is in SimpleMRS.
  Realizer(Parser &P, StringRef Line);

  /// Each sentence once, the cheapest or best first. Nothing after the last, or
  /// after a stop.
  std::optional<Realization> next(bool WithTree = false);
  /// Why the input is no MRS of this grammar, or "".
  const std::string &problem() const { return Problem; }
  /// Whether the derivations have no end.
  bool isEndless() const { return IsEndless; }

  /// What stands in the way where there is no sentence.
  struct Obstacle {
    enum Kind { NoEntry, LeftOver, NoStart, Cost, OtherMeaning };
    Kind What;
    /// The relations that no entry or rule has, or that the largest phrase
    /// lacks.
    std::vector<Mrs::Relation> Relations = {};
    /// That phrase, or a sentence that came near, with its MRS if it has one.
    std::string Words = {};
    std::optional<Mrs> Meaning = {};
  };
  Obstacle findObstacle();

private:
  std::optional<Realization> check(Derivation &D, bool WithTree);

  Parser &P;
  Pass *In = nullptr;
  std::string Problem;
  std::optional<Target> Wanted;
  std::optional<MeaningChart> Edges;
  std::optional<Unpacker> Derivations;
  RelationSet Coverable;
  bool IsEndless = false;
  /// The tokens of the sentences so far, and their texts.
  llvm::StringSet<> Done, Given;
  std::optional<Obstacle> Nearest;
};

} // namespace tug

#endif // TUG_GENERATE_REALIZER_H
