//===- TaggerModel.cpp - The model of a grammar's tagger ------------------===//
//
// A model is text, in the format of ACE's tagger. Its weights are logarithms.
//
//   tags N          then for each:  number tag count weight
//   words N         then for each:  number "word" count K
//                   and K lines:    > number tag weight
//   hmm states N    then for each:  state tag previous K
//                   and K lines:    > the-one-before-that weight
//
//===----------------------------------------------------------------------===//

#include "tug/Image/TaggerModel.h"
#include "tug/Passes/Passes.h"
#include "tug/Support/Limits.h"
#include <charconv>
#include <cmath>

using namespace tug;

namespace {
/// After an error every read gives nothing, so each loop checks once.
class ModelReader {
public:
  ModelReader(TableBuilder &Out, const ast::ModelDecl &Decl, Diagnostics &Diags)
      : Out(Out), Decl(Decl), Diags(Diags), Lines(Decl.Lines) {}
  void run();

private:
  void readTags();
  void readWords();
  void readStates();
  /// Goes to the next line, which has to read as \p Form does.
  void beginLine(StringRef Form);
  void fail(const Twine &Detail = "");
  StringRef field();
  void expect(StringRef Word) {
    if (field() != Word)
      fail();
  }
  uint32_t number(uint64_t Bound = NoIndex);
  LogWeight weight();

  TableBuilder &Out;
  const ast::ModelDecl &Decl;
  Diagnostics &Diags;
  ArrayRef<ast::Name> Lines;
  SourceRange Here;
  StringRef Rest, Wanted;
  bool Failed = false;
};
} // namespace

void ModelReader::fail(const Twine &Detail) {
  if (!std::exchange(Failed, true))
    Diags.error(Here ? Here : Decl.Range,
                "in the tagger's model, expected a line '" + Wanted + "'" +
                    Detail);
}

void ModelReader::beginLine(StringRef Form) {
  if (!field().empty())
    fail(", and no more");
  Wanted = Form;
  Lines = Lines.drop_while(
      [](const ast::Name &Line) { return Line.Text.trim().empty(); });
  if (Lines.empty())
    return fail(" after this, where the model ends");
  Rest = Lines[0].Text;
  Here = Lines[0].Range;
  Lines = Lines.drop_front();
}

StringRef ModelReader::field() {
  auto IsBlank = [](char C) { return C == ' ' || C == '\t'; };
  Rest = Rest.drop_while(IsBlank);
  StringRef Text = Rest.take_until(IsBlank);
  Rest = Rest.drop_front(Text.size());
  return Text;
}

uint32_t ModelReader::number(uint64_t Bound) {
  uint32_t Value = 0;
  if (field().getAsInteger(10, Value))
    fail();
  else if (Value >= Bound)
    fail(", with a number below " + Twine(Bound) + " where it has " +
         Twine(Value));
  return Failed ? 0 : Value;
}

LogWeight ModelReader::weight() {
  StringRef Text = field();
  double Value = 0;
  auto [End, Problem] = std::from_chars(Text.begin(), Text.end(), Value);
  if (Problem != std::errc() || End != Text.end() || Value > 2000)
    fail();
  return Value > -2000 && !Failed ? LogWeight(std::llround(Value * 1e6))
                                  : Impossible;
}

void ModelReader::readTags() {
  beginLine("tags COUNT");
  expect("tags");
  bool HasBoundary = false;
  for (uint32_t I = 0, Count = number(limits::Tags + 1); I < Count && !Failed;
       ++I) {
    beginLine("NUMBER TAG COUNT WEIGHT");
    if (number() != I)
      fail(" with the number " + Twine(I));
    StringRef Name = field();
    HasBoundary |= Name == BoundaryTag;
    number();
    Out.Tags.push_back({Out.addText(Name), weight()});
  }
  if (!HasBoundary)
    fail(" for the tag '" + BoundaryTag + "', which begins each sentence");
}

void ModelReader::readWords() {
  beginLine("words COUNT");
  expect("words");
  std::vector<std::pair<std::string, TaggedWord>> Words;
  for (uint32_t Left = number(); Left > 0 && !Failed; --Left) {
    beginLine("NUMBER \"WORD\" COUNT LINES");
    number();
    Rest = Rest.ltrim();
    size_t End = Rest.consume_front("\"") ? Rest.rfind('"') : StringRef::npos;
    if (End == StringRef::npos)
      return fail();
    std::string Key = taggerKey(Rest.take_front(End));
    Rest = Rest.drop_front(End + 1);
    number();
    TaggedWord New{
        {}, uint32_t(Out.TagWeights.size()), number(Out.Tags.size() + 1)};
    for (uint32_t I = 0; I < New.Count && !Failed; ++I) {
      beginLine("> NUMBER TAG WEIGHT");
      expect(">");
      uint32_t Tag = number(Out.Tags.size());
      field();
      Out.TagWeights.push_back({Tag, weight()});
    }
    Words.emplace_back(std::move(Key), New);
  }
  // Of words with one key, the first is found.
  llvm::stable_sort(Words, llvm::less_first());
  for (auto &[Key, Word] : Words) {
    Word.Key = Out.addText(Key);
    Out.TaggedWords.push_back(Word);
  }
}

void ModelReader::readStates() {
  size_t Tags = Out.Tags.size();
  Out.TagTransitions.assign(Tags * Tags * Tags, Impossible);
  beginLine("hmm states COUNT");
  expect("hmm");
  expect("states");
  for (uint32_t Left = number(); Left > 0 && !Failed; --Left) {
    beginLine("state TAG PREVIOUS LINES");
    expect("state");
    size_t Tag = number(Tags), Previous = number(Tags);
    for (uint32_t Count = number(); Count > 0 && !Failed; --Count) {
      beginLine("> TAG WEIGHT");
      expect(">");
      size_t Earlier = number(Tags);
      Out.TagTransitions[(Earlier * Tags + Previous) * Tags + Tag] = weight();
    }
  }
}

void ModelReader::run() {
  for (auto Read : {&ModelReader::readTags, &ModelReader::readWords,
                    &ModelReader::readStates})
    if (!Failed)
      (this->*Read)();
  if (!field().empty())
    fail(", and no more");
  for (const ast::Name &Line : Lines)
    if (!Line.Text.trim().empty() && !std::exchange(Failed, true))
      Diags.error(Line.Range,
                  "the tagger's model goes on after its last state");
}

void tug::readTaggerModel(CheckedGrammar &G, Diagnostics &Diags) {
  if (const ast::ModelDecl *Decl = G.Source.findModel(ast::ModelDecl::Tagger))
    ModelReader(G.Tables, *Decl, Diags).run();
}
