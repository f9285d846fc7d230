//===- Completion.cpp - What may be written at a place --------------------===//

#include "Completion.h"
#include "tug/Support/Quoting.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringSet.h"

using namespace tug;
using namespace tug::lsp;

static constexpr StringRef TugKeywords[] = {
    "type",      "rule",      "word",      "lp",         "start",
    "macro",     "lexical",   "principle", "entry",      "empty",
    "include",   "relation",  "wait",      "suffix",     "prefix",
    "irregular", "letters",   "wildcard",  "label",      "option",
    "path",      "drop",      "defer",     "restrictor", "spelling",
    "daughters", "generic",   "unknown",   "depend",     "spanning",
    "fragment",  "map",       "filter",    "respell",    "idiom",
    "idiomatic", "tokenizer", "tagger",    "properties", "ranking",
    "trigger",   "omit"};

namespace {
struct Piece {
  StringRef Text;
  bool IsName;
};

/// Follows the pieces of one statement.
class Follower {
public:
  Follower(const Browser &Grammar, bool IsTdl)
      : Grammar(Grammar), G(Grammar.grammar()), IsTdl(IsTdl), H(G.Sig) {
    reset();
  }
  void follow(ArrayRef<Piece> Statement);
  bool wantsFeature() const { return Open.back().WantsFeature; }
  /// Of the node in hand; top if that is not known.
  TypeId type() const {
    return Open.back().At == NoIndex ? TypeId::Top : H.type(Open.back().At);
  }
  bool isOutermost() const { return Open.size() == 1; }

private:
  struct Bracket {
    char Opener;
    /// The node with the features, or the cell of the list; and the node in
    /// hand. NoIndex if they are not known.
    Node Own, At;
    bool WantsFeature = false;
  };
  void reset() { Open = {{' ', NoIndex, H.make(TypeId::Top)}}; }
  Node valueOf(Node N, FeatureId F);
  void takeName(StringRef Name);
  void takeMark(StringRef Mark, ArrayRef<Piece> Before);

  const Browser &Grammar;
  const CheckedGrammar &G;
  const bool IsTdl;
  Heap H;
  std::vector<Bracket> Open;
};
} // namespace

static size_t lengthOfName(StringRef Text, bool IsTdl) {
  if (IsTdl)
    return std::min(Text.size(),
                    Text.find_first_of(" \t\n\v\f\r!\"#$%&'(),./:;<=>[]^|"));
  if (Text.startswith("`"))
    return std::min(Text.size() - 1, Text.find_first_of("`\n", 1)) + 1;
  StringRef Rest = Text;
  for (StringRef Next = Rest; !Next.empty() && !Next.startswith("->");
       Rest = Next)
    if (char32_t C = takeCodePoint(Next);
        !isNameCharacter(C) && C != '-' &&
        (C != '+' || Rest.size() < Text.size()))
      break;
  return Text.size() - Rest.size();
}

/// The length of the comment or string that \p Text begins with; npos if it
/// does not end.
static size_t lengthOfQuoted(StringRef Text, bool IsTdl) {
  static constexpr std::pair<StringRef, StringRef>
      Tdl[] = {{";", "\n"}, {"#|", "|#"}, {R"(""")", R"(""")"}, {"\"", "\""}},
      Tug[] = {{"//", "\n"}, {"/*", "*/"}, {"\"", "\""}};
  for (auto [Opener, Closer] :
       IsTdl ? llvm::makeArrayRef(Tdl) : llvm::makeArrayRef(Tug)) {
    if (!Text.startswith(Opener))
      continue;
    for (size_t At = Opener.size(); At < Text.size();
         At += 1 + (Text[At] == '\\' && Opener[0] == '"'))
      if (Text.substr(At).startswith(Closer) ||
          (!IsTdl && Opener == "\"" && Text[At] == '\n'))
        return At + Closer.size();
    return StringRef::npos;
  }
  return 0;
}

/// The pieces of the last statement; nothing if the text ends inside a comment
/// or a string.
static std::optional<std::vector<Piece>> lastStatement(StringRef Text,
                                                       bool IsTdl) {
  std::vector<Piece> Pieces;
  for (size_t Length = 0; !(Text = Text.drop_front(Length).ltrim()).empty();) {
    if ((Length = lengthOfQuoted(Text, IsTdl)) == StringRef::npos)
      return std::nullopt;
    if (Length && (Text[0] != '"' || Text.startswith(R"(""")")))
      continue;
    bool IsName = !Length && (Length = lengthOfName(Text, IsTdl));
    for (StringRef Mark :
         {"...", ":=", ":+", ":<", "<!", "!>", "->", "=>", "+="})
      if ((!Length || Mark == "+=") && Text.startswith(Mark) &&
          (IsTdl || !Mark.contains('!')) && (!IsTdl || Mark != "+="))
        std::tie(Length, IsName) = std::pair(Mark.size(), false);
    Piece New{Text.take_front(Length = std::max<size_t>(Length, 1)), IsName};
    // In TDL, only its operator shows that a definition has begun.
    if (IsTdl && New.Text.size() == 2 && New.Text[0] == ':' && !Pieces.empty())
      Pieces.erase(Pieces.begin(), Pieces.end() - 1);
    if (!IsTdl && New.Text == ";")
      Pieces.clear();
    else
      Pieces.push_back(New);
  }
  return Pieces;
}

