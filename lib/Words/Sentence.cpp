//===- Sentence.cpp - From a line to the words in it ----------------------===//

#include "tug/Words/Sentence.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

std::string Sentence::text(size_t Start, size_t End) const {
  // For each vertex of a lattice, the first token of a way from there to End.
  std::vector<const Token *> Way(Mapped.empty() ? 0 : End - Start);
  for (const Token &Each : llvm::reverse(Mapped))
    if (Each.Start >= Start &&
        (Each.End == End || (Each.End < End && Way[Each.End - Start])))
      Way[Each.Start - Start] = &Each;
  SmallVector<StringRef> Forms;
  for (size_t At = Start; At < End;) {
    const Token *Next = Way.empty() ? nullptr : Way[At - Start];
    Forms.push_back(Next ? Next->Form : Tokens[At]);
    At = Next ? Next->End : At + 1;
  }
  return llvm::join(Forms, " ");
}

namespace {
class WordFinder {
public:
  WordFinder(Sentence &S, Vocabulary &Words, Budget &Allowance)
      : S(S), Words(Words), Allowance(Allowance), AnyCase(S.Tokens.size()) {}
  void cover();
  /// Covers the sentence, with second tries.
  void mend();

  /// If there are any: the tokens that those of the sentence were made from,
  /// and which of those may be unknown.
  std::vector<uint32_t> Origins;
  llvm::BitVector Suspect;
  bool AnyWord = false;
  bool isInAnyCase(size_t Index) const { return AnyCase[Index]; }

private:
  void retry(bool Parts);
  struct Token {
    std::string Text;
    bool AnyCase;
  };
  bool isKnown(StringRef Text, bool InAnyCase, bool Whole) {
    const Analysis &Word = Words.analyse(Text, InAnyCase);
    return Word.IsWord || (Word.IsPart && !Whole) || Words.matchesPattern(Text);
  }
  void addMarks(std::u32string_view Marks, std::vector<Token> &Out);
  std::optional<std::vector<Token>> reread(StringRef Text, bool InAnyCase,
                                           bool Whole);

  Sentence &S;
  Vocabulary &Words;
  Budget &Allowance;
  std::vector<bool> AnyCase;
};
} // namespace

/// More marks than this at one end of a token are split off only all together.
static constexpr size_t MaxMarks = 4;

void WordFinder::cover() {
  S.Spans.clear();
  S.Unknown.clear();
  uint32_t Covered = 0;
  for (uint32_t Start = 0; Start < S.Tokens.size(); ++Start) {
    const Analysis *Word = &Words.analyse(S.Tokens[Start], AnyCase[Start]);
    size_t Last =
        std::min<size_t>(S.Tokens.size(), size_t(Start) + Word->Longest);
    std::string Spelling;
    bool InAnyCase = AnyCase[Start];
    for (uint32_t End = Start + 1;; ++End) {
      if (Word->IsWord) {
        S.Spans.push_back({Start, End, Word});
        Covered = std::max(Covered, End);
      }
      if (End >= Last || !Allowance.tick(Spelling.size()))
        break;
      Spelling = (End == Start + 1 ? S.Tokens[Start] : Spelling) + TokenJoint +
                 S.Tokens[End];
      InAnyCase |= AnyCase[End];
      Word = &Words.analyse(Spelling, InAnyCase);
    }
    if (Covered <= Start && (Origins.empty() || Suspect[Origins[Start]]))
      S.Unknown.push_back(Start);
  }
}

/// Takes the longest runs of marks that are words, and drops the other marks.
void WordFinder::addMarks(std::u32string_view Marks, std::vector<Token> &Out) {
  while (!Marks.empty()) {
    size_t Length = std::min(Marks.size(), MaxMarks);
    while (Length > 0 && !isKnown(fromCodePoints(Marks.substr(0, Length)),
                                  /*InAnyCase=*/false, /*Whole=*/false))
      --Length;
    if (Length > 0)
      Out.push_back({fromCodePoints(Marks.substr(0, Length)), false});
    Marks.remove_prefix(std::max<size_t>(Length, 1));
  }
}

