//===- Tagger.cpp - The part of speech of each token ----------------------===//

#include "tug/Words/Tagger.h"
#include "tug/Image/TaggerModel.h"
#include "tug/Support/Interner.h"
#include <cmath>
#include <map>

using namespace tug;

namespace {
/// How the look of a word that the model lacks speaks for a tag.
struct Guess {
  enum Need : uint8_t { Any, CapitalFirst, CapitalLater };
  StringRef Tag;
  double Weight;
  StringRef Ending = "";
  Need Look = Any;
};

/// The likeliest way to a pair of tags.
struct TagPath {
  uint32_t Previous, Tag, Before;
  double Weight;
};
} // namespace

/// The format of models has no room for these, and takes the tags of the Penn
/// Treebank for granted. A model with other tags lets such a word have any.
static constexpr Guess Guesses[] = {{"NN", 1.5},
                                    {"JJ", 0.75},
                                    {"RB", 0.25},
                                    {"VB", 0.5},
                                    {"NNP", 4, "", Guess::CapitalFirst},
                                    {"NNP", -2, "s", Guess::CapitalFirst},
                                    {"NNPS", 2, "s", Guess::CapitalFirst},
                                    {"NNP", 39, "", Guess::CapitalLater},
                                    {"NNP", -22, "s", Guess::CapitalLater},
                                    {"NNPS", 19, "s", Guess::CapitalLater},
                                    {"RB", 3, "ly"},
                                    {"VBN", 2, "ed"},
                                    {"VBD", 2, "ed"},
                                    {"JJ", 1.5, "ed"},
                                    {"VBG", 5, "ing"},
                                    {"JJ", 2, "ing"},
                                    {"NNS", 4, "s"},
                                    {"VBZ", 3, "s"}};

static double valueOf(LogWeight Weight) {
  return Weight == Impossible ? -HUGE_VAL : Weight / 1e6;
}

static uint32_t findTag(const Image &G, StringRef Name) {
  return llvm::find_if(
             G.Tags,
             [&](const TagRecord &Tag) { return G.text(Tag.Name) == Name; }) -
         G.Tags.begin();
}

/// The tags that \p Token may have, with the logarithms of their shares.
static std::map<uint32_t, double> tagsOf(const Image &G, StringRef Token,
                                         bool IsFirst) {
  std::string Word = withoutMarks(Token), Key = taggerKey(Word);
  std::map<uint32_t, double> Shares;
  const TaggedWord *Known =
      llvm::partition_point(G.TaggedWords, [&](const TaggedWord &Each) {
        return G.text(Each.Key) < Key;
      });
  if (Known != G.TaggedWords.end() && G.text(Known->Key) == Key) {
    for (TagWeight Each : G.TagWeights.slice(Known->First, Known->Count))
      Shares[Each.Tag] = valueOf(Each.Weight);
  } else {
    Guess::Need Look = Word.empty() || Word[0] < 'A' || Word[0] > 'Z'
                           ? Guess::Any
                       : IsFirst ? Guess::CapitalFirst
                                 : Guess::CapitalLater;
    double Total = 0;
    for (const Guess &Each : Guesses)
      if (uint32_t Tag = findTag(G, Each.Tag);
          Tag < G.Tags.size() &&
          (Each.Look == Guess::Any || Each.Look == Look) &&
          StringRef(Word).substr(1).endswith(Each.Ending)) {
        Shares[Tag] += Each.Weight;
        Total += Each.Weight;
      }
    for (auto &[Tag, Share] : Shares)
      Share = std::log(Share / Total);
  }
  if (Shares.empty())
    for (uint32_t Tag = 0; Tag < G.Tags.size(); ++Tag)
      Shares[Tag] = valueOf(G.Tags[Tag].Prior);
  return Shares;
}

void tug::tagTokens(const Image &G, llvm::MutableArrayRef<InputToken> Tokens,
                    Budget &Allowance) {
  size_t NumTags = G.Tags.size();
  uint32_t Boundary = findTag(G, BoundaryTag);
  if (Boundary == NumTags)
    return;
  std::vector<TagPath> Paths{{Boundary, Boundary, NoIndex, 0}};
  size_t First = 0;
  for (const InputToken &Token : Tokens) {
    std::map<std::pair<uint32_t, uint32_t>, TagPath> Best;
    for (auto [Tag, Share] : tagsOf(G, Token.Form, &Token == Tokens.data()))
      for (uint32_t At = First; At < Paths.size(); ++At) {
        const TagPath &Old = Paths[At];
        LogWeight Prior = G.Tags[Tag].Prior;
        double Weight =
            Share - (Prior == Impossible ? 0 : valueOf(Prior)) +
            valueOf(
                G.TagTransitions[(Old.Previous * NumTags + Old.Tag) * NumTags +
                                 Tag]) +
            Old.Weight;
        TagPath New{Old.Tag, Tag, At, Weight};
        if (TagPath &Known =
                Best.try_emplace({Old.Tag, Tag}, New).first->second;
            Weight >= Known.Weight)
          Known = New;
      }
    if (!Allowance.tick(8 * Best.size()))
      return;
    if (bytesOf(Paths) > Allowance.allowedBytes())
      return Allowance.stop(Stop::Memory);
    First = Paths.size();
    llvm::append_range(Paths, llvm::make_second_range(Best));
  }
  const TagPath *At = std::max_element(
      &Paths[First], Paths.data() + Paths.size(),
      [](const TagPath &A, const TagPath &B) { return A.Weight < B.Weight; });
  for (InputToken &Token : llvm::reverse(Tokens)) {
    Token.Tags = {{G.text(G.Tags[At->Tag].Name).str(), "1.0"}};
    At = &Paths[At->Before];
  }
}