Node Follower::valueOf(Node N, FeatureId F) {
  bool Fits = N != NoIndex && F != FeatureId::None &&
              H.trial([&] { return H.value(N, F) != NoIndex; });
  return Fits ? H.value(N, F) : NoIndex;
}

void Follower::takeName(StringRef Written) {
  Bracket &In = Open.back();
  std::string Name = toNFC(Written.trim('`'));
  if (std::exchange(In.WantsFeature, false)) {
    In.At = valueOf(In.At, G.feature(IsTdl ? StringRef(Name).upper() : Name));
    return;
  }
  TypeId T = Grammar.findType(Name);
  if (T != TypeId::None && In.At != NoIndex &&
      H.trial([&] { return H.narrow(In.At, T); }))
    H.narrow(In.At, T);
}

void Follower::takeMark(StringRef Mark, ArrayRef<Piece> Before) {
  const Settings &S = G.Tables.Options[0];
  Bracket In = Open.back();
  // In .tug, '<' also stands between two descriptions.
  bool FollowsTerm = !Before.empty() &&
                     (Before.back().IsName || StringRef("])>\"*?").contains(
                                                  Before.back().Text.back())) &&
                     Before.back().Text != "->" && Before.back().Text != "=>";
  if (Mark == "[") {
    Open.push_back({'[', In.At, In.At, /*WantsFeature=*/true});
  } else if (Mark == "(") {
    // Its alternatives or arguments say nothing of each other.
    Open.push_back({'(', NoIndex, H.make(TypeId::Top)});
  } else if (Mark == "<!" ||
             (Mark == "<" && (IsTdl || !isOutermost() ||
                              (!FollowsTerm && Before.back().Text != "<")))) {
    Node Cell = Mark == "<" ? In.At : valueOf(In.At, G.feature("LIST"));
    Open.push_back({'<', Cell, valueOf(Cell, S.First)});
  } else if (Mark == "]" || Mark == ")" || Mark == ">" || Mark == "!>") {
    Open.resize(std::max<size_t>(Open.size() - 1, 1));
  } else if (In.Opener == '[' && (Mark == "," || Mark == ".")) {
    Open.back() = {'[', In.Own, Mark == "," ? In.Own : In.At,
                   /*WantsFeature=*/true};
  } else if (In.Opener == '<' &&
             (Mark == "," || Mark == "." || Mark == "...")) {
    Node Rest = Mark == "..." ? NoIndex : valueOf(In.Own, S.Rest);
    Open.back() = {'<', Rest, Mark == "," ? valueOf(Rest, S.First) : Rest};
  } else if (Mark == "|" || Mark == "or" ||
             (In.Opener != '[' &&
              llvm::is_contained(ArrayRef<StringRef>{",", "<", "->", "=>", ":",
                                                     ":=", ":<", "=", "from"},
                                 Mark))) {
    Open.back().At = H.make(TypeId::Top);
  }
}

void Follower::follow(ArrayRef<Piece> Statement) {
  bool DeclaresType =
      !IsTdl && !Statement.empty() && Statement[0].Text == "type";
  for (size_t I = !IsTdl; I < Statement.size(); ++I) {
    auto [Text, IsName] = Statement[I];
    StringRef Last = I ? Statement[I - 1].Text : "";
    if (DeclaresType && isOutermost() && Text == ",")
      continue;
    if (!IsName ||
        (!IsTdl && !wantsFeature() && (Text == "or" || Text == "from")))
      takeMark(Text, Statement.take_front(I));
    else if (Last != "#" && Last != "@" && Last != "!" && Last != "|" &&
             Last != "'")
      takeName(Text);
  }
}

