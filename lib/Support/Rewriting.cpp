//===- Rewriting.cpp - A tokenizer's rewriting of masked text -------------===//

#include "Rewriting.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include <set>

using namespace tug;

namespace {
/// A match, in characters. A group that took no part lies before the text.
class MaskedMatch {
public:
  MaskedMatch(const MaskedText &In, ArrayRef<int> Characters,
              Regex::Offsets Groups)
      : In(In), Characters(Characters), Groups(Groups) {}
  /// The marks of the replacement \p New; nothing if a mask forbids it.
  std::optional<std::string> carry(ArrayRef<RewriteRule::Piece> Pieces,
                                   size_t NumInOrder, StringRef New) const;

private:
  int at(size_t Index) const {
    return Index < Groups.size() && Groups[Index] != Regex::Unset
               ? Characters[Groups[Index]]
               : -1;
  }
  int begin(size_t Group) const { return at(2 * Group); }
  int end(size_t Group) const { return at(2 * Group + 1); }
  std::string marks(int Begin, int End) const;
  bool isMasked(int Begin, int End) const {
    return llvm::any_of(marks(Begin, End),
                        [](char Mark) { return Mark != MaskedText::Free; });
  }
  size_t lastClosedGroup() const;

  const MaskedText &In;
  ArrayRef<int> Characters;
  Regex::Offsets Groups;
};
} // namespace

/// The number of the character at each byte, and at the end.
static std::vector<int> numberCharacters(StringRef Text) {
  std::vector<int> Numbers;
  int Count = 0;
  for (char Byte : Text) {
    Numbers.push_back(Count);
    Count += (Byte & 0xC0) != 0x80;
  }
  Numbers.push_back(Count);
  return Numbers;
}

void MaskedText::traceOrigins() {
  int32_t Count = 0;
  Origins.assign(1, {0, 0});
  for (char Byte : Text) {
    Count += (Byte & 0xC0) != 0x80;
    Origins.push_back({Count - 1, Count});
  }
  Origins.push_back({Count, Count});
}

Error MaskedText::mask(Regex &Search) {
  return Search.forEachMatch(Text, [&](Regex::Offsets Groups) {
    Glued.resize(Text.size());
    for (size_t At = Groups[0] + 1; At < Groups[1]; ++At)
      Glued[At] = 1;
  });
}

/// The pairs of neighbouring bytes that masks hold together.
static std::string bonds(const MaskedText &In, size_t Begin) {
  std::string Pairs;
  for (size_t At = Begin; At < In.Text.size(); ++At)
    if (In.Glued[At])
      Pairs += {At ? In.Text[At - 1] : '\0', In.Text[At]};
  return Pairs;
}

/// Whether putting \p New for the match would change or part what is masked.
static bool breaksMask(const MaskedText &In, size_t Begin, size_t End,
                       const MaskedText &New) {
  size_t Before = Begin > 0;
  MaskedText Around{In.Text.substr(Begin - Before, Before + End - Begin + 1),
                    In.Glued.substr(Begin - Before, Before + End - Begin + 1)};
  std::string Old = bonds(Around, Before);
  Around.Text.replace(Before, End - Begin, New.Text);
  Around.Glued.replace(Before, End - Begin, New.Glued);
  return !Old.empty() && bonds(Around, Before) != Old;
}

Error MaskedText::protect(Regex &Search) {
  std::vector<int> Characters;
  return Search.forEachMatch(Text, [&](Regex::Offsets Groups) {
    if (Characters.empty())
      Characters = numberCharacters(Text);
    Marks.resize(Characters.back(), Free);
    size_t Begin = Characters[Groups[0]], End = Characters[Groups[1]];
    if (Begin < Marks.size() && Marks[Begin] == Free)
      Marks[Begin] = Begins;
    while (++Begin < End)
      Marks[Begin] = Inside;
  });
}

std::string MaskedMatch::marks(int Begin, int End) const {
  std::string Marks;
  for (int At = Begin; At < End; ++At)
    Marks +=
        size_t(At) < In.Marks.size() ? In.Marks[At] : char(MaskedText::Free);
  return Marks;
}

