//===- ImageWriter.cpp - From the checked grammar to an image -------------===//

#include "tug/Emit/ImageWriter.h"
#include "Senses.h"
#include "tug/Emit/SourceArchive.h"
#include "tug/Image/Lexicon.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringMap.h"
#include <set>

using namespace tug;
using ast::RuleDecl;

namespace {
class ImageWriter {
public:
  explicit ImageWriter(CheckedGrammar &G)
      : G(G), Tables(G.Tables), Ids(G.Rules.size(), NoIndex) {}
  std::string run();

private:
  Rule record(CheckedRule &R) const;
  void writeRules();
  ListId listOf(function_ref<bool(const CheckedRule &)> Belongs);
  void writeRuleLists();
  void writeRelations();
  void writeWords();
  std::vector<uint32_t> symbolsOf(const ast::Letters &Parts, bool Composed);
  void writeSpelling();
  ListId featureList(ArrayRef<FeatureId> Features);
  void writePaths();
  std::string folded(StringRef Text) const {
    return G.Options.FoldCase ? foldCase(Text) : Text.str();
  }
  std::string spelt(StringRef Text) const { return toNFC(folded(Text)); }

  CheckedGrammar &G;
  TableBuilder &Tables;
  /// The offset of each rule's record.
  std::vector<uint32_t> Ids;
};
} // namespace

static RuleKind kindOf(RuleDecl::Kind What) {
  switch (What) {
  case RuleDecl::Phrase:
    return RuleKind::Phrase;
  case RuleDecl::Lexical:
    return RuleKind::Lexical;
  case RuleDecl::Prefix:
  case RuleDecl::Suffix:
    return RuleKind::Spelling;
  case RuleDecl::Start:
    return RuleKind::Start;
  case RuleDecl::Clause:
    return RuleKind::Clause;
  case RuleDecl::Label:
  case RuleDecl::Trigger:
    return RuleKind::Label;
  default:
    return What >= RuleDecl::Map ? RuleKind::Mapping : RuleKind::Entry;
  }
}

Rule ImageWriter::record(CheckedRule &R) const {
  Rule Out;
  Out.Kind = kindOf(R.Decl.What);
  // The lexicon has the lines of words, so that like words can share a record.
  Out.Line = R.is(RuleDecl::Word) ? 0 : G.Files.lineId(R.Decl.Range);
  Out.Name = R.is(RuleDecl::Clause) ? "" : R.Decl.Id.Text;
  Out.Needs = R.Needs;
  Out.Order = R.Order;
  Out.Key = R.Key;
  Out.Cost = R.Decl.Cost;
  Out.IsSpanning = R.IsSpanning;
  Out.IsFragment = R.IsFragment;
  Out.TakesStem =
      R.Decl.For != RuleDecl::Listed && !G.Options.KeepGenericSpelling;
  if (R.isOpen()) {
    R.Copies.resize(R.arity());
    R.Open.Copies = R.Copies;
    R.Open.Fits = R.Fits;
    Out.Open = &R.Open;
  } else {
    Out.Doubts = R.Doubts;
  }
  Out.Goals = R.Goals;
  Out.Decided = R.Decided;
  Out.Watched = R.Watched;
  Out.MergeGroup = R.MergeGroup;
  Out.TagNames = R.TagNames;
  Out.NumRoots = R.NumRoots + Out.readingSize();
  ArrayRef<Word> Graph = G.Graphs[R.Graph];
  if (R.MergeGroup != NoIndex)
    Out.Code = R.ReadingCode;
  else if (Graph.size() != R.NumRoots || !R.Goals.empty() || R.isOpen() ||
           Out.hasPrinciples() || R.is(RuleDecl::Clause) || R.Decl.isMapping())
    Out.Code = R.Code;
  else
    Out.Mother = TypeId(word::payload(Graph[0]));
  return Out;
}

/// Words come first, as small offsets are short in the lexicon.
void ImageWriter::writeRules() {
  llvm::StringMap<uint32_t> Shared;
  for (bool Words : {true, false})
    for (auto [R, Id] : llvm::zip(G.Rules, Ids)) {
      if (R.Graph == NoIndex || R.is(RuleDecl::Wait) ||
          R.is(RuleDecl::Word) != Words)
        continue;
      std::string Bytes = encodeRule(record(R));
      Id = Words ? Shared.try_emplace(Bytes, Tables.Rules.size()).first->second
                 : Tables.Rules.size();
      if (Id == Tables.Rules.size())
        llvm::append_range(Tables.Rules, Bytes);
    }
}

