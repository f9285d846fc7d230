//===- Spelling.cpp - TDL's affixes, letter sets and irregular forms ------===//

#include "Spelling.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringMap.h"

using namespace tug;
using namespace tug::ast;

/// Takes characters up to one in \p Stops that no backslash escapes.
static StringRef takeUntil(StringRef &Text, StringRef Stops) {
  size_t End = 0;
  while (End < Text.size() && !Stops.contains(Text[End]))
    End += 1 + (Text[End] == '\\');
  StringRef Taken = Text.take_front(End);
  Text = Text.substr(End);
  return Taken;
}

/// Parts "left right" at its first blank. The right may have more.
static std::pair<StringRef, StringRef> splitPair(StringRef Inside) {
  Inside = Inside.ltrim();
  StringRef Left = takeUntil(Inside, " \t\n");
  StringRef Right = Inside.trim();
  // Keep a last blank that is escaped.
  if ((Right.size() - Right.rtrim('\\').size()) % 2)
    Right = Inside.ltrim().take_front(Right.size() + 1);
  return {Left, Right};
}

static void takeLetter(StringRef &Text, std::string &Out) {
  if (Text.size() > 1)
    Text.consume_front("\\");
  appendCodePoint(Out, takeCodePoint(Text));
}

void tdl::addLetterSet(const Name &Declaration, Grammar &Out) {
  StringRef Text = Declaration.Text.drop_front(2);
  auto [Variable, Members] = splitPair(
      Text.drop_back().rtrim().drop_back().substr(Text.find('(') + 1));
  std::string Letters;
  while (!Members.empty())
    takeLetter(Members, Letters);
  // A later declaration of a set replaces an earlier one.
  StringRef Name = Variable;
  llvm::erase_if(Out.LetterSets,
                 [&](const LetterSetDecl &Set) { return Set.Id.Text == Name; });
  Out.LetterSets.push_back(
      {{Name, Declaration.Range}, Out.save(Letters), Name.startswith("?")});
}

static Letters readLetters(StringRef Text, SourceRange Range, Grammar &Out) {
  Letters Parts;
  std::string Literal;
  auto EndLiteral = [&] {
    Parts.push_back(
        {Term::String, Out.save(std::exchange(Literal, {})), Range});
  };
  while (!Text.empty() && (Text != "*" || !Parts.empty() || !Literal.empty())) {
    StringRef After = Text.drop_front();
    if (!After.empty())
      takeCodePoint(After);
    StringRef Variable = Text.drop_back(After.size());
    // ACE has no wild cards, so grammars for it may mean a plain '?'.
    bool IsSet = Variable.size() > 1 &&
                 (Text[0] == '!' ||
                  llvm::any_of(Out.LetterSets, [&](const LetterSetDecl &Set) {
                    return Set.Id.Text == Variable;
                  }));
    if (!IsSet) {
      takeLetter(Text, Literal);
      continue;
    }
    if (!Literal.empty())
      EndLiteral();
    Parts.push_back({Term::Type, Variable, Range});
    Text = After;
  }
  if (!Literal.empty() || Parts.empty())
    EndLiteral();
  return Parts;
}

void tdl::addAffix(Loader &L, const Name &Affix, RuleDecl &Decl) {
  Decl.What =
      Affix.Text.startswith("%prefix") ? RuleDecl::Prefix : RuleDecl::Suffix;
  for (StringRef Text = Affix.Text; !Text.empty();) {
    Text = Text.substr(Text.find('(') + 1);
    auto [Stem, Form] = splitPair(takeUntil(Text, ")"));
    Text = Text.substr(1).ltrim();
    if (Form.empty())
      L.Diags.error(Affix.Range, "an affix pattern has two parts, as in (* s)");
    Decl.Patterns.push_back({readLetters(Stem, Affix.Range, L.Out),
                             readLetters(Form, Affix.Range, L.Out)});
    const AffixPattern &New = Decl.Patterns.back();
    for (const Term &Set : New.Stem)
      if (Set.What == Term::Type && Set.Text[0] == '!' &&
          llvm::none_of(New.Form, [&](const Term &T) {
            return T.What == Term::Type && T.Text == Set.Text;
          }))
        L.Diags.warning(Warning::Ace, Affix.Range,
                        "letter set '" + Set.Text +
                            "' stands on the left alone; tug tries each of its "
                            "letters, where ACE puts in none");
  }
}

void tdl::addIrregularForms(Loader &L, const SourceFile &File,
                            StringRef RuleSuffix) {
  llvm::StringMap<RuleDecl *> Rules;
  for (RuleDecl &Decl : L.Out.Rules)
    if (Decl.isLexicalRule())
      Rules[Decl.Id.Text.lower()] = &Decl;
  for (StringRef Text = File.Text, Line; !Text.empty();) {
    std::tie(Line, Text) = Text.split('\n');
    auto Words = splitAtSpace(Line);
    if (Words.empty() || Words[0].startswith("\"") || Words[0].startswith(";"))
      continue;
    if (Words.size() < 3) {
      L.Diags.warning(Warning::Ace, File.range(Line),
                      "expected a form, a rule and a stem; as in ACE, this "
                      "line is passed over");
      continue;
    }
    std::string RuleName = (Words[1] + RuleSuffix).str();
    RuleDecl *Decl = Rules.lookup(StringRef(RuleName).lower());
    if (!Decl) {
      L.Diags.warning(
          Warning::DeadRule, File.range(Words[1]),
          "this irregular form can never apply: there is no lexical rule '" +
              RuleName + "'");
      continue;
    }
    // A rule without an affix leaves all other stems as they are.
    if (Decl->What == RuleDecl::Lexical) {
      Decl->What = RuleDecl::Suffix;
      Letters Nothing{{Term::String, "", Decl->Range}};
      Decl->Patterns.push_back({Nothing, Nothing});
    }
    L.Out.Irregulars.push_back(
        {{Decl->Id.Text, File.range(Words[1])}, Words[2], Words[0]});
  }
}
