//===- TdlConverter.cpp - From a TDL parse tree to terms ------------------===//

#include "TdlConverter.h"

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
  Term consList(TdlParser::ConsListContext *Tree);
  Term diffList(TdlParser::DiffListContext *Tree);

  Loader &L;
  const SourceFile &File;
  const StatementStream &Stream;
  const tdl::Definitions &Context;
  /// Keeps the tags of an addendum apart from those of its type.
  std::string TagSuffix;
  unsigned NumDiffLists = 0;
};
} // namespace

std::vector<Term> TdlConverter::terms(ParseTree *Tree) {
  std::vector<Term> Parts;
  for (size_t I = 0; I < Tree->children.size(); I += 2)
    Parts.push_back(
        term(static_cast<TdlParser::TermContext *>(Tree->children[I])));
  return Parts;
}

Term TdlConverter::avm(TdlParser::AvmContext *Tree) {
  Term Result{Term::Avm, {}, range(Tree)};
  for (size_t I = 1; I + 1 < Tree->children.size(); I += 2) {
    const std::vector<ParseTree *> &Pair = Tree->children[I]->children;
    SmallVector<Name> Path;
    for (size_t J = 0; J + 1 < Pair.size(); J += 2)
      Path.push_back(
          {L.Out.save(Stream.text(Pair[J]).upper()), range(Pair[J])});
    Result.Parts.push_back(featureAt(Path, conjunction(Pair.back())));
  }
  return Result;
}

Term TdlConverter::consList(TdlParser::ConsListContext *Tree) {
  Term Result{Term::List, {}, range(Tree)};
  for (TdlParser::ConjunctionContext *Item : Tree->conjunction())
    Result.Parts.push_back(conjunction(Item));
  if (!Tree->ELLIPSIS() && !Tree->tail())
    return Result;
  Term Tail = Tree->tail() ? conjunction(Tree->tail()->conjunction())
                           : Term{Term::Type, Context.ListType, Result.Range};
  if (Result.Parts.empty())
    return Tail;
  Result.What = Term::OpenList;
  Result.Parts.push_back(std::move(Tail));
  return Result;
}

Term TdlConverter::diffList(TdlParser::DiffListContext *Tree) {
  SourceRange Range = range(Tree);
  // A name that no TDL coreference can have.
  Term End{Term::Tag, L.Out.save("end " + Twine(++NumDiffLists) + TagSuffix),
           Range};
  Term List{Term::OpenList, {}, Range};
  for (TdlParser::ConjunctionContext *Item : Tree->conjunction())
    List.Parts.push_back(conjunction(Item));
  List.Parts.push_back(End);
  Term Avm = compose(Term::Avm, {}, Range,
                     compose(Term::Feature, "LIST", Range,
                             List.Parts.size() == 1 ? End : List),
                     compose(Term::Feature, "LAST", Range, End));
  return compose(Term::Conjunction, {}, Range,
                 Term{Term::Type, Context.DiffListType, Range}, std::move(Avm));
}

/// As in ACE, a backslash stays in the string.
Term TdlConverter::string(StringRef Text, SourceRange Range) {
  std::string OneLine = Text.str();
  std::replace(OneLine.begin(), OneLine.end(), '\n', ' ');
  return {Term::String, OneLine == Text ? Text : L.Out.save(OneLine), Range};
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
    return string(Text.drop_front(), Range);
  case TdlParser::REGEX:
    return string(Text, Range);
  case TdlParser::COREFERENCE:
    return {Term::Tag, L.Out.save(Text.drop_front().lower() + TagSuffix),
            Range};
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
                                   bool IsAddendum) {
  return TdlConverter{L, File, Stream, Context,
                      IsAddendum ? "." + std::to_string(Context.All.size())
                                 : ""}
      .terms(Body);
}
