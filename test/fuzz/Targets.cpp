//===- Targets.cpp - What the fuzzers do with their bytes -----------------===//

#include "Targets.h"
#include "tug/Emit/Compilation.h"
#include "tug/Emit/Expansion.h"
#include "tug/Emit/Listings.h"
#include "tug/Generate/Generator.h"
#include "tug/Image/Container.h"
#include "tug/Lsp/Server.h"
#include "tug/Report/Reporter.h"
#include "tug/Report/Wording.h"
#include "tug/Results/Count.h"
#include "tug/Results/TreeReader.h"
#include "tug/Support/Decoder.h"
#include "tug/Support/Unicode.h"
#include "tug/Syntax/Printer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/raw_ostream.h"
#include <sys/mman.h>
#include <unistd.h>

using namespace tug;

static constexpr Limits Tight{0.05, 16};

static void require(bool Holds, const Twine &What) {
  if (!Holds)
    llvm::report_fatal_error(What);
}

/// Parses \p Line in a way that \p Choice picks. False if the image is damaged.
static bool report(const Image &G, StringRef Line, size_t Choice,
                   bool ReadsYY = false) {
  Parser P(G,
           {Choice % 2 == 1, PendingPolicy(Choice % 3), Choice % 5 == 0, Tight,
            /*UseLPStore=*/true, Choice % 4 == 0 ? weightLimit(2) : Unbounded,
            ReadsYY, /*NoFragments=*/Choice % 13 == 0,
            /*EnoughParses=*/Choice % 3});
  ReportOptions Options{Format(Choice / 2 % 6),
                        2,
                        {AvmStyle(Choice % 4)},
                        /*Why=*/Choice % 7 < 3,
                        /*Chart=*/Choice % 11 == 0};
  Options.Mrs = G.hasMrs();
  std::string Output;
  llvm::raw_string_ostream OS(Output);
  return reportLine(P, Options, {Line}, OS).Stopped != Stop::Damage;
}

static bool realize(const Image &G, StringRef Meaning) {
  Parser P(G, {.Allowed = Tight});
  return reportLine(P, {.MaxParses = 3, .Why = true, .Realizes = true},
                    {Meaning}, llvm::nulls())
             .Stopped != Stop::Damage;
}

/// Realizes the first meaning of \p Line, if there is one.
static bool regenerate(const Image &G, StringRef Line) {
  if (!describeLackOfMrs(G, /*ToRealize=*/true).empty())
    return true;
  std::string Meaning;
  llvm::raw_string_ostream OS(Meaning);
  Parser P(G, {.Allowed = Tight});
  reportLine(P, {Format::Mrs, 1}, {Line}, OS);
  return Meaning.empty() || realize(G, Meaning);
}

/// Parses sentences made of the grammar's own words.
static bool exercise(const Image &G, size_t Choice) {
  std::vector<std::string> Words, Lines;
  forEachItem(G, [&](const LexiconItem &Item) {
    if (Words.size() < 64)
      Words.push_back(readableSpelling(Item.Spelling));
  });
  for (size_t Length = 1; Length <= 4 && !Words.empty(); ++Length) {
    Lines.push_back(Lines.empty() ? "" : Lines.back() + " ");
    Lines.back() += Words[(Choice * Length + Length) % Words.size()];
  }
  auto Collect = [&](StringRef Sentence) {
    Lines.push_back(Sentence.str());
    return Lines.size() < 7;
  };
  bool Sound = generate(G, {.Allowed = Tight}, 3, Collect, [] {}).Stopped !=
               Stop::Damage;
  for (const std::string &Line : Lines) {
    std::string Clean = toNFC(fromCodePoints(toCodePoints(Line)));
    Sound &= report(G, Clean, Choice++) && regenerate(G, Clean);
  }
  return Sound;
}

