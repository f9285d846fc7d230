//===- EvictionTest.cpp - What a parser keeps of a long batch -------------===//

#include "Fixture.h"
#include "tug/Parse/Parser.h"
#include <random>

using namespace tug;

namespace {
/// Each string of letters has a category of its own.
constexpr StringRef Spelling = R"(
  type letter; type a, b, c, d : letter; type w [L letter]; type s [ALL list];
  start s; word "a": w[L a]; word "b": w[L b]; word "c": w[L c]; word "d": w[L d];
  word ".": s[ALL <>]; rule s[ALL <#l, ...#r>] -> w[L #l] < s[ALL #r];)";

TEST(Eviction, KeepsWhatIsHotInFlatMemory) {
  std::unique_ptr<Image> G = imageOf(Spelling);
  Parser P(*G, {.Allowed = {.Megabytes = 1}});
  auto Unifications = [&](StringRef Line) {
    uint64_t Before = P.statistics().Unifications;
    EXPECT_EQ(
        P.parse(Line,
                [](Pass &Done) { return std::to_string(Done.roots().size()); })
            .Count,
        "1");
    return P.statistics().Unifications - Before;
  };
  constexpr StringRef Hot = "a b c d d c b a a b c d d c b a .";
  EXPECT_GE(Unifications(Hot), 16U);
  std::minstd_rand Random; // NOLINT(cert-msc32-c,cert-msc51-cpp)
  unsigned Evictions = 0;
  for (unsigned Round = 0; Round < 2000; ++Round) {
    std::string Cold;
    for (unsigned I = 0; I < 16; ++I)
      Cold += {char('a' + Random() % 4), ' '};
    size_t Before = P.bytes();
    Unifications(Cold + ".");
    // The start takes it once more after each eviction.
    ASSERT_LE(Unifications(Hot), 1U) << Round;
    Evictions += P.bytes() < Before;
    ASSERT_LT(P.bytes(), size_t(3) << 19);
  }
  EXPECT_GT(Evictions, 5U);
}
} // namespace
