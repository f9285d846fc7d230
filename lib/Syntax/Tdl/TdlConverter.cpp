//===- TdlConverter.cpp - From a TDL parse tree to terms ------------------===//

#include "TdlConverter.h"
#include "tug/Support/Unicode.h"

using namespace tug;
using namespace tug::ast;
using antlr4::tree::ParseTree;
using generated::TdlParser;

namespace {
struct TdlConverter {
  SourceRange range(ParseTree *Tree) const {
    return File.range(Stream.text(Tree));
  }
  std::vector<Term> terms(ParseTree *Tree);
  Term conjunction(ParseTree *Tree) {
    return conjoin(terms(Tree), range(Tree));
  }
  Term term(TdlParser::TermContext *Tree);
  Term string(StringRef Text, SourceRange Range);
  Term avm(TdlParser::AvmContext *Tree);
  Term items(TdlParser::ItemsContext *Tree, SourceRange Range);
  Term tag(StringRef Name, SourceRange Range);
  Term consList(TdlParser::ConsListContext *Tree);
  Term diffList(TdlParser::DiffListContext *Tree);

  Loader &L;
  const SourceFile &File;
  const StatementStream &Stream;
  const tdl::Definitions &Context;
  /// Keeps the tags of an addendum apart from those of its type.
  std::string TagSuffix;
  unsigned NumDiffLists = 0;
  /// How each tag was first written, by its name in lower case.
  llvm::StringMap<StringRef> Tags = {};
};
} // namespace

std::vector<Term> TdlConverter::terms(ParseTree *Tree) {
  std::vector<Term> Parts;
  for (size_t I = 0; I < Tree->children.size(); I += 2)
    Parts.push_back(
        term(static_cast<TdlParser::TermContext *>(Tree->children[I])));
  return Parts;
}

/// Whether two values clash whatever the types of the grammar are.
static bool clashPlainly(const Term &A, const Term &B) {
  if (A.What != B.What)
    return false;
  if (A.What == Term::Avm || A.What == Term::Feature)
    return A.Text == B.Text && A.Parts.size() == 1 && B.Parts.size() == 1 &&
           clashPlainly(A.Parts[0], B.Parts[0]);
  return A.What == Term::String
             ? A.Text != B.Text
             : A.What == Term::List && A.Parts.size() != B.Parts.size();
}

Term TdlConverter::avm(TdlParser::AvmContext *Tree) {
  Term Result{Term::Avm, {}, range(Tree)};
  for (size_t I = 1; I + 1 < Tree->children.size(); I += 2) {
    const std::vector<ParseTree *> &Pair = Tree->children[I]->children;
    SmallVector<Name> Path;
    for (size_t J = 0; J + 1 < Pair.size(); J += 2)
      Path.push_back(
          {L.Out.save(Stream.text(Pair[J]).upper()), range(Pair[J])});
    Term New = featureAt(Path, conjunction(Pair.back()));
    if (llvm::any_of(ArrayRef<Term>(Result.Parts).take_back(100),
                     [&](const Term &Old) { return clashPlainly(Old, New); }))
      L.Diags.warning(Warning::Ace, New.Range,
                      "this feature already has a value that clashes with this "
                      "one; as in ACE, the first holds");
    else
      Result.Parts.push_back(std::move(New));
  }
  return Result;
}

/// The items, and then the tail if they have one.
Term TdlConverter::items(TdlParser::ItemsContext *Tree, SourceRange Range) {
  Term Result{Term::List, {}, Range};
  if (!Tree)
    return Result;
  for (TdlParser::ConjunctionContext *Item : Tree->conjunction())
    Result.Parts.push_back(conjunction(Item));
  if (Tree->tail()) {
    Result.Parts.push_back(conjunction(Tree->tail()->conjunction()));
  } else if (Tree->ELLIPSIS()) {
    Result.Parts.push_back(
        {Term::Type, Context.typeName("list-type", "list"), Range});
  } else if (Tree->LAST_COMMA()) {
    L.Diags.warning(
        Warning::Ace, range(Tree->LAST_COMMA()),
        "as in ACE, this comma says that the list has at least one more item");
    Result.Parts.push_back(
        {Term::Type, Context.typeName("cons-type", "cons"), Range});
  } else {
    return Result;
  }
  Result.What = Term::OpenList;
  return Result;
}