static std::unique_ptr<Image> compile(std::vector<StoredFile> Files,
                                      std::string *Printed = nullptr) {
  Compilation Run(Sources(std::move(Files)), {});
  bool Sound = Run.check();
  Run.diagnostics().print(llvm::nulls());
  if (!Sound)
    return nullptr;
  listTypes(Run.grammar(), llvm::nulls());
  if (Printed) {
    llvm::raw_string_ostream OS(*Printed);
    printGrammar(Run.grammar().Source, OS);
  }
  Expected<std::unique_ptr<Image>> G =
      Image::fromBytes(Run.emitImage(), "fuzz");
  require(bool(G), G ? "" : toString(G.takeError()));
  return std::move(*G);
}

static bool fuzzGrammar(std::vector<StoredFile> Files, size_t Choice) {
  std::string Printed;
  std::unique_ptr<Image> G = compile(std::move(Files), &Printed);
  if (!G)
    return false;
  require(exercise(*G, Choice), "a fresh image reads as damaged");
  require(compile({{"printed.tug", Printed}}) != nullptr,
          "--emit=tug does not compile:\n" + Printed);
  return true;
}

/// The input is up to six files, parted by form feeds.
static std::vector<StoredFile> tdlFiles(StringRef Bytes) {
  std::vector<StoredFile> Files;
  for (const char *Name : {"config.tdl", "top.tdl", "main.rpp", "irregs.tab",
                           "model.hmm", "idioms.mtr"}) {
    auto [File, Rest] = Bytes.split('\f');
    Files.push_back({Name, File.str()});
    Bytes = Rest;
  }
  return Files;
}

static bool fuzzImage(StringRef Bytes) {
  std::string Sealed = Bytes.str();
  sealContainer(Sealed);
  auto G = llvm::expectedToOptional(Image::fromBytes(Sealed, "fuzz"));
  if (G)
    exercise(**G, llvm::hash_value(Bytes));
  return G.hasValue();
}

static constexpr const char *SentenceGrammar = R"tug(
  type v; type on, off : v; type cat [F v, STEM list]; type s, a, b : cat;
  start s; spelling STEM; lp a[F on] < b; letters c = "bé";
  rule s[F #1] -> a[F #1], b; rule s[F #1] -> s[F #1] < "." < s[F #1];
  suffix plural ("" -> "s", c "y" -> c "ies"): b -> a; irregular plural: "a" -> "(";
  word "a", "A", "é", "ad hoc", "\"\\": a; word "on": a[F on]; word "b", "<b>": b;
)tug";

static constexpr const char *LatticeGrammar = R"tug(
  type token [FORM string, FROM string, TO string, TAGS list]; type cat += [TOKENS list];
  path token_form = FORM; path token_from = FROM; path token_to = TO;
  path token_tags = TAGS; path entry_tokens = TOKENS; defer F;
  tokenizer rewrite "(.)([.,])" -> "\\1 \\2", rewrite "(x)(y)" -> "\\2 \\1", split " ";
  map split: -> [FORM "${C1:FORM:1}"], [FORM "${uc(C1:FORM:2)}"] beside [FORM "^(.+)-(.*)$"];
  map join: [FORM "ad", FROM #f], [FORM "^h.*$"] -> [FROM #f];
  map drop: [FORM ","] beside [TO "^1.*$"] at "C1<<I1";
  generic digits "[0-9]+": a[F off]; unknown other: b[TOKENS <[TAGS <"NN", ...>]>];
  filter first: a[F off] beside b; depend F -> F;
)tug";

static std::unique_ptr<Image> compileWithModel(StringRef Model) {
  return compile(
      {{"lattice.tug", std::string(SentenceGrammar) + LatticeGrammar +
                           R"(tagger "model.hmm";)"},
       {"model.hmm", Model.str()}});
}

static const Image &latticeImage() {
  static const std::unique_ptr<Image> G =
      compileWithModel("tags 2\n0 . 1 -1\n1 NN 1 -1\nwords 0\nhmm states "
                       "1\nstate 1 0 1\n> 0 -1\n");
  return *G;
}

