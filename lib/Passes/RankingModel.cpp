//===- RankingModel.cpp - Reading a maximum-entropy model -----------------===//
//
// A line of a .mem file that has a feature reads
//
//   (7) [1 (2) ^ grandmother mother daughter daughter] -0.25 {...} [...]
//
// with its number, its kind, the number of ancestors, and those from the top.
// Other lines are passed over, and so are kinds other than 1 and 2.
//
//===----------------------------------------------------------------------===//

#include "tug/Image/Model.h"
#include "tug/Passes/Passes.h"
#include "tug/Support/Limits.h"
#include <charconv>
#include <cmath>

using namespace tug;
using namespace tug::ast;

/// Takes the words up to the closing bracket. One in quotes may hold any
/// character.
static std::optional<SmallVector<std::string, 8>> takeSigns(StringRef &Rest) {
  SmallVector<std::string, 8> Words(1);
  for (bool IsQuoted = false; !Rest.empty(); Rest = Rest.substr(1)) {
    if (!IsQuoted && Rest.consume_front("]"))
      return Words;
    if (!IsQuoted && Rest[0] == ' ') {
      Words.resize(Words.size() + !Words.back().empty());
      continue;
    }
    IsQuoted ^= Rest[0] == '"';
    if (IsQuoted && Rest.size() > 1)
      Rest.consume_front("\\");
    Words.back() += Rest[0];
  }
  return std::nullopt;
}

static bool isFeature(const Name &Line) { return Line.Text.startswith("("); }

/// False if \p Line is malformed.
static bool addFeature(StringRef Line, TableBuilder &Out) {
  Line = Line.split('[').second;
  if (!Line.consume_front("1 ") && !Line.consume_front("2 "))
    return !Line.empty();
  size_t NumAncestors = 0;
  if (!Line.consume_front("(") || Line.consumeInteger(10, NumAncestors) ||
      !Line.consume_front(") "))
    return false;
  std::optional<SmallVector<std::string, 8>> Words = takeSigns(Line);
  double Score = 0;
  Line = Line.ltrim(" \t+");
  if (!Words || NumAncestors > model::MaxAncestors ||
      Words->size() < NumAncestors + 2 ||
      std::from_chars(Line.begin(), Line.end(), Score).ec != std::errc() ||
      !(std::abs(Score) <= limits::Cost))
    return false;
  SmallVector<model::Sign, 8> Signs(llvm::map_range(*Words, model::sign));
  ArrayRef<model::Sign> Local =
      ArrayRef<model::Sign>(Signs).drop_front(NumAncestors);
  if (Local.size() > 1 + model::MaxDaughters)
    return true;
  uint64_t Key =
      model::localTree(Local[0], Local[1], Local.size() > 2 ? Local[2] : 0);
  for (size_t Nearest = NumAncestors; Nearest-- > 0;) {
    Key = model::extend(Key, Signs[Nearest]);
    uint64_t Run = 0;
    for (size_t I = Nearest + 1; I-- > 0;)
      Out.Scores.push_back({Run = model::extend(Run, Signs[I]), 0});
  }
  Out.Scores.push_back(
      {Key, std::bit_cast<uint64_t>(std::round(Score * WeightOfOne))});
  Out.options().NumAncestors =
      std::max<uint32_t>(Out.options().NumAncestors, NumAncestors);
  return true;
}

/// Of two weights for one feature, the later holds.
static void keepLast(std::vector<ScoreRecord> &Scores) {
  llvm::stable_sort(Scores, [](const ScoreRecord &A, const ScoreRecord &B) {
    return A.Key < B.Key;
  });
  auto Kept = std::unique(Scores.rbegin(), Scores.rend(),
                          [](const ScoreRecord &A, const ScoreRecord &B) {
                            return A.Key == B.Key;
                          });
  Scores.erase(Scores.begin(), Kept.base());
}

void tug::readRankingModel(CheckedGrammar &G, Diagnostics &Diags) {
  for (ModelDecl &Decl : G.Source.Models) {
    if (Decl.What != ModelDecl::Ranking)
      continue;
    if (llvm::none_of(Decl.Lines, isFeature))
      Diags.warning(Warning::EmptyModel, Decl.Range,
                    "this ranking model has no features, so it ranks nothing; "
                    "its file may be empty, or of another kind");
    llvm::erase_if(Decl.Lines, [&](const Name &Line) {
      if (!isFeature(Line) || addFeature(Line.Text, G.Tables))
        return false;
      Diags.error(Line.Range, "expected a feature with up to " +
                                  Twine(model::MaxAncestors) +
                                  " ancestors and its weight, as in '(0) [1 "
                                  "(1) ^ clause np vp] 0.5'");
      return true;
    });
    keepLast(G.Tables.Scores);
  }
}
