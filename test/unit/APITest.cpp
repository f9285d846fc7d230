//===- APITest.cpp - The public API ---------------------------------------===//

#include "Fixture.h"
#include "tug/tug.h"
#include <thread>

using namespace tug;

static Grammar grammarOf(const Twine &Path) {
  std::string Error;
  return Grammar::fromBytes(compileText(readSource(Path)), Error).value();
}

TEST(API, WalksTreesAndGraphsThatOutliveTheirGrammar) {
  std::optional<Phrase> Root =
      grammarOf("examples/walks.tug").parse("She walks.").trees().next();
  ASSERT_TRUE(Root);
  EXPECT_EQ(Root->toBracket(), "(s (np she) (vp walks))");
  EXPECT_EQ(Root->rule(), "clause");
  Phrase Subject = Root->children()[0];
  EXPECT_EQ(Subject.value()->at("CASE")->type(), "nom");
  EXPECT_EQ(Subject.value()->features(),
            (std::vector<std::string>{"AGR", "CASE"}));
  EXPECT_FALSE(Root->value()->at("CASE"));
  EXPECT_TRUE(Subject.children()[0].isWord());
}

TEST(API, SeesSharing) {
  Value Loop = *grammarOf("test/conformance/cyclic-graph.tug")
                    .parse("loop")
                    .trees()
                    .next()
                    ->children()[0]
                    .value();
  EXPECT_TRUE(Loop.at("A")->isSameNode(*Loop.at("B.IN.IN")));
  EXPECT_FALSE(Loop.isSameNode(*Loop.at("A")));
}

TEST(API, GivesPositionsOfDiscontinuousPhrases) {
  Phrase Subject = grammarOf("test/conformance/order/hyperbaton.tug")
                       .parse("magna videt turba")
                       .trees()
                       .next()
                       ->children()[0];
  EXPECT_EQ(Subject.positions(), (std::vector<size_t>{0, 2}));
  EXPECT_EQ(Subject.end(), 3U);
  EXPECT_EQ(Subject.toBracket(), "(np (adj 0=magna) (n 2=turba))");
}

TEST(API, GivesTheCheapestFirstAndBoundsCosts) {
  Grammar G = grammarOf("test/conformance/order/costs.tug");
  Trees All = G.parse("kim kim espies").trees();
  std::optional<Phrase> First = All.next(), Second = All.next();
  EXPECT_EQ(First->cost(), 1);
  EXPECT_TRUE(First->violations().empty());
  EXPECT_EQ(Second->cost(), 3);
  ASSERT_EQ(Second->violations().size(), 1U);
  EXPECT_NE(Second->violations()[0].find("nom-first"), std::string::npos);
  EXPECT_EQ(G.parse("kim kim espies", {}, MoreOptions().withMaxCost(2)).count(),
            "1");
}

TEST(API, ReportsFailures) {
  std::string Error;
  EXPECT_FALSE(Grammar::open("/nonexistent", Error));
  EXPECT_NE(Error.find("cannot read"), std::string::npos);
  Parses Result = grammarOf("examples/walks.tug").parse("walks she");
  EXPECT_EQ(Result.count(), "0");
  EXPECT_FALSE(Result.trees().next());
  EXPECT_NE(Result.why().find("subject-first"), std::string::npos);
}

TEST(API, GivesMeaningsAndRealizesThem) {
  Grammar G = grammarOf("test/meaning/Inputs/dogs.tug");
  std::optional<Phrase> Best = G.parse("dogs bark").trees().next();
  ASSERT_TRUE(Best);
  EXPECT_EQ(Best->score(), 0);
  Realizations All = G.realize(Best->mrs());
  std::vector<std::pair<std::string, double>> Found;
  while (std::optional<Realized> Next = All.next())
    Found.emplace_back(Next->sentence(), Next->cost());
  EXPECT_EQ(Found, decltype(Found)({{"dogs bark", 0}, {"bark dogs", 2}}));
  EXPECT_EQ(All.problem() + All.error() + All.why(), "");
  EXPECT_NE(G.realize("[ RELS").problem().find("ill-formed"),
            std::string::npos);
  EXPECT_NE(grammarOf("examples/walks.tug")
                .realize("[ ]")
                .problem()
                .find("mrs_relations"),
            std::string::npos);
}

TEST(API, OneGrammarServesManyThreads) {
  Grammar G = grammarOf("test/conformance/twin-daughters.tug");
  std::vector<std::thread> Threads(4);
  for (std::thread &Each : Threads)
    Each = std::thread([&] {
      for (int Round = 0; Round < 100; ++Round) {
        Parses Result = G.parse("x p p q q");
        EXPECT_EQ(Result.count(), "2");
        EXPECT_TRUE(Result.trees().next());
      }
    });
  for (std::thread &Each : Threads)
    Each.join();
}