static bool fuzzTagger(StringRef Model) {
  std::unique_ptr<Image> G = compileWithModel(Model);
  require(!G || report(*G, "a Bees walked, the wug", Model.size()),
          "a fresh image reads as damaged");
  return G != nullptr;
}

/// Up to a form feed, the input is a ranking model, and then a mapping of
/// properties.
static bool fuzzRanking(StringRef Bytes) {
  auto [Model, Properties] = Bytes.split('\f');
  std::unique_ptr<Image> G = compile({{"ranked.tug", R"tug(
    path mrs_relations = RELS; path mrs_identity = ID; ranking "model.mem"; properties "semi.vpm";
    type n; type sg, pl : n; type h [ID string]; type x : h [NUM n, PER n];
    type rel [PRED string, LBL h, ARG0 x]; type s [RELS list, N n]; type w : s; start s; defer N;
    rule pair: s[N pl] -> s[N sg] < s; rule more: s[N sg] -> s < s[N pl]; lexical same: s[N sg] -> w;
    word "a": w[RELS <[PRED "a", ARG0 [NUM sg]]>];
  )tug"},
                                      {"model.mem", Model.str()},
                                      {"semi.vpm", Properties.str()}});
  if (!G)
    return false;
  auto BestScore = [&](uint64_t Enough) {
    Parser P(*G, {.Allowed = {}, .EnoughParses = Enough});
    parseAndCount(P, "a a a a a a a");
    return TreeReader(P, {.Mrs = true}).next().value().Score;
  };
  // Only sums of up to about 9,000 are exact.
  Weight Best = BestScore(0), Slack = 0;
  for (const ScoreRecord &Each : G->Scores)
    Slack += std::abs(std::bit_cast<Weight>(Each.ScoreBits)) * 1e-12;
  require(std::abs(BestScore(1) - Best) <= Slack,
          "the best parse is lost when the others are not built");
  require(regenerate(*G, "a a"), "a fresh image reads as damaged");
  return true;
}

static bool fuzzYY(StringRef Bytes) {
  std::string Line = fromCodePoints(toCodePoints(Bytes));
  require(report(latticeImage(), Line, Bytes.size(), /*ReadsYY=*/true),
          "input reads as damage");
  return true;
}

