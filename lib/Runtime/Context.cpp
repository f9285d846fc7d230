//===- Context.cpp - What all parts of one parser share -------------------===//

#include "tug/Runtime/Context.h"
#include "tug/Graph/Description.h"
#include "tug/Graph/Freezer.h"
#include "tug/Image/Lexicon.h"
#include "llvm/ADT/Sequence.h"

using namespace tug;

Context::Context(const Image &G, Budget &Allowance, Statistics &Stats,
                 llvm::MutableArrayRef<LearnedCheck> Lessons)
    : G(G), Sig(G.sig()), Meets(Lessons[0].meets()),
      Check(Sig, G.Masks, G.CheckedPaths), Allowance(Allowance), Stats(Stats),
      Lessons(Lessons) {
  Dropped = path(G.settings().DroppedFeatures);
  SpellingPath = path(G.settings().SpellingPath);
  for (auto [Path, List] : llvm::zip(TokenPaths, G.settings().TokenPaths))
    Path = path(List);
}

const Rule *Context::rule(RuleId Id, std::initializer_list<RuleKind> Kinds) {
  uint32_t Index =
      raw(Id) < G.Rules.size() ? NoIndex : RuleIndex.lookup(raw(Id), 1);
  if (Index == NoIndex)
    Index = RuleIndex.insert(raw(Id), 0, Rules.size());
  if (Index == Rules.size())
    Rules.push_back(decodeRule(G, Id, Memory));
  if (Rules[Index] && llvm::is_contained(Kinds, Rules[Index]->Kind))
    return Rules[Index];
  Allowance.stop(Stop::Damage);
  return nullptr;
}

SmallVector<uint32_t> Context::list(ListId List, uint64_t Bound) {
  SmallVector<uint32_t> Items;
  if (!readList(G, List, Bound, Items))
    Allowance.stop(Stop::Damage);
  return Items;
}

SmallVector<FeatureId> Context::path(ListId List) {
  SmallVector<FeatureId> Features;
  for (uint32_t F : list(List, G.Features.size()))
    Features.push_back(FeatureId(F));
  return Features;
}

SmallVector<const Rule *> Context::rules(ListId List, RuleKind Kind) {
  SmallVector<const Rule *> Found;
  for (uint32_t Id : list(List, G.Rules.size()))
    if (const Rule *R = rule(RuleId(Id), {Kind}))
      Found.push_back(R);
  return Found;
}

SmallVector<const Rule *> Context::starts(ListId Usual) {
  if (StartNames.empty())
    return rules(Usual, RuleKind::Start);
  SmallVector<const Rule *> Found;
  for (StringRef Name : StartNames)
    for (const Rule *R : rules(G.settings().AllStarts, RuleKind::Start))
      if (R->Name.equals_insensitive(Name) && !llvm::is_contained(Found, R))
        Found.push_back(R);
  return Found;
}

SmallVector<const Rule *> Context::empties() {
  SmallVector<const Rule *> Found;
  for (uint32_t Id : list(G.settings().Empties, G.Rules.size()))
    if (const Rule *R = rule(RuleId(Id), {RuleKind::Entry, RuleKind::Phrase}))
      Found.push_back(R);
  return Found;
}

bool Context::instantiate(const Rule &R, Heap &H,
                          SmallVectorImpl<Node> &Roots) {
  if (R.isPlain()) {
    Roots.push_back(H.make(R.Mother));
    for (uint32_t Need : R.Needs)
      Roots.push_back(H.make(G.Needs[Need].Type == TypeId::None
                                 ? TypeId::Top
                                 : G.Needs[Need].Type));
    return true;
  }
  // The compiler built every description, so a clash is damage too.
  size_t Mother = Roots.size();
  if (buildDescription(H, R.Code, R.NumRoots, Roots) &&
      llvm::all_of(R.Decided,
                   [&](uint32_t Principle) {
                     return impose(Principle, H, Roots[Mother], Roots[Mother]);
                   }) &&
      (R.Given.empty() || H.unify(Roots[Mother], H.load(R.Given, 1))))
    return true;
  Allowance.stop(H.overflowed() ? Stop::Memory : Stop::Damage);
  return false;
}

bool Context::load(const Rule &R, Heap &H, SmallVectorImpl<Node> &Roots) {
  if (ArrayRef<Word> Graph = Graphs.lookup(&R); !Graph.empty()) {
    Node First = H.load(Graph, R.NumRoots);
    llvm::append_range(Roots, llvm::seq(First, First + R.NumRoots));
    return true;
  }
  if (!instantiate(R, H, Roots))
    return false;
  if (std::vector<Word> Graph;
      !R.isPlain() &&
      Freezer(H).freeze(ArrayRef<Node>(Roots).take_back(R.NumRoots), Graph))
    Graphs[&R] = copyInto<Word>(Memory, Graph);
  return true;
}

