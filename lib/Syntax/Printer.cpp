//===- Printer.cpp - The AST as .tug text ---------------------------------===//

#include "tug/Syntax/Printer.h"
#include "tug/Support/Quoting.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;
using namespace tug::ast;

static constexpr size_t LineWidth = 80;

template <class Range, class Fn>
static std::string joined(const Range &Items, StringRef Separator, Fn Print) {
  std::string Out;
  llvm::ListSeparator Between(Separator);
  for (const auto &Item : Items)
    (Out += StringRef(Between)) += Print(Item);
  return Out;
}

static std::string printNames(ArrayRef<Name> Names, StringRef Separator) {
  return joined(Names, Separator,
                [](const Name &N) { return quoteName(N.Text); });
}

/// With an \p Indent, an AVM that is too long has a feature a line.
static std::string print(const Term &T, std::optional<size_t> Indent) {
  auto Part = [&](const Term &Inner) { return print(Inner, Indent); };
  auto Operand = [&](const Term &Inner) {
    return Inner.What == Term::Append ? "(" + Part(Inner) + ")" : Part(Inner);
  };
  switch (T.What) {
  case Term::Type:
    return quoteName(T.Text);
  case Term::Union:
    return joined(T.Parts, "|", Part);
  case Term::String:
  case Term::Terminal:
    return quoteString(T.Text);
  case Term::Tag:
    return "#" + quoteName(T.Text);
  case Term::Feature: {
    const Term &Value = T.Parts[0];
    bool IsPath = Value.What == Term::Avm && Value.Parts.size() == 1;
    return quoteName(T.Text) +
           (IsPath ? "." + Part(Value.Parts[0]) : " " + Part(Value));
  }
  case Term::Avm: {
    std::vector<std::string> Features;
    size_t Length = Indent.value_or(0) + 16;
    for (const Term &Feature : T.Parts)
      Length += Features
                    .emplace_back(print(
                        Feature, Indent ? std::optional(*Indent + 2) : Indent))
                    .size() +
                2;
    if (!Indent || Length <= LineWidth || Features.size() == 1)
      return "[" + llvm::join(Features, ", ") + "]";
    std::string Break = "\n" + std::string(*Indent + 2, ' ');
    return "[" + Break + llvm::join(Features, "," + Break) + "]";
  }
  case Term::List:
    return "<" + joined(T.Parts, ", ", Part) + ">";
  case Term::OpenList: {
    std::string Tail = Part(T.Parts.back());
    return "<" + joined(ArrayRef<Term>(T.Parts).drop_back(), ", ", Part) +
           ", ..." + (Tail == "[]" ? "" : Tail) + ">";
  }
  case Term::Conjunction: {
    std::string Out = Operand(T.Parts[0]);
    for (size_t I = 1; I < T.Parts.size(); ++I) {
      bool Attaches =
          T.Parts[I].What == Term::Avm && T.Parts[I - 1].What <= Term::Union;
      Out += (Attaches ? "" : " & ") + Operand(T.Parts[I]);
    }
    return Out;
  }
  case Term::Each:
    return "each " + Part(T.Parts[0]);
  case Term::Not:
    return "!" + Part(T.Parts[0]);
  case Term::Alternatives:
    return "(" + joined(T.Parts, " or ", Part) + ")";
  case Term::Append:
    return joined(T.Parts, " ++ ", Operand);
  case Term::Aside:
  case Term::Carry:
    break;
  case Term::Macro:
    return "@" + quoteName(T.Text) +
           (T.Parts.empty() ? "" : "(" + joined(T.Parts, ", ", Part) + ")");
  }
  llvm_unreachable("this kind of term is never written");
}

std::string tug::printTerm(const Term &T) { return print(T, std::nullopt); }

static std::string printBroken(const Term &T) { return print(T, 0); }

static std::string printCall(StringRef Relation, ArrayRef<Term> Arguments) {
  return quoteName(Relation) + "(" + joined(Arguments, ", ", printBroken) + ")";
}

static std::string printLabel(const Name &Label) {
  return Label.Text.empty() ? "" : quoteName(Label.Text) + ": ";
}