static bool fuzzMrs(StringRef Bytes) {
  static const std::unique_ptr<Image> G = compile({{"meaning.tug", R"tug(
    path mrs_relations = RELS; path mrs_index = INDEX; path mrs_identity = ID;
    type v [ID string]; type h : v; type n; type sg, pl : n; type x : v [NUM n];
    type rel [PRED string, LBL h, ARG0 v, CARG string];
    type sign [INDEX v, RELS list]; type s, w : sign; start s;
    rule s[INDEX #x] -> w[INDEX #x]+, "."?;
    word "a": (w[INDEX #x, RELS <[PRED "a", ARG0 #x]>] or w[RELS <[PRED "b"]>]);
    word "c": w[INDEX #x & [NUM pl], RELS <[PRED "c", CARG "c"], [PRED "a", ARG0 #x]>];
  )tug"}});
  require(realize(*G, fromCodePoints(toCodePoints(Bytes))),
          "input reads as damage");
  return true;
}

static bool fuzzSentences(StringRef Bytes) {
  static const std::unique_ptr<Image> Grammars[] = {
      compile({{"plain.tug", SentenceGrammar}}),
      compile({{"tokenizer.tug",
                std::string(SentenceGrammar) + R"tug(option case = fold;
        tokenizer mask "a\\.b", repeat (rewrite "([^ ])([.,])" -> "\\1 \\2"), split "[ ;]";)tug"}})};
  Decoder Decode;
  std::string Text;
  Decode.feed(Bytes.take_front(Bytes.size() / 3), Text);
  Decode.feed(Bytes.drop_front(Bytes.size() / 3), Text);
  Decode.finish(Text);
  Text = toNFC(Text);
  const Image &G =
      Bytes.size() % 3 == 2 ? latticeImage() : *Grammars[Bytes.size() % 3];
  SmallVector<StringRef> Lines;
  StringRef(Text).split(Lines, '\n', /*MaxSplit=*/8);
  for (StringRef Line : ArrayRef<StringRef>(Lines).take_front(8)) {
    report(G, Line, llvm::hash_value(Line));
    std::string Json;
    llvm::raw_string_ostream OS(Json);
    Parser P(G, {.Allowed = Tight});
    reportLine(P,
               {.As = Format::Json, .Graphs = {AvmStyle::Full}, .Test = true},
               {Line}, OS);
    const auto *Begin = reinterpret_cast<const llvm::UTF8 *>(Json.data());
    require(llvm::isLegalUTF8String(&Begin, Begin + Json.size()) &&
                llvm::count_if(
                    Json, [](unsigned char Byte) { return Byte < ' '; }) <= 1,
            "malformed JSON: " + Json);
  }
  return true;
}

static std::string framed(const Twine &Body) {
  return ("Content-Length: " + Twine(Body.str().size()) + "\r\n\r\n" + Body)
      .str();
}

/// Up to a form feed, the input is the text of a file that is opened and asked
/// about. Each line after that is a message.
static bool fuzzServer(StringRef Bytes) {
  auto [Text, Messages] = Bytes.split('\f');
  std::string Document =
                  std::string(R"("textDocument":{"uri":"file:///dev/null/g.)") +
                  (Text.contains(":=") ? "tdl\"" : "tug\""),
              Quoted;
  for (unsigned char Byte : Text)
    Quoted += Byte < ' ' || Byte == '"' || Byte == '\\'
                  ? "\\u00" + llvm::toHex(Byte)
                  : std::string(1, char(Byte));
  std::string Input = framed(R"({"id":1,"method":"initialize"})") +
                      framed(R"({"method":"textDocument/didOpen","params":{)" +
                             Document + R"(,"text":")" + Quoted + "\"}}}");
  for (size_t Number = 0; Number < 8; ++Number) {
    StringRef Before = Text.take_front(Text.size() - Text.size() * Number / 8);
    for (StringRef Method : {"completion", "hover", "definition",
                             Number == 3 ? "rename"
                             : Number    ? "references"
                                         : "documentSymbol"})
      Input += framed(R"({"id":2,"method":"textDocument/)" + Method +
                      R"(","params":{)" + Document +
                      R"(},"newName":"n","position":{"line":)" +
                      Twine(Before.count('\n')) + R"(,"character":)" +
                      Twine(Before.size() - (Before.rfind('\n') + 1)) + "}}}");
  }
  for (StringRef Message : llvm::split(Messages, '\n'))
    Input += framed(Message);
  int File = memfd_create("messages", 0);
  require(pwrite(File, Input.data(), Input.size(), 0) == ssize_t(Input.size()),
          "cannot keep the messages");
  std::string Output;
  llvm::raw_string_ostream OS(Output);
  serveLanguage(File, OS);
  close(File);
  require(StringRef(Output).count(R"("id":2,)") >= 32,
          "a request has no answer");
  return true;
}

bool tug::runFuzzTarget(StringRef Target, StringRef Bytes) {
  if (Target == "lsp")
    return fuzzServer(Bytes);
  if (Target == "image")
    return fuzzImage(Bytes);
  if (Target == "sentence")
    return fuzzSentences(Bytes);
  if (Target == "mrs")
    return fuzzMrs(Bytes);
  if (Target == "yy")
    return fuzzYY(Bytes);
  if (Target == "tagger")
    return fuzzTagger(Bytes);
  if (Target == "ranking")
    return fuzzRanking(Bytes);
  if (Target == "tdl")
    return fuzzGrammar(tdlFiles(Bytes), Bytes.size());
  return fuzzGrammar({{Target == "tug"       ? "g.tug"
                       : Bytes.contains('[') ? "g.fcfg"
                                             : "g.cfg",
                       Bytes.str()}},
                     Bytes.size());
}