static std::string spelt(StringRef Name, bool IsTdl) {
  return IsTdl ? Name.str() : quoteName(Name);
}

/// First those that \p T has, and then those that one of its subtypes has.
static void proposeFeatures(const CheckedGrammar &G, TypeId T, bool IsTdl,
                            std::vector<Proposal> &Out) {
  for (bool IsOwn : {true, false})
    for (uint32_t Each = 0; Each < G.Sig.Features.size(); ++Each) {
      auto F = FeatureId(Each);
      TypeId With = G.Sig.meet(T, G.Sig.introducer(F));
      if (With != TypeId::None && (With == T) == IsOwn &&
          !G.Tables.name(F).startswith("*"))
        Out.push_back(
            {SymbolKind::Feature, spelt(G.Tables.name(F), IsTdl),
             (G.Tables.name(G.Sig.defaultValue(With, G.Sig.slotOf(F))) +
              (IsOwn ? "" : ", on " + G.Tables.name(G.Sig.introducer(F)).str()))
                 .str()});
    }
}

/// First those at and below \p T, and then those that only overlap it.
static void proposeTypes(const CheckedGrammar &G, TypeId T, bool IsTdl,
                         std::vector<Proposal> &Out) {
  for (bool IsBelow : {true, false})
    for (const DeclaredType &Each : G.Types)
      if (TypeId Both =
              Each.Id == TypeId::None ? Each.Id : G.Sig.meet(T, Each.Id);
          Both != TypeId::None &&
          (IsBelow ? Both == Each.Id : Both != Each.Id && Both != T))
        Out.push_back({SymbolKind::Type, spelt(Each.Decl.Id.Text, IsTdl),
                       Each.Parents.empty()
                           ? ""
                           : G.Types[Each.Parents[0]].Decl.Id.Text.str()});
}

static void proposeDeclared(const Index &Names, SymbolKind Kind,
                            std::vector<Proposal> &Out) {
  for (const Declaration &Each : Names.declarations())
    if (Each.Kind == Kind && !Each.Id.Text.empty())
      Out.push_back({Kind, quoteName(Each.Id.Text)});
}

Proposals lsp::complete(const Browser &Grammar, StringRef Before, bool IsTdl) {
  std::optional<std::vector<Piece>> Statement = lastStatement(Before, IsTdl);
  Proposals Out{Before.take_back(0)};
  if (!Statement || !Grammar.grammar().IsTyped)
    return Out;
  if (!Statement->empty() && Statement->back().IsName &&
      Statement->back().Text.end() == Before.end()) {
    Out.Begun = Statement->back().Text;
    Statement->pop_back();
  }
  StringRef Last = Statement->empty() ? "" : Statement->back().Text;
  Follower Place(Grammar, IsTdl);
  Place.follow(*Statement);
  auto IsWhere = [](const Piece &Each) { return Each.Text == "where"; };
  if (!IsTdl && Statement->empty()) {
    for (StringRef Keyword : TugKeywords)
      Out.Items.push_back({std::nullopt, Keyword.str()});
  } else if (Last == "#") {
    for (size_t I = 1; I < Statement->size(); ++I)
      if ((*Statement)[I - 1].Text == "#" && (*Statement)[I].IsName)
        Out.Items.push_back({SymbolKind::Tag, (*Statement)[I].Text.str()});
  } else if (!IsTdl && (Last == "@" || (Place.isOutermost() &&
                                        llvm::any_of(*Statement, IsWhere)))) {
    proposeDeclared(Grammar.index(),
                    Last == "@" ? SymbolKind::Macro : SymbolKind::Relation,
                    Out.Items);
  } else if (Place.wantsFeature()) {
    proposeFeatures(Grammar.grammar(), Place.type(), IsTdl, Out.Items);
  } else {
    // A new type may be below any others.
    proposeTypes(Grammar.grammar(),
                 Place.isOutermost() ? TypeId::Top : Place.type(), IsTdl,
                 Out.Items);
  }
  llvm::StringSet<> Seen;
  llvm::erase_if(Out.Items, [&](const Proposal &Each) {
    return !Seen.insert(Each.Text).second;
  });
  return Out;
}
