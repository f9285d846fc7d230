//===- Changes.cpp - What two grammars make differently of a line ---------===//

#include "Changes.h"
#include "tug/Meaning/Fingerprint.h"
#include "tug/Meaning/SimpleMrs.h"
#include "tug/Report/Text.h"
#include "tug/Results/Count.h"
#include "tug/Results/TreeReader.h"
#include "tug/Support/Limits.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"
#include "llvm/Support/xxhash.h"

using namespace tug;

namespace {
/// Trees or meanings by their hashes: how many each grammar has, and how one
/// reads.
struct Tally {
  struct Entry {
    size_t Counts[2] = {};
    std::string Text;
  };
  void add(bool IsNew, uint64_t Hash, std::string Text) {
    Entry &Found = Entries[Hash];
    ++Found.Counts[IsNew];
    // What both have is never shown.
    Found.Text = Found.Counts[0] == Found.Counts[1] ? "" : std::move(Text);
  }
  /// A few that were lost, and a few that were gained. With \p AsSets it does
  /// not count how often each occurs.
  std::vector<std::string> differences(bool AsSets) const;

  std::map<uint64_t, Entry> Entries;
};
} // namespace

std::vector<std::string> Tally::differences(bool AsSets) const {
  constexpr size_t MaxShown = 3;
  std::vector<std::string> Lines;
  for (bool IsNew : {false, true}) {
    std::vector<StringRef> Own;
    for (const Entry &Each : llvm::make_second_range(Entries))
      if (Each.Counts[IsNew] > Each.Counts[!IsNew] &&
          !(AsSets && Each.Counts[!IsNew]))
        Own.push_back(Each.Text);
    llvm::sort(Own);
    std::string Mark = IsNew ? "+ " : "- ";
    for (StringRef Text : ArrayRef<StringRef>(Own).take_front(MaxShown))
      Lines.push_back(Mark + Text.str());
    if (Own.size() > MaxShown)
      Lines.push_back(Mark + "and " + std::to_string(Own.size() - MaxShown) +
                      " more");
  }
  return Lines;
}

/// In brackets, with the label of each node's rule.
static std::string printWithRules(const Image &G, Tree T) {
  for (Tree::Node &N : T.Nodes)
    if (!N.Rule.empty() && !G.has(Settings::ShowNames))
      N.Text += "/" + N.Rule.str();
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  writeBracket(G, T, 0, OS);
  return Text;
}

static void addMeaning(const Image &G, const Tree &T, const GraphView &Graphs,
                       bool IsNew, Tally &Meanings) {
  SmallVector<std::string> Parts;
  ValueNames Names{G, T.ExtraStrings};
  if (!Graphs.Paths.empty()) {
    Parts.push_back(printAvm(
        GraphView{AvmStyle::Full, Graphs.Paths}.of(T.Nodes[0].Graph, Names)));
  } else if (G.has(Settings::Evaluate)) {
    for (AvmPart &Part :
         GraphView{AvmStyle::Full}.of(T.Nodes[0].Graph, Names).Parts)
      if (Part.What == AvmPart::Expression)
        Parts.push_back(std::move(Part.Text));
    llvm::sort(Parts);
  }
  uint64_t Hash = llvm::xxHash64(llvm::join(Parts, "\n"));
  if (T.Meaning) {
    Hash += fingerprint(*T.Meaning);
    Parts.push_back(printMrs(*T.Meaning));
  }
  if (!Parts.empty())
    Meanings.add(IsNew, Hash, llvm::join(Parts, " "));
}

std::vector<Cause> tug::findChanges(Parser &New, const GraphView &Graphs,
                                    Baseline &Old, StringRef Line,
                                    std::vector<std::string> &Notes) {
  const ParseResult *Before = nullptr, &After = New.result();
  New.budget().pause([&] { Before = &parseAndCount(Old.P, Line); });
  std::vector<Cause> Changes;
  if (Before->Count != After.Count)
    Changes.push_back({"count", "the count went from " + Before->Count +
                                    " to " + After.Count});
  auto IsListed = [](StringRef Count) {
    size_t Number = 0;
    return !Count.getAsInteger(10, Number) && Number <= limits::ComparedTrees;
  };
  if (!IsListed(Before->Count) || !IsListed(After.Count)) {
    if (Changes.empty() && After.hasParse())
      Notes.push_back(
          "only the counts were compared: the limit on trees to compare is " +
          std::to_string(limits::ComparedTrees));
    return Changes;
  }
  Tally Trees, Meanings;
  auto List = [&](Parser &P, const GraphView &View, bool IsNew) {
    const Image &G = P.grammar();
    if (!P.result().hasParse())
      return;
    TreeReader Reader(
        P, {.Graphs = !View.Paths.empty() || G.has(Settings::Evaluate),
            .Mrs = true});
    while (std::optional<Tree> T = Reader.next()) {
      addMeaning(G, *T, View, IsNew, Meanings);
      std::string Text = printWithRules(G, std::move(*T));
      Trees.add(IsNew, llvm::xxHash64(Text), Text);
    }
  };
  New.budget().pause([&] { List(Old.P, Old.Graphs, /*IsNew=*/false); });
  List(New, Graphs, /*IsNew=*/true);
  if (New.budget().stopped() || Old.P.budget().stopped())
    return Changes;
  // Other trees follow from another count, and other meanings from a first or
  // last parse.
  bool IsSameCount = Changes.empty();
  if (!IsSameCount)
    Changes[0].Details = Trees.differences(/*AsSets=*/false);
  else if (std::vector<std::string> Lines = Trees.differences(/*AsSets=*/false);
           !Lines.empty())
    Changes.push_back({"trees", "the trees changed", Lines});
  if (std::vector<std::string> Lines =
          Meanings.differences(/*AsSets=*/!IsSameCount);
      !Lines.empty() && Before->hasParse() && After.hasParse())
    Changes.push_back({"meaning", "the meaning changed", Lines});
  return Changes;
}