static std::string printHead(const RuleDecl &Decl) {
  auto PrintPattern = [](const AffixPattern &Pattern) {
    return joined(Pattern.Stem, " ", printTerm) +
           (Pattern.IsBorrowed ? "" : " -> ") +
           joined(Pattern.Form, " ", printTerm);
  };
  switch (Decl.What) {
  case RuleDecl::Phrase:
    return "rule " + printLabel(Decl.Id);
  case RuleDecl::Lexical:
    return "lexical " + printLabel(Decl.Id);
  case RuleDecl::Prefix:
  case RuleDecl::Suffix:
    return (Decl.What == RuleDecl::Prefix ? "prefix " : "suffix ") +
           quoteName(Decl.Id.Text) + " (" +
           joined(Decl.Patterns, ", ", PrintPattern) + "): ";
  case RuleDecl::Word:
    if (Decl.For != RuleDecl::Listed)
      return (Decl.For == RuleDecl::Generic ? "generic " : "unknown ") +
             quoteName(Decl.Id.Text) +
             (Decl.Pattern.Range ? " " + quoteString(Decl.Pattern.Text) : "") +
             ": ";
    return (Decl.Id.Text.empty() ? "word"
                                 : "entry " + quoteName(Decl.Id.Text)) +
           joined(Decl.Spellings, ",",
                  [](const Name &N) { return " " + quoteString(N.Text); }) +
           ": ";
  case RuleDecl::Empty:
    return "empty ";
  case RuleDecl::Start:
    return "start " + printLabel(Decl.Id);
  case RuleDecl::Trigger:
    return "trigger " + quoteName(Decl.Id.Text) + ": ";
  case RuleDecl::Label:
    return "label " + quoteString(Decl.Id.Text) + ": ";
  case RuleDecl::Principle:
    return "principle " + quoteName(Decl.Id.Text) + ": ";
  case RuleDecl::Clause:
    return "relation ";
  case RuleDecl::Wait:
    return "wait ";
  case RuleDecl::Map:
    return "map " + quoteName(Decl.Id.Text);
  case RuleDecl::Filter:
    return "filter " + quoteName(Decl.Id.Text);
  case RuleDecl::Respell:
    return "respell " + quoteName(Decl.Id.Text);
  case RuleDecl::Idiom:
    return "idiom " + quoteName(Decl.Id.Text);
  case RuleDecl::Idiomatic:
    return "idiomatic";
  }
  llvm_unreachable("unknown kind of rule");
}

static void printMapping(const RuleDecl &Decl, raw_ostream &OS) {
  ArrayRef<Term> Items = Decl.Daughters;
  const MappingParts &Parts = Decl.Parts;
  bool IsNamed = Decl.What != RuleDecl::Idiomatic;
  auto Print = [&](StringRef Before, ArrayRef<Term> Some) {
    if (!Some.empty())
      OS << Before << joined(Some, ", ", printBroken);
  };
  if (IsNamed)
    OS << (Items.empty() ? " = " + printBroken(Decl.Mother) : ":");
  Print(" ", Items.take_front(Parts.NumInputs));
  Print(" -> ", Items.drop_front(Parts.NumInputs + Parts.NumContexts));
  Print(IsNamed ? " beside " : " unless ",
        Items.slice(Parts.NumInputs, Parts.NumContexts));
  if (Parts.Positions.Range)
    OS << " at " << quoteString(Parts.Positions.Text);
  if (Parts.Next.Range)
    OS << " then " << quoteName(Parts.Next.Text);
}

void tug::printRule(const RuleDecl &Decl, raw_ostream &OS) {
  OS << printHead(Decl);
  if (Decl.isMapping()) {
    printMapping(Decl, OS);
  } else if (Decl.What == RuleDecl::Principle) {
    OS << printBroken(Decl.Mother) << " => " << printBroken(Decl.Daughters[0]);
  } else if (Decl.hasMother()) {
    OS << printBroken(Decl.Mother);
    for (size_t I = 0; I < Decl.Daughters.size(); ++I) {
      DaughterMarks Marks = Decl.marks(I);
      OS << (I == 0             ? (Decl.From ? " from " : " -> ")
             : Marks.IsAdjacent ? " << "
             : Decl.Chained[I]  ? " < "
                                : ", ")
         << (Marks.IsLiberated ? "~" : "") << printBroken(Decl.Daughters[I])
         << StringRef(&Marks.Repeat, Marks.Repeat != 0);
    }
  } else {
    OS << printCall(Decl.Id.Text, Decl.Daughters);
  }
  if (!Decl.Goals.empty())
    OS << " where " << joined(Decl.Goals, ", ", [](const Call &Goal) {
      return printCall(Goal.Relation.Text, Goal.Arguments);
    });
  OS << (Decl.Cost != 0 ? " costs " + printWeight(Decl.Cost) : "") << ";\n";
}

static void printType(const TypeDecl &Type, StringRef Sign, raw_ostream &OS) {
  OS << "type " << quoteName(Type.Id.Text) << Sign
     << (Type.Parents.empty() ? "" : " ") << printNames(Type.Parents, ", ")
     << (Type.Constraint.Parts.empty() ? ""
                                       : " " + printBroken(Type.Constraint))
     << ";\n";
}

