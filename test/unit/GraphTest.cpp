//===- GraphTest.cpp - The lattice, the unifier and the canonical form ----===//

#include "Fixture.h"
#include "tug/Generate/Generator.h"
#include "tug/Graph/Freezer.h"
#include "tug/Image/Container.h"
#include <random>

using namespace tug;

namespace {
class Graphs : public testing::Test {
protected:
  TypeId type(StringRef Name) const {
    for (uint32_t T = 0; T < G->Types.size(); ++T)
      if (G->name(TypeId(T)) == Name)
        return TypeId(T);
    return TypeId::None;
  }
  Node value(Node N, StringRef Feature) {
    return H.value(N, *G->findFeature(Feature));
  }
  std::vector<Word> frozen(Node N) {
    std::vector<Word> Words;
    EXPECT_TRUE(Freezer(H).freeze(N, Words));
    return Words;
  }

  std::unique_ptr<Image> G = imageOf(R"(
    type v; type on, off : v; type p, q; type pq1, pq2 : p, q;
    type box [A v, B v, NEXT top]; type left, right : box;
    type tied : left, right [A #1, B #1]; type person [FATHER person]; start box;
    word "a": tied[A on];)");
  Heap H{G->sig()};
};

TEST_F(Graphs, CompletionAddsTheMeet) {
  TypeId Meet = G->sig().meet(type("p"), type("q"));
  EXPECT_EQ(G->name(Meet), "p&q");
  EXPECT_EQ(G->sig().varieties(Meet).size(), 2U);
  EXPECT_EQ(G->sig().meet(type("on"), type("off")), TypeId::None);
}

TEST_F(Graphs, NarrowingBringsTheConstraint) {
  Node A = H.make(type("left")), B = H.make(type("right"));
  ASSERT_TRUE(H.narrow(value(A, "A"), type("on")));
  EXPECT_FALSE(H.trial(
      [&] { return H.narrow(value(B, "B"), type("off")) && H.unify(A, B); }));
  ASSERT_TRUE(H.unify(A, B));
  EXPECT_EQ(H.type(value(B, "B")), type("on"));
}

TEST_F(Graphs, WritingDefaultsOutChangesNothing) {
  for (StringRef Name : {"box", "tied"}) {
    Node N = H.make(type(Name));
    std::vector<Word> Before = frozen(N);
    value(N, "A");
    value(N, "NEXT");
    EXPECT_EQ(frozen(N), Before);
  }
  Node Kim = H.make(type("person"));
  value(value(Kim, "FATHER"), "FATHER");
  EXPECT_EQ(frozen(Kim).size(), 1U);
}

TEST_F(Graphs, CyclesSurviveFreezing) {
  Node N = H.make(type("box"));
  ASSERT_TRUE(H.unify(value(value(N, "NEXT"), "NEXT"), N));
  std::vector<Word> Words = frozen(N);
  Node Copy = H.load(Words, 1);
  EXPECT_EQ(frozen(Copy), Words);
  EXPECT_TRUE(Freezer(H).hasCycle(Copy));
  ASSERT_TRUE(H.unify(Copy, value(N, "NEXT")));
  EXPECT_EQ(frozen(N), Words);
}

TEST_F(Graphs, OnlyWhatASealHidesBreaksIt) {
  Node Box = H.make(type("box"));
  Node Next = value(Box, "NEXT");
  value(Box, "B");
  H.seal(Box, value(Box, "A"), Next);
  auto Breaks = [&](StringRef Type, StringRef Feature) {
    return H.trial([&] {
      Node Other = H.make(type(Type));
      EXPECT_TRUE(H.narrow(value(Other, Feature), type("on")) &&
                  H.unify(Box, Other));
      return H.takeBrokenSeal();
    });
  };
  EXPECT_FALSE(Breaks("box", "A"));
  EXPECT_TRUE(Breaks("box", "B"));
  EXPECT_TRUE(Breaks("left", "A"));
  ASSERT_TRUE(H.unify(Next, Box));
  EXPECT_TRUE(Freezer(H).hasCycle(Box));
}

TEST_F(Graphs, ADamagedConstraintIsFoundWhenItIsRead) {
  std::string Bytes = G->bytes().str();
  const Word *First = G->sig().constraint(type("tied")).data();
  Bytes[reinterpret_cast<const char *>(First) - G->bytes().data()] |= 3;
  sealContainer(Bytes);
  std::unique_ptr<Image> Damaged = llvm::cantFail(Image::fromBytes(Bytes, ""));
  EXPECT_FALSE(Damaged->sig().hasFoundDamage());
  EXPECT_EQ(generate(
                *Damaged, {}, 1, [](StringRef) { return true; }, [] {})
                .Stopped,
            Stop::Damage);
  EXPECT_TRUE(Damaged->sig().constraint(type("tied")).empty());
}

TEST_F(Graphs, QuickCheckKernelsAgree) {
  std::vector<uint32_t> Chosen(20);
  QuickCheck Plain(G->sig(), {}, Chosen, QuickCheck::Kernel::Portable),
      Fast(G->sig(), {}, Chosen);
  for (unsigned Lane = 0; Lane < Plain.width(); ++Lane) {
    std::vector<TypeMask> A(Plain.width(), 0x80000001),
        B(Plain.width(), 0x80000000);
    EXPECT_FALSE(Plain.clash(A.data(), B.data()) ||
                 Fast.clash(A.data(), B.data()));
    A[Lane] = 1;
    EXPECT_TRUE(Plain.clash(A.data(), B.data()) &&
                Fast.clash(A.data(), B.data()));
  }
}
} // namespace