ListId ImageWriter::listOf(function_ref<bool(const CheckedRule &)> Belongs) {
  std::vector<uint32_t> Members;
  for (auto [R, Id] : llvm::zip(G.Rules, Ids))
    if (Id != NoIndex && Belongs(R))
      Members.push_back(Id);
  return Tables.addList(Members);
}

void ImageWriter::writeRuleLists() {
  auto OfKind = [&](RuleDecl::Kind What) {
    return listOf([&](const CheckedRule &R) { return R.is(What); });
  };
  Settings &S = Tables.options();
  S.PhraseRules = OfKind(RuleDecl::Phrase);
  S.LexicalRules = OfKind(RuleDecl::Lexical);
  S.Empties = listOf([](const CheckedRule &R) {
    return R.is(RuleDecl::Empty) ||
           (R.is(RuleDecl::Phrase) && R.Open.Optional == lowBits(R.arity()));
  });
  S.InterleavingRules =
      listOf([](const CheckedRule &R) { return R.Open.Interleaves; });
  S.KeyedRules = listOf([](const CheckedRule &R) { return R.Key != NoIndex; });
  S.SpanningRules = listOf([](const CheckedRule &R) { return R.IsSpanning; });
  S.AllStarts = OfKind(RuleDecl::Start);
  S.Starts = listOf([](const CheckedRule &R) {
    return R.is(RuleDecl::Start) && !R.Decl.OmittedInParsing;
  });
  for (MeaningRecord &Meaning : Tables.Meanings) {
    Meaning.Triggers = OfKind(RuleDecl::Trigger);
    Meaning.Starts = listOf([](const CheckedRule &R) {
      return R.is(RuleDecl::Start) && !R.Decl.OmittedInRealizing;
    });
  }
  S.Labels = OfKind(RuleDecl::Label);

  std::vector<std::vector<uint32_t>> FirstIn(Tables.Needs.size()),
      Groups(G.NumMergeGroups);
  for (auto [R, Id] : llvm::zip(G.Rules, Ids)) {
    if (!R.is(RuleDecl::Phrase))
      continue;
    if (R.MergeGroup != NoIndex)
      Groups[R.MergeGroup].push_back(Id);
    for (unsigned D = 0; D < R.arity(); ++D) {
      std::vector<uint32_t> &Rules = FirstIn[R.Needs[D]];
      bool CanBeFirst = !R.Open.Interleaves && !R.IsSpanning &&
                        !(R.before(D) & ~R.Open.Optional);
      if (CanBeFirst && (Rules.empty() || Rules.back() != Id))
        Rules.push_back(Id);
    }
  }
  for (auto [Need, Rules] : llvm::zip(Tables.Needs, FirstIn))
    Need.FirstIn = Tables.addList(Rules);
  for (ArrayRef<uint32_t> Members : Groups)
    Tables.MergeGroups.push_back(Tables.addList(Members));
}

void ImageWriter::writeRelations() {
  llvm::StringMap<std::vector<uint32_t>> Statements;
  for (uint32_t I = 0; I < G.Rules.size(); ++I)
    if (!G.Rules[I].Decl.hasMother())
      Statements[G.Rules[I].Decl.Id.Text].push_back(I);
  for (auto [Name, FirstClause] : G.Relations) {
    const RuleDecl &First = G.Rules[FirstClause].Decl;
    uint32_t Arity = First.Daughters.size(), FirstWait = Tables.Waits.size();
    std::vector<uint32_t> Clauses;
    RelationKind Kind = G.Rules[FirstClause].Origin;
    bool Calls = false;
    if (Kind == RelationKind::Principle)
      Tables.Waits.push_back(G.Principles[Tables.Relations.size()].Trigger);
    for (uint32_t I : Statements[Name]) {
      if (G.Rules[I].is(RuleDecl::Clause)) {
        Calls |= !G.Rules[I].Goals.empty();
        Clauses.push_back(Ids[I]);
        continue;
      }
      uint32_t Begin = Tables.AllConditions.size();
      deriveConditions(G.Rules[I].Code, Arity, Tables.AllConditions,
                       Tables.Paths);
      Tables.Waits.push_back(
          {Begin, uint32_t(Tables.AllConditions.size() - Begin)});
    }
    Tables.Relations.push_back(
        {Tables.addText(Kind == RelationKind::Written
                            ? Name
                            : G.Rules[FirstClause].Reading),
         G.Files.lineId(First.Range), Arity, Tables.addList(Clauses), FirstWait,
         uint32_t(Tables.Waits.size() - FirstWait), Kind, Calls});
  }
}