size_t MaskedMatch::lastClosedGroup() const {
  size_t Last = 0;
  for (size_t Group = 1; 2 * Group < Groups.size(); ++Group)
    if (begin(Group) >= 0 && (!Last || begin(Group) >= end(Last)))
      Last = Group;
  return Last;
}

/// What has to stay the same of a stretch of text: the parts of masks that
/// reach out of it at each end, and the masks between.
static auto maskedParts(const std::u32string &Text, StringRef Marks,
                        bool GoesOn) {
  auto IsInside = [](char Mark) { return Mark == MaskedText::Inside; };
  size_t Left = Marks.take_while(IsInside).size(),
         Right = llvm::find_if_not(llvm::reverse(Marks), IsInside) -
                 llvm::reverse(Marks).begin();
  Right = GoesOn ? Right : 0;
  std::multiset<std::u32string> Between;
  for (size_t At = Left; At + Right < Text.size(); ++At)
    if (Marks[At] == MaskedText::Begins) {
      // PyDelphin compares a mask only as far as its length is from the start
      // of the stretch.
      size_t Length = 1 + Marks.drop_front(At + 1).take_while(IsInside).size();
      Between.insert(Text.substr(At, Length - std::min(Length, At)));
    }
  return std::tuple(Text.substr(0, Left), Between,
                    Text.substr(Text.size() - Right));
}

std::optional<std::string>
MaskedMatch::carry(ArrayRef<RewriteRule::Piece> Pieces, size_t NumInOrder,
                   StringRef New) const {
  std::string Marks;
  ArrayRef<RewriteRule::Piece> InOrder = Pieces.take_front(NumInOrder);
  const auto *First =
      llvm::find_if(InOrder, [](auto &Each) { return Each.Group != NoIndex; });
  // Each piece stands for the text up to the next group.
  int Here = begin(0),
      Next = First == InOrder.end() ? end(0) : begin(First->Group);
  for (const RewriteRule::Piece &Each : InOrder) {
    if (Each.Group != NoIndex) {
      Marks += marks(Here, Here + end(Each.Group) - begin(Each.Group));
      Next = Each.Group < lastClosedGroup() ? begin(Each.Group + 1) : end(0);
    } else if (isMasked(Here, Next)) {
      return std::nullopt;
    } else {
      Marks.append(toCodePoints(Each.Literal).size(), MaskedText::Free);
    }
    Here = Next;
  }
  for (const RewriteRule::Piece &Each : Pieces.drop_front(NumInOrder))
    if (isMasked(Here, end(0)) ||
        (Each.Group != NoIndex && isMasked(begin(Each.Group), end(Each.Group))))
      return std::nullopt;

  std::u32string Text = toCodePoints(New);
  Marks.resize(Text.size(), MaskedText::Free);
  bool GoesOn = marks(end(0), end(0) + 1)[0] == MaskedText::Inside;
  if (isMasked(begin(0), end(0)) &&
      maskedParts(toCodePoints(StringRef(In.Text).slice(Groups[0], Groups[1])),
                  marks(begin(0), end(0)),
                  GoesOn) != maskedParts(Text, Marks, GoesOn))
    return std::nullopt;
  return Marks;
}

/// Takes what follows the backslash of \1, \12 or \g<name>.
static std::optional<unsigned> takeGroup(StringRef &Text, const Regex &Search) {
  unsigned Number = 0;
  if (auto [Name, Rest] = Text.substr(2).split('>'); Text.startswith("g<")) {
    std::optional<unsigned> Group =
        Name.getAsInteger(10, Number) ? Search.findGroup(Name) : Number;
    if (Group)
      Text = Rest;
    return Group;
  }
  for (size_t Digits : {2, 1})
    if (Text.size() >= Digits &&
        !Text.take_front(Digits).getAsInteger(10, Number) &&
        (Digits == 1 || (Number >= 10 && Number <= Search.numGroups()))) {
      Text = Text.drop_front(Digits);
      return Number;
    }
  return std::nullopt;
}