std::optional<std::vector<WordFinder::Token>>
WordFinder::reread(StringRef Text, bool InAnyCase, bool Whole) {
  std::u32string Letters = toCodePoints(Text);
  std::u32string_view All = Letters;
  size_t Leading = llvm::find_if_not(All, isPunctuation) - All.begin();
  size_t Trailing =
      llvm::find_if_not(llvm::reverse(All), isPunctuation) - All.rbegin();
  std::vector<Token> Out;
  if (Leading == All.size()) {
    addMarks(All, Out);
    return Out;
  }
  // The fewest marks come off first: "p.m.," is "p.m." if that is a word.
  auto Choices = [](size_t Marks) {
    SmallVector<size_t> Counts;
    for (size_t Count = 0; Count <= Marks;
         Count = Count == MaxMarks && Marks > MaxMarks ? Marks : Count + 1)
      Counts.push_back(Count);
    return Counts;
  };
  for (size_t Front : Choices(Leading))
    for (size_t Back : Choices(Trailing)) {
      std::string Core =
          fromCodePoints(All.substr(Front, All.size() - Front - Back));
      bool IsLastResort =
          AnyWord && InAnyCase && Front == Leading && Back == Trailing;
      bool IsKnown = isKnown(Core, InAnyCase, Whole);
      if (!IsKnown && !IsLastResort)
        continue;
      const std::string &Respelt = Words.analyse(Core, InAnyCase).Respelt;
      addMarks(All.substr(0, Front), Out);
      Out.push_back(
          {Respelt.empty() || !IsKnown ? Core : Respelt, InAnyCase && IsKnown});
      addMarks(All.substr(All.size() - Back), Out);
      return Out;
    }
  return std::nullopt;
}

/// A token that is part of a longer word is tried last, with \p Parts: mending
/// its neighbours may be all that it needs.
void WordFinder::retry(bool Parts) {
  std::vector<std::string> Old = std::exchange(S.Tokens, {});
  std::vector<bool> OldCase = std::exchange(AnyCase, {});
  std::vector<uint32_t> OldOrigins = std::exchange(Origins, {});
  ArrayRef<uint32_t> Unknown = S.Unknown;
  for (uint32_t I = 0; I < Old.size(); ++I) {
    std::optional<std::vector<Token>> Read;
    if (!Unknown.empty() && Unknown[0] == I) {
      Unknown = Unknown.drop_front();
      if (Words.analyse(Old[I], OldCase[I]).IsPart == Parts &&
          !(Read = reread(Old[I], /*InAnyCase=*/false, Parts)))
        Read = reread(Old[I], /*InAnyCase=*/true, Parts);
    }
    if (Read && (Read->size() != 1 || (*Read)[0].Text != Old[I] ||
                 (*Read)[0].AnyCase)) {
      S.Retries.push_back({Old[I], {}});
      for (const Token &Each : *Read)
        S.Retries.back().ReadAs.push_back(Each.Text);
    } else {
      Read = {{{std::move(Old[I]), OldCase[I]}}};
    }
    for (Token &Each : *Read) {
      S.Tokens.push_back(std::move(Each.Text));
      AnyCase.push_back(Each.AnyCase);
      if (!OldOrigins.empty())
        Origins.push_back(OldOrigins[I]);
    }
  }
}

void WordFinder::mend() {
  cover();
  for (bool Parts : {false, true})
    if (!S.Unknown.empty()) {
      retry(Parts);
      cover();
    }
}

std::vector<Sentence::Retry> tug::mendTokens(std::vector<InputToken> &Tokens,
                                             const llvm::BitVector &Suspect,
                                             bool AnyWord, Vocabulary &Words,
                                             Budget &Allowance) {
  Sentence S;
  for (const InputToken &Each : Tokens)
    S.Tokens.push_back(Each.Form);
  WordFinder Finder(S, Words, Allowance);
  llvm::append_range(Finder.Origins, llvm::seq<uint32_t>(0, Tokens.size()));
  Finder.Suspect = Suspect;
  Finder.AnyWord = AnyWord;
  Finder.mend();
  std::vector<InputToken> Old = std::exchange(Tokens, {});
  for (uint32_t I = 0; I < S.Tokens.size(); ++I)
    Tokens.push_back({S.Tokens[I],
                      I,
                      I + 1,
                      Old[Finder.Origins[I]].Origin,
                      I,
                      {},
                      Finder.isInAnyCase(I)});
  return S.Retries;
}

void tug::findWords(Sentence &S, Vocabulary &Words, bool Exact,
                    Budget &Allowance) {
  WordFinder Finder(S, Words, Allowance);
  if (Exact)
    Finder.cover();
  else
    Finder.mend();
  for (std::string &Token : S.Tokens)
    if (StringRef Plain = Words.composed(Token); Plain != Token)
      Token = Plain.str();
}