void ImageWriter::writeWords() {
  std::vector<LexiconItem> Items;
  std::map<std::string, uint32_t> Openings;
  std::set<std::string> Continuations;
  auto Add = [&](LexiconItem::Kind What, StringRef Spelling, uint32_t Value,
                 LineId Line) {
    Items.push_back({What, spelt(Spelling), Value, Line});
    SmallVector<StringRef> Tokens;
    Spelling.split(Tokens, TokenJoint);
    if (Tokens.size() == 1)
      return;
    uint32_t &Longest = Openings[spelt(Tokens[0])];
    Longest = std::max<uint32_t>(Longest, Tokens.size());
    for (StringRef Token : llvm::drop_begin(Tokens))
      Continuations.insert(spelt(Token));
  };
  llvm::StringMap<uint32_t> SpellingRules;
  llvm::BitVector IsDaughter(G.Terminals.size());
  for (auto [R, Id] : llvm::zip(G.Rules, Ids)) {
    if (Id == NoIndex)
      continue;
    if (R.Decl.For != RuleDecl::Listed) {
      Tables.Generics.push_back(
          {RuleId(Id), G.Files.lineId(R.Decl.Range),
           Tables.addText(R.Decl.Pattern.Text),
           Tables.addText(R.Spellings.empty() ? ""
                                              : spelt(R.Spellings[0].Text)),
           R.Decl.For == RuleDecl::Unknown});
      continue;
    }
    for (const Spelling &S : R.Spellings)
      Add(LexiconItem::Entry, S.Text, Id, G.Files.lineId(S.Range));
    for (uint32_t Terminal : R.Terminals)
      if (Terminal != NoIndex)
        IsDaughter.set(Terminal);
    if (!R.Decl.Patterns.empty())
      SpellingRules[R.Decl.Id.Text] = Id;
  }
  for (auto [Text, Need] : G.Terminals)
    if (IsDaughter[Need])
      Add(LexiconItem::Terminal, Text, Need, 0);
  for (auto &[Token, Longest] : Openings)
    Items.push_back({LexiconItem::Opening, Token, Longest});
  for (const std::string &Token : Continuations)
    Items.push_back({LexiconItem::Continuation, Token});
  for (const ast::IrregularDecl &Form : G.Source.Irregulars) {
    Tables.options().Flags |= Settings::HasIrregulars;
    uint32_t Id = SpellingRules.lookup(Form.Rule.Text);
    if (!Form.Form.empty())
      Items.push_back({LexiconItem::IrregularForm, spelt(Form.Form), Id, 0,
                       spelt(Form.Stem)});
    Items.push_back({LexiconItem::IrregularStem, spelt(Form.Stem), Id, 0,
                     spelt(Form.Form)});
  }
  writeLexicon(Items, Tables);
}

std::vector<uint32_t> ImageWriter::symbolsOf(const ast::Letters &Parts,
                                             bool Composed) {
  const auto &Sets = G.Source.LetterSets;
  std::vector<uint32_t> Symbols;
  for (const ast::Term &Part : Parts) {
    if (Part.What == ast::Term::String)
      llvm::append_range(Symbols, toCodePoints(Composed ? spelt(Part.Text)
                                                        : folded(Part.Text)));
    else
      Symbols.push_back(
          AffixRecord::LetterSetBase +
          (llvm::find_if(Sets,
                         [&](auto &Set) { return Set.Id.Text == Part.Text; }) -
           Sets.begin()));
  }
  return Symbols;
}

