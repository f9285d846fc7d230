//===- SupportTest.cpp - Decoding, Unicode and the tokenizer --------------===//

#include "Fixture.h"
#include "tug/Support/Decoder.h"
#include "tug/Support/NearestWord.h"
#include "tug/Support/Unicode.h"
#include "tug/Support/Varint.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

static std::string decodeInPieces(StringRef Bytes, size_t Size) {
  Decoder Decode;
  std::string Text;
  for (; !Bytes.empty(); Bytes = Bytes.substr(Size))
    Decode.feed(Bytes.take_front(Size), Text);
  Decode.finish(Text);
  return Text;
}

TEST(Decoder, GivesOneTextWhereverTheInputIsCut) {
  const std::pair<StringRef, StringRef> Cases[] = {
      {"\xEF\xBB\xBFé\r\n𝄞\rx", "é\n𝄞\nx"},
      {StringRef("\xFF\xFE\xE9\0\r\0\n\0\x34\xD8\x1E\xDD", 12), "é\n𝄞"},
      {StringRef("\xFE\xFF\0\xE9\x20\x28", 6), "é\n"},
      {"\x93tr\xE8s\x94 \xE9", "“très” é"}};
  for (auto [Bytes, Text] : Cases)
    for (size_t Size = 1; Size <= Bytes.size(); ++Size)
      EXPECT_EQ(decodeInPieces(Bytes, Size), Text) << Size;
}

TEST(Unicode, ComposesSplitsAndMeasures) {
  EXPECT_EQ(toNFC("e\u0301\nx"), "é\nx");
  EXPECT_EQ(toNFC("\u0438\u0306 a\uFEFF\u0301\u0323b \u1100\u1161"),
            "\u0439 \u1EA1\u0301b \uAC00");
  EXPECT_EQ(llvm::join(splitAtSpace("\u00A0a\u3000b\t c "), "|"), "a|b|c");
  EXPECT_EQ(displayWidth("猫é"), 3U);
  EXPECT_EQ(foldCase("ΟΔΟΣ"), foldCase("οδος"));
  EXPECT_EQ(editDistance(U"CAES", U"CASE", 5), 1U);
  EXPECT_EQ(editDistance(U"abc", U"xyz", 1), 2U);
}

TEST(ByteReader, StaysInsideItsBytes) {
  ByteReader In("\x05zz");
  EXPECT_EQ(In.string(), "");
  EXPECT_TRUE(In.failed());
  EXPECT_TRUE(ByteReader("z", 2).failed());
}

static std::string tokenized(ArrayRef<TokenizerStep> Steps, StringRef Text) {
  auto Tokens = llvm::cantFail(Tokenizer::create(Steps)).tokenize(Text);
  return Tokens ? llvm::join(*Tokens, "|") : toString(Tokens.takeError());
}

TEST(Tokenizer, TokensKeepThePlacesOfTheirCharacters) {
  using Op = TokenizerOp;
  std::vector<CharSpan> Origins;
  std::vector<std::string> Tokens = llvm::cantFail(
      llvm::cantFail(Tokenizer::create({{Op::Rewrite, "(.)(n't)", "\\1 \\2"},
                                        {Op::Rewrite, "&amp;", "&"},
                                        {Op::Split, " +"}}))
          .tokenize("é  isn't &amp; so", &Origins));
  ASSERT_EQ(Origins.size(), Tokens.size());
  std::string Shown;
  for (size_t I = 0; I < Tokens.size(); ++I)
    Shown += Tokens[I] + "<" + std::to_string(Origins[I].From) + ":" +
             std::to_string(Origins[I].To) + ">";
  EXPECT_EQ(Shown, "é<0:1>is<3:5>n't<5:8>&<9:14>so<15:17>");
}

TEST(Tokenizer, RepeatsMasksAndSplits) {
  using Op = TokenizerOp;
  EXPECT_EQ(tokenized({{Op::Repeat},
                       {Op::Rewrite, "([^ ])([),])( |$)", "\\1 \\2\\3"},
                       {Op::End}},
                      "a), b"),
            "a|)|,|b");
  EXPECT_EQ(tokenized({{Op::Mask, "\\w+\\.org"},
                       {Op::Rewrite, "\\.", " . "},
                       {Op::Split, " +"}},
                      "see x.org."),
            "see|x.org|.");
  EXPECT_EQ(tokenized({{Op::Repeat},
                       {Op::Rewrite, "a", "c"},
                       {Op::Rewrite, "b", "a"},
                       {Op::Rewrite, "c", "b"},
                       {Op::End}},
                      "a"),
            "a repeated group of rules never settles");
}