Term TdlConverter::consList(TdlParser::ConsListContext *Tree) {
  Term List = items(Tree->items(), range(Tree));
  return List.What == Term::OpenList && List.Parts.size() == 1 ? List.Parts[0]
                                                               : List;
}

Term TdlConverter::diffList(TdlParser::DiffListContext *Tree) {
  SourceRange Range = range(Tree);
  // A name that no TDL coreference can have.
  Term End{Term::Tag, L.Out.save("end " + Twine(++NumDiffLists) + TagSuffix),
           Range};
  Term List = items(Tree->items(), Range);
  if (std::exchange(List.What, Term::OpenList) == Term::List)
    List.Parts.push_back(End);
  else
    List.Parts.back() = conjoin({End, List.Parts.back()}, Range);
  Term Avm = compose(Term::Avm, {}, Range,
                     compose(Term::Feature, "LIST", Range,
                             List.Parts.size() == 1 ? List.Parts[0] : List),
                     compose(Term::Feature, "LAST", Range, End));
  return compose(
      Term::Conjunction, {}, Range,
      Term{Term::Type, Context.typeName("diff-list-type", "diff-list"), Range},
      std::move(Avm));
}

/// As in ACE, a backslash stays in the string unless that is one quote, and a
/// line end with the blanks around it is one blank.
Term TdlConverter::string(StringRef Text, SourceRange Range) {
  if (Text == R"(\")")
    return {Term::String, Text.drop_front(), Range};
  if (!Text.contains('\n'))
    return {Term::String, Text, Range};
  std::string OneLine;
  for (size_t End = 0; (End = Text.find('\n')) != StringRef::npos;
       Text = Text.drop_front(End).ltrim())
    (OneLine += Text.take_front(End).rtrim()) += ' ';
  return {Term::String, L.Out.save(OneLine + Text), Range};
}

Term TdlConverter::tag(StringRef Name, SourceRange Range) {
  if (StringRef &First = Tags.try_emplace(Name.lower(), Name).first->second;
      !First.empty() && First != Name)
    L.Diags.warning(Warning::Ace, Range,
                    "as in ACE, '#" + Name + "' and '#" +
                        std::exchange(First, {}) + "' are two coreferences");
  return {Term::Tag, L.Out.save(Name + TagSuffix), Range};
}

Term TdlConverter::term(TdlParser::TermContext *Tree) {
  StringRef Text = Stream.text(Tree);
  SourceRange Range = range(Tree);
  ParseTree *Inner = Tree->children[0];
  switch (Tree->getStart()->getType()) {
  case TdlParser::IDENTIFIER:
    return {Term::Type, L.Out.save(Text.lower()), Range};
  case TdlParser::STRING:
    return string(Text.drop_front().drop_back(), Range);
  case TdlParser::SYMBOL:
    return string(L.Out.save(toUpperCase(Text.drop_front())), Range);
  case TdlParser::REGEX:
    return string(Text, Range);
  case TdlParser::COREFERENCE:
    return tag(Text.drop_front(), Range);
  case TdlParser::LBRACKET:
    return avm(static_cast<TdlParser::AvmContext *>(Inner));
  case TdlParser::LESS:
    return consList(static_cast<TdlParser::ConsListContext *>(Inner));
  default:
    return diffList(static_cast<TdlParser::DiffListContext *>(Inner));
  }
}

std::vector<Term> tdl::convertBody(Loader &L, const SourceFile &File,
                                   const StatementStream &Stream,
                                   TdlParser::ConjunctionContext *Body,
                                   const Definitions &Context,
                                   unsigned Addendum) {
  std::vector<Term> Terms =
      TdlConverter{L, File, Stream, Context,
                   Addendum ? " " + std::to_string(Addendum) : ""}
          .terms(Body);
  // A string at the top is the older kind of docstring.
  llvm::erase_if(Terms, [](const Term &T) { return T.What == Term::String; });
  return Terms;
}