static void printTokenizer(const TokenizerDecl &Decl, raw_ostream &OS) {
  OS << "tokenizer";
  unsigned Depth = 1;
  bool First = true;
  for (const TokenizerStep &Step : llvm::make_first_range(Decl.Steps)) {
    if (Step.Op == TokenizerOp::End) {
      OS << ')';
      --Depth;
      continue;
    }
    (OS << (First ? "\n" : ",\n")).indent(2 * Depth);
    First = Step.Op == TokenizerOp::Repeat;
    Depth += First;
    if (First)
      OS << "repeat (";
    else if (Step.Op == TokenizerOp::Rewrite)
      OS << "rewrite " << quoteString(Step.Pattern) << " -> "
         << quoteString(Step.Replacement);
    else
      OS << (Step.Op == TokenizerOp::Mask      ? "mask "
             : Step.Op == TokenizerOp::Protect ? "protect "
                                               : "split ")
         << quoteString(Step.Pattern);
  }
  OS << ";\n";
}

static void printRestriction(const RestrictionDecl &Decl, raw_ostream &OS) {
  static constexpr const char *Keywords[] = {
      "spanning", "fragment", "omit parsing:", "omit realizing:"};
  OS << Keywords[Decl.What] << ' ' << quoteName(Decl.Rule.Text) << ";\n";
}

void tug::printGrammar(const Grammar &G, raw_ostream &OS,
                       function_ref<void(const RuleDecl &)> PrintRule) {
  llvm::ListSeparator Gap("\n");
  auto Section = [&](const auto &Declarations) -> auto & {
    if (!Declarations.empty())
      OS << Gap;
    return Declarations;
  };
  for (const OptionDecl &Option : Section(G.Options))
    OS << "option " << quoteName(Option.Id.Text) << " = "
       << quoteName(Option.Value.Text) << ";\n";
  for (const PathsDecl &Decl : Section(G.PathLists))
    OS << (Decl.isRole() ? "path " : "") << Decl.keyword()
       << (Decl.isRole() ? " =" : "")
       << joined(
              Decl.Paths, Decl.What == PathsDecl::Depend ? " ->" : ",",
              [](ArrayRef<Name> Path) { return " " + printNames(Path, "."); })
       << ";\n";
  for (const RestrictionDecl &Decl : Section(G.Restrictions))
    printRestriction(Decl, OS);
  for (const TokenizerDecl &Decl : Section(G.Tokenizers))
    printTokenizer(Decl, OS);
  for (const TypeDecl &Type : Section(G.Types))
    printType(Type, Type.Parents.empty() ? "" : " :", OS);
  for (const TypeDecl &Type : Section(G.Addenda))
    printType(Type, " +=", OS);
  for (const MacroDecl &Macro : Section(G.Macros)) {
    std::string Parameters = joined(Macro.Parameters, ", ", [](const Name &N) {
      return "#" + quoteName(N.Text);
    });
    OS << "macro " << quoteName(Macro.Id.Text)
       << (Parameters.empty() ? "" : "(" + Parameters + ")") << " = "
       << printBroken(Macro.Body) << ";\n";
  }
  for (const LetterSetDecl &Set : Section(G.LetterSets))
    OS << (Set.IsWildCard ? "wildcard " : "letters ") << quoteName(Set.Id.Text)
       << " = " << quoteString(Set.Letters) << ";\n";
  for (const LPDecl &LP : Section(G.LPRules))
    OS << "lp " << printLabel(LP.Id) << joined(LP.Sides, " < ", printBroken)
       << (LP.Cost ? " costs " + printWeight(*LP.Cost) : "") << ";\n";
  for (const RuleDecl &Decl : Section(G.Rules)) {
    if (Decl.IsLeftOut)
      continue;
    if (PrintRule)
      PrintRule(Decl);
    else
      printRule(Decl, OS);
    if (Decl.OmittedInParsing)
      printRestriction({Decl.Id, RestrictionDecl::NotParsed}, OS);
    if (Decl.OmittedInRealizing)
      printRestriction({Decl.Id, RestrictionDecl::NotRealized}, OS);
  }
  for (const IrregularDecl &Form : Section(G.Irregulars))
    OS << "irregular " << quoteName(Form.Rule.Text) << ": "
       << quoteString(Form.Stem)
       << (Form.Form.empty() ? "" : " -> " + quoteString(Form.Form)) << ";\n";
  for (const ModelDecl &Decl : Section(G.Models))
    OS << Decl.keyword() << (Decl.Lines.empty() ? " = \"\"" : " =")
       << joined(
              Decl.Lines, ",",
              [](const Name &Line) { return "\n  " + quoteString(Line.Text); })
       << ";\n";
}