const Rule &Context::specialise(const Rule &R, ArrayRef<Word> Given) {
  std::vector<Word> Key(Given.begin(), Given.end());
  Key.push_back(raw(R.Id));
  uint32_t Number = Specials.intern(Key).first, Id = G.Rules.size() + Number,
           Index = RuleIndex.insert(Id, 1, Rules.size());
  if (Index == Rules.size()) {
    Rule &New = *new (Memory.Allocate<Rule>()) Rule(R);
    New.Id = RuleId(Id);
    New.Original = &R;
    New.Given = Specials[Number].drop_back();
    Rules.push_back(&New);
  }
  return *Rules[Index];
}

bool Context::impose(uint32_t Principle, Heap &H, Node Label, Node Whole) {
  const RelationRecord &Record = G.Relations[Principle];
  return llvm::all_of(
      rules(Record.Clauses, RuleKind::Clause), [&](const Rule *Clause) {
        SmallVector<Node> Roots{Label, Label, Whole, Whole};
        Roots.truncate(std::min(Record.Arity, Clause->NumRoots));
        while (Roots.size() < Clause->NumRoots)
          Roots.push_back(H.make(TypeId::Top));
        return bool(buildDescription(H, Clause->Code, Roots));
      });
}

bool Context::spell(Heap &H, Node Mother, ArrayRef<TypeId> Tokens) const {
  const Settings &S = G.settings();
  if (Tokens.empty() || SpellingPath.empty() || S.First == FeatureId::None)
    return true;
  Node At = H.follow(Mother, SpellingPath);
  return llvm::all_of(Tokens,
                      [&](TypeId Token) {
                        Node Item = H.follow(At, S.First);
                        At = Item == NoIndex ? Item : H.follow(At, S.Rest);
                        return At != NoIndex && H.narrow(Item, Token);
                      }) &&
         (!G.has(Settings::CanonicalSpelling) || H.narrow(At, S.NilType));
}

bool Context::anchor(Heap &H, const Rule &R, Node Mother, uint32_t Tokens,
                     ArrayRef<TypeId> Stem) const {
  const Settings &S = G.settings();
  if (R.TakesStem && !Stem.empty() && S.First != FeatureId::None) {
    Node Old = H.follow(H.follow(Mother, SpellingPath), S.First);
    if (Old != NoIndex && Sig.isString(H.type(Old)))
      H.replace(Old, H.make(Stem[0]));
    if (Old == NoIndex || !spell(H, Mother, Stem))
      return false;
  }
  if (Tokens == NoIndex)
    return true;
  ArrayRef<Word> Words = TokenGraphs[Tokens];
  Node First = H.load(Words.drop_front(), Words[0]), End = First + Words[0];
  auto Put = [&](Node At, Node Token) {
    return At != NoIndex && H.unify(At, Token);
  };
  if (S.has(TokenPath::InEntry) && S.First != FeatureId::None) {
    Node At = H.follow(Mother, path(TokenPath::InEntry));
    for (Node Token = First; Token != End; ++Token, At = H.follow(At, S.Rest))
      if (!Put(H.follow(At, S.First), Token))
        return false;
    if (!Put(At, H.make(S.NilType)))
      return false;
  }
  return !S.has(TokenPath::LastInEntry) ||
         Put(H.follow(Mother, path(TokenPath::LastInEntry)), End - 1);
}

TypeId Context::newString(StringRef Text) {
  auto Id = TypeId(Sig.NumValues + Extras.size());
  Extras.push_back(Text);
  // Counted high, so that the caches are emptied before the ids run out.
  ExtraBytes += 200 + Text.size();
  if (raw(Id) == word::payload(word::make(word::Bare, raw(Id))))
    return Id;
  Allowance.stop(Stop::Memory);
  return Sig.StringType;
}

TypeId Context::string(StringRef Text) {
  if (auto It = ExtraIds.find(Text); It != ExtraIds.end())
    return It->second;
  if (std::optional<TypeId> Id = G.findString(Text))
    return *Id;
  auto It = ExtraIds.try_emplace(Text).first;
  return It->second = newString(It->first());
}

SmallVector<TypeId, 2> Context::strings(StringRef Spelling) {
  SmallVector<StringRef> Tokens;
  Spelling.split(Tokens, TokenJoint);
  return llvm::to_vector<2>(
      llvm::map_range(Tokens, [&](StringRef Token) { return string(Token); }));
}