/// Letters and patterns hold as they were typed, and in NFC too.
void ImageWriter::writeSpelling() {
  for (const ast::LetterSetDecl &Set : G.Source.LetterSets) {
    std::u32string Letters = toCodePoints(folded(Set.Letters));
    for (char32_t Letter : toCodePoints(spelt(Set.Letters)))
      if (Letters.find(Letter) == std::u32string::npos)
        Letters += Letter;
    Tables.LetterSets.push_back(
        {Tables.addText(fromCodePoints(Letters)), Set.IsWildCard});
  }
  for (auto [R, Id] : llvm::zip(G.Rules, Ids))
    for (const ast::AffixPattern &Pattern : R.Decl.Patterns) {
      SmallVector<std::pair<std::vector<uint32_t>, std::vector<uint32_t>>, 2>
          Sides;
      for (bool Composed : {false, true})
        Sides.emplace_back(symbolsOf(Pattern.Stem, Composed),
                           symbolsOf(Pattern.Form, Composed));
      // The longer one asks more, and then the one with fewer letter sets.
      uint32_t Length = std::min<size_t>(Sides[1].first.size(), 0xFFFF),
               Rank = Length << 16 |
                      llvm::count_if(
                          ArrayRef<uint32_t>(Sides[1].first).take_front(Length),
                          [](uint32_t Symbol) {
                            return Symbol < AffixRecord::LetterSetBase;
                          });
      if (Sides[0] == Sides[1])
        Sides.pop_back();
      for (auto &[Stem, Form] : Sides)
        Tables.Affixes.push_back({RuleId(Id), R.is(RuleDecl::Prefix),
                                  Tables.addList(Stem), Tables.addList(Form),
                                  Rank});
    }
  for (const ast::TokenizerDecl &Decl : G.Source.Tokenizers)
    for (const TokenizerStep &Step : llvm::make_first_range(Decl.Steps))
      Tables.TokenizerSteps.push_back({Step.Op, Tables.addText(Step.Pattern),
                                       Tables.addText(Step.Replacement)});
}

ListId ImageWriter::featureList(ArrayRef<FeatureId> Features) {
  return Tables.addList(
      llvm::to_vector(llvm::map_range(Features, raw<FeatureId>)));
}

void ImageWriter::writePaths() {
  using ast::PathsDecl;
  Settings &S = Tables.options();
  S.DroppedFeatures = featureList(G.listedFeatures(PathsDecl::Drop));
  S.SpellingPath = featureList(G.listedPath(PathsDecl::Spelling));
  // The roles and the paths of tokens are declared in one order.
  for (uint32_t I = 0; I < raw(TokenPath::Count); ++I)
    S.TokenPaths[I] =
        featureList(G.listedPath(PathsDecl::Kind(PathsDecl::TokenForm + I)));
  for (auto Pairs = G.listedPaths(PathsDecl::Depend); !Pairs.empty();
       Pairs = Pairs.drop_front(2))
    Tables.Dependencies.push_back(
        {featureList(Pairs[0]), featureList(Pairs[1])});
  for (ArrayRef<FeatureId> Path : G.listedPaths(PathsDecl::IdiomMembers))
    Tables.IdiomPaths.push_back(featureList(Path));
  for (MeaningRecord &Meaning : Tables.Meanings) {
    llvm::transform(G.Mrs.Of, Meaning.Paths, [&](ArrayRef<FeatureId> Path) {
      return featureList(Path);
    });
    Meaning.Hidden = featureList(G.Mrs.Hidden);
  }
}

std::string ImageWriter::run() {
  writeRules();
  writeRuleLists();
  writeRelations();
  writeWords();
  writeSpelling();
  writePaths();
  writeSenses(G, Ids);
  for (auto [Record, Index] : llvm::zip(Tables.Mappings, G.Mappings))
    Record.Rule = RuleId(Ids[Index]);
  for (const SourceFile &File : G.Files.files())
    Tables.Files.push_back({Tables.addText(File.Name), File.FirstLine});
  Tables.options().Title = Tables.addText(G.Source.Title);
  return Tables.write(packSources(G.Files.stored()));
}

std::string tug::writeImage(CheckedGrammar &G) { return ImageWriter(G).run(); }