RewriteRule::RewriteRule(Regex Pattern, StringRef Text)
    : Search(std::move(Pattern)) {
  for (unsigned NumGroups = 0; !Text.empty();) {
    char C = Text[0];
    Text = Text.drop_front();
    if (std::optional<unsigned> Group =
            C == '\\' ? takeGroup(Text, Search) : std::nullopt) {
      Pieces.push_back({*Group});
      if (*Group == ++NumGroups)
        NumInOrder = Pieces.size();
      continue;
    }
    if (C == '\\' && !Text.consume_front("\\") && Text.consume_front("t"))
      C = '\t';
    if (Pieces.empty() || Pieces.back().Group != NoIndex)
      Pieces.push_back({NoIndex});
    Pieces.back().Literal += C;
  }
}

/// A group in its own place keeps its origins. All else comes from the whole
/// stretch between the groups around it.
void RewriteRule::traceOrigins(const MaskedText &Old, Regex::Offsets Groups,
                               std::vector<CharSpan> &Out) const {
  size_t Here = Groups[0], Inserted = 0;
  auto InsertUpTo = [&](size_t End) {
    Out.insert(Out.end(), std::exchange(Inserted, 0),
               Old.origin(Here, std::max(Here, End)));
  };
  for (const Piece &Each : Pieces) {
    Inserted += Each.Literal.size();
    size_t At = size_t(2) * Each.Group;
    if (At >= Groups.size() || Groups[At] == Regex::Unset)
      continue;
    if (size_t(&Each - Pieces.data()) >= NumInOrder) {
      Inserted += Groups[At + 1] - Groups[At];
      continue;
    }
    InsertUpTo(Groups[At]);
    Here = Groups[At + 1];
    llvm::append_range(Out, ArrayRef<CharSpan>(Old.Origins)
                                .slice(Groups[At] + 1, Here - Groups[At]));
  }
  InsertUpTo(Groups[1]);
}

Error RewriteRule::apply(MaskedText &Sentence) {
  constexpr size_t MaxBytes = 2 * limits::SentenceBytes;
  StringRef Text = Sentence.Text;
  MaskedText Out;
  std::vector<int> Characters;
  size_t Copied = 0;
  bool Applies = false;
  auto CopyUpTo = [&](size_t End) {
    Out.Text += Text.slice(Copied, End);
    Out.Glued += StringRef(Sentence.Glued).slice(Copied, End);
    if (!Sentence.Origins.empty())
      llvm::append_range(Out.Origins,
                         ArrayRef<CharSpan>(Sentence.Origins)
                             .slice(Copied + Applies, End - Copied + !Applies));
    if (!Characters.empty())
      Out.Marks +=
          StringRef(Sentence.Marks).slice(Characters[Copied], Characters[End]);
  };
  Error E = Search.forEachMatch(Text, [&](Regex::Offsets Groups) {
    MaskedText New;
    for (const Piece &Each : Pieces) {
      if (Out.Text.size() + New.Text.size() > MaxBytes)
        break;
      if (size_t At = size_t(2) * Each.Group; At < Groups.size()) {
        New.Text += Text.slice(Groups[At], Groups[At + 1]);
        New.Glued +=
            StringRef(Sentence.Glued).slice(Groups[At], Groups[At + 1]);
      }
      New.Text += Each.Literal;
      New.Glued.resize(Sentence.Glued.empty() ? 0 : New.Text.size());
    }
    if (!Sentence.Glued.empty() &&
        breaksMask(Sentence, Groups[0], Groups[1], New))
      return;
    std::optional<std::string> Marks = "";
    if (!Sentence.Marks.empty()) {
      if (Characters.empty())
        Characters = numberCharacters(Text);
      Marks = MaskedMatch(Sentence, Characters, Groups)
                  .carry(Pieces, NumInOrder, New.Text);
    }
    if (!Marks)
      return;
    CopyUpTo(Groups[0]);
    Out.Text += New.Text;
    Out.Glued += New.Glued;
    Out.Marks += *Marks;
    if (!Sentence.Origins.empty() && Out.Text.size() <= MaxBytes)
      traceOrigins(Sentence, Groups, Out.Origins);
    Copied = Groups[1];
    Applies = true;
  });
  if (E || !Applies)
    return E;
  CopyUpTo(Text.size());
  if (Out.Text.size() > MaxBytes)
    return makeError("the rule for '" + Search.pattern() +
                     "' makes the sentence grow without end");
  if (!Sentence.Origins.empty())
    Out.Origins.push_back(Sentence.Origins.back());
  Sentence = std::move(Out);
  return Error::success();
}
