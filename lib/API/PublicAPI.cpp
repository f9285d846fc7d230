//===- PublicAPI.cpp - The public C++ API ---------------------------------===//
//
// A forest belongs to its parser, and a parser is large. So a result keeps only
// its sentence, and trees and explanations parse it again, mostly from the
// tables.
//
//===----------------------------------------------------------------------===//

#include "tug/Explain/Ambiguity.h"
#include "tug/Explain/Failure.h"
#include "tug/Meaning/SimpleMrs.h"
#include "tug/Report/Html.h"
#include "tug/Report/Json.h"
#include "tug/Report/Realizations.h"
#include "tug/Report/Reporter.h"
#include "tug/Report/Svg.h"
#include "tug/Report/Text.h"
#include "tug/Report/Wording.h"
#include "tug/Results/Count.h"
#include "tug/Results/TreeReader.h"
#include "tug/Support/Decoder.h"
#include "tug/Support/Unicode.h"
#include "tug/View/Avm.h"
#include "tug/tug.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/raw_ostream.h"
#include <mutex>

using namespace tug;

// Programs have these layouts compiled into them. To change one, raise
// SOVERSION.
static_assert(
    [] {
      auto [Exact, Earley, RejectPending, Seconds, Megabytes] = ParseOptions();
      return !Exact && !Earley && !RejectPending && Seconds == 30 &&
             Megabytes == 1024;
    }(),
    "ParseOptions has just the five fields of release 1");
static_assert(offsetof(ParseOptions, RejectPending) == 2 &&
              offsetof(ParseOptions, TimeoutSeconds) == 8 &&
              offsetof(ParseOptions, MaxMemoryMB) == 16);
static_assert(sizeof(Grammar) == 16 && sizeof(Parses) == 16 &&
              sizeof(Trees) == 16 && sizeof(Value) == 16 &&
              sizeof(Phrase) == 24 && sizeof(MoreOptions) == 16 &&
              sizeof(Realized) == 16 && sizeof(Realizations) == 16);

struct Grammar::Impl {
  std::unique_ptr<Image> Compiled;
  std::mutex Lock;
  /// Parsers that no thread is using, with all that they remember.
  std::vector<std::unique_ptr<Parser>> Idle;
};

struct MoreOptions::Impl {
  Weight MaxCost = Unbounded;
  bool Mrs = false;

  ParserOptions with(const ParseOptions &Given) const {
    return {.UseEarley = Given.Earley,
            .Pending = Given.RejectPending ? PendingPolicy::Reject
                                           : PendingPolicy::Accept,
            .Exact = Given.Exact,
            .Allowed = {Given.TimeoutSeconds, Given.MaxMemoryMB},
            .MaxCost = MaxCost};
  }
};

MoreOptions::MoreOptions() : Self(std::make_shared<Impl>()) {}

MoreOptions MoreOptions::withMaxCost(double MaxCost) const {
  MoreOptions Result;
  Result.Self = std::make_shared<Impl>(Impl{weightLimit(MaxCost), Self->Mrs});
  return Result;
}

MoreOptions MoreOptions::withMrs(bool Mrs) const {
  MoreOptions Result;
  Result.Self = std::make_shared<Impl>(Impl{Self->MaxCost, Mrs});
  return Result;
}

namespace {
/// A parser, for as long as it is needed.
class Lease {
public:
  Lease(std::shared_ptr<Grammar::Impl> From, const ParserOptions &Options)
      : Owner(std::move(From)) {
    std::lock_guard Guard(Owner->Lock);
    auto It = llvm::find_if(llvm::reverse(Owner->Idle), [&](auto &Each) {
      return Each->options() == Options;
    });
    if (It == Owner->Idle.rend()) {
      Held = std::make_unique<Parser>(*Owner->Compiled, Options);
      return;
    }
    Held = std::move(*It);
    Owner->Idle.erase(std::next(It).base());
  }
  Lease(const Lease &) = delete;
  ~Lease() {
    constexpr size_t MaxIdle = 64;
    std::lock_guard Guard(Owner->Lock);
    if (Owner->Idle.size() == MaxIdle)
      Owner->Idle.erase(Owner->Idle.begin());
    Owner->Idle.push_back(std::move(Held));
  }

  std::shared_ptr<Grammar::Impl> Owner;
  std::unique_ptr<Parser> Held;
};
} // namespace

struct Parses::Impl {
  std::shared_ptr<Grammar::Impl> Owner;
  ParserOptions Options;
  std::string Sentence, Count = {}, Error = {};
  std::vector<std::string> Tokens = {}, Notes = {};
};

struct Trees::Impl {
  Impl(std::shared_ptr<Grammar::Impl> Owner, const ParserOptions &Options)
      : Using(std::move(Owner), Options) {}
  Lease Using;
  std::optional<TreeReader> Reader;
};

struct Realized::Impl {
  Realization Found;
};

struct Realizations::Impl {
  Impl(std::shared_ptr<Grammar::Impl> Owner, const ParserOptions &Options)
      : Using(std::move(Owner), Options) {}
  Lease Using;
  /// Nothing if the grammar cannot realize.
  std::optional<Realizer> Sentences;
  std::string Why;
  bool HasBegun = false;
};

struct Phrase::Impl {
  std::shared_ptr<Grammar::Impl> Owner;
  Tree Whole;

  const Image &image() const { return *Owner->Compiled; }
};

struct Value::Impl {
  Phrase Of;
  SmallVector<FeatureId> Path;

  const Image &image() const { return Of.Self->image(); }
  ValueNames names() const { return {image(), Of.Self->Whole.ExtraStrings}; }
  ArrayRef<Word> graph() const { return Of.Self->Whole.Nodes[Of.Index].Graph; }
  Cursor cursor() const {
    Cursor At(graph(), 1, 0);
    for (FeatureId F : Path)
      At = At.follow(image().sig(), F);
    return At;
  }
  Node locate(Heap &H, Node Root) const {
    for (FeatureId F : Path)
      if (Node Next = H.value(Root, F); Next != NoIndex)
        Root = Next;
    return Root;
  }
  Avm show(AvmStyle Style) const {
    Heap H(image().sig());
    return makeAvm(H, locate(H, H.load(graph(), 1)), names(), Style);
  }
};

template <class Fn> static std::string written(Fn Write) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  Write(OS);
  return Text;
}

static GraphView wholeGraphs(bool AreWanted) {
  return AreWanted ? GraphView{AvmStyle::Full} : GraphView();
}

static std::string cleanText(std::string_view Bytes) {
  Decoder Decode;
  std::string Text;
  Decode.feed(Bytes, Text);
  Decode.finish(Text);
  std::replace(Text.begin(), Text.end(), '\n', ' ');
  return isBlank(Text) ? "" : StringRef(Text).trim().str();
}

static std::shared_ptr<Grammar::Impl>
adopt(Expected<std::unique_ptr<Image>> Opened, std::string &Error) {
  if (!Opened) {
    Error = toString(Opened.takeError());
    return nullptr;
  }
  auto Self = std::make_shared<Grammar::Impl>();
  Self->Compiled = std::move(*Opened);
  return Self;
}

std::optional<Grammar> Grammar::open(const std::string &ImagePath,
                                     std::string &Error) {
  auto Self = adopt(Image::open(ImagePath), Error);
  return Self ? std::optional(Grammar(Self)) : std::nullopt;
}

std::optional<Grammar> Grammar::fromBytes(std::string_view Bytes,
                                          std::string &Error) {
  auto Self = adopt(Image::fromBytes(Bytes, "the image"), Error);
  return Self ? std::optional(Grammar(Self)) : std::nullopt;
}

std::string_view Grammar::bytes() const { return Self->Compiled->bytes(); }

Parses Grammar::parse(std::string_view Sentence,
                      const ParseOptions &Options) const {
  return parse(Sentence, Options, MoreOptions());
}

Parses Grammar::parse(std::string_view Sentence, const ParseOptions &Given,
                      const MoreOptions &More) const {
  ParserOptions Options = More.Self->with(Given);
  auto Result = std::make_shared<Parses::Impl>(
      Parses::Impl{Self, Options, cleanText(Sentence)});
  Lease Using(Self, Options);
  const ParseResult &Parsed = parseAndCount(*Using.Held, Result->Sentence);
  Result->Count = Parsed.Count;
  Result->Tokens = Parsed.Input.Tokens;
  if (Parsed.Stopped != Stop::None)
    Result->Error = describeStop(*Using.Held);
  else
    Result->Notes = describeUnknownWords(*Using.Held);
  if (!Parsed.Input.Retries.empty())
    Result->Notes.push_back(describeRetries(Parsed.Input));
  return Parses(Result);
}

std::string Grammar::parseToJson(std::string_view Sentence,
                                 const ParseOptions &Options, size_t MaxParses,
                                 bool WithAvms) const {
  return parseToJson(Sentence, Options, MaxParses, WithAvms, MoreOptions());
}

std::string Grammar::parseToJson(std::string_view Sentence,
                                 const ParseOptions &Options, size_t MaxParses,
                                 bool WithAvms, const MoreOptions &More) const {
  std::string Line = cleanText(Sentence);
  if (Line.empty())
    return Line;
  ReportOptions Reporting{Format::Json, MaxParses, wholeGraphs(WithAvms)};
  Reporting.Mrs = More.Self->Mrs && Self->Compiled->hasMrs();
  return written([&](raw_ostream &OS) {
    reportLine(*Lease(Self, More.Self->with(Options)).Held, Reporting, {Line},
               OS);
  });
}

std::string
Grammar::generate(size_t MaxTokens,
                  const std::function<bool(std::string_view)> &Visit,
                  const ParseOptions &Given, const MoreOptions &More) const {
  ParserOptions Options = More.Self->with(Given);
  Generation Run = tug::generate(
      *Self->Compiled, Options, MaxTokens,
      [&](StringRef Sentence) { return Visit(Sentence); }, [] {});
  return Run.Stopped == Stop::None
             ? ""
             : describeStop(*Self->Compiled, Run, Options.Allowed);
}

Realizations Grammar::realize(std::string_view Mrs, const ParseOptions &Options,
                              const MoreOptions &More) const {
  auto Result =
      std::make_shared<Realizations::Impl>(Self, More.Self->with(Options));
  if (describeLackOfMrs(*Self->Compiled, /*ToRealize=*/true).empty())
    Result->Sentences.emplace(*Result->Using.Held, cleanText(Mrs));
  return Realizations(Result);
}

std::optional<Realized> Realizations::next() {
  Parser &P = *Self->Using.Held;
  if (!problem().empty() || P.budget().stopped())
    return std::nullopt;
  // The caller sets the pace, so each sentence has the limits to itself.
  P.budget().start(P.options().Allowed);
  std::optional<Realization> Next = Self->Sentences->next();
  if (!std::exchange(Self->HasBegun, true) && !Next && !P.budget().stopped())
    Self->Why = written([&](raw_ostream &OS) {
      writeCauses(explainSilence(*Self->Sentences), OS);
    });
  if (!Next)
    return std::nullopt;
  return Realized(
      std::make_shared<Realized::Impl>(Realized::Impl{std::move(*Next)}));
}

std::string Realizations::problem() const {
  return Self->Sentences ? Self->Sentences->problem()
                         : describeLackOfMrs(Self->Using.Held->grammar(),
                                             /*ToRealize=*/true);
}

std::string Realizations::error() const {
  Parser &P = *Self->Using.Held;
  return Self->Sentences && P.budget().stopped() ? describeRealizingStop(P)
                                                 : "";
}

std::string Realizations::why() const { return Self->Why; }

const std::string &Realized::sentence() const { return Self->Found.Text; }
double Realized::cost() const { return Self->Found.Cost / WeightOfOne; }
double Realized::score() const { return Self->Found.Score / WeightOfOne; }

const std::string &Parses::count() const { return Self->Count; }
const std::string &Parses::error() const { return Self->Error; }
const std::vector<std::string> &Parses::tokens() const { return Self->Tokens; }
const std::vector<std::string> &Parses::notes() const { return Self->Notes; }

Trees Parses::trees() const {
  auto Result = std::make_shared<Trees::Impl>(Self->Owner, Self->Options);
  parseAndCount(*Result->Using.Held, Self->Sentence);
  Result->Reader.emplace(*Result->Using.Held,
                         TreeParts{.Graphs = true, .Mrs = true});
  return Trees(Result);
}

std::string Parses::why() const {
  Lease Using(Self->Owner, Self->Options);
  Parser &P = *Using.Held;
  return written([&](raw_ostream &OS) {
    writeCauses(parseAndCount(P, Self->Sentence).Count == "0"
                    ? explainFailure(P, Self->Sentence).Causes
                    : explainAmbiguity(P),
                OS);
  });
}

std::optional<Phrase> Trees::next() {
  // The caller sets the pace, so each tree has the limits to itself.
  if (Parser &P = *Self->Using.Held; !P.budget().stopped())
    P.budget().start(P.options().Allowed);
  std::optional<Tree> Next = Self->Reader->next();
  if (!Next)
    return std::nullopt;
  return Phrase(std::make_shared<Phrase::Impl>(
                    Phrase::Impl{Self->Using.Owner, std::move(*Next)}),
                0);
}

std::string Trees::error() const {
  return Self->Using.Held->budget().stopped() ? describeStop(*Self->Using.Held)
                                              : "";
}

bool Phrase::isWord() const { return Self->Whole.Nodes[Index].IsWord; }
std::string Phrase::label() const {
  return nodeLabel(Self->image(), Self->Whole.Nodes[Index]);
}
std::string Phrase::rule() const { return Self->Whole.Nodes[Index].Rule.str(); }
size_t Phrase::start() const { return Self->Whole.Nodes[Index].Start; }
size_t Phrase::end() const { return Self->Whole.Nodes[Index].End; }
std::vector<std::string> Phrase::pending() const {
  return describePending(Self->image(), Self->Whole);
}

std::vector<size_t> Phrase::positions() const {
  std::vector<uint32_t> Positions = positionsOf(Self->Whole, Index);
  return {Positions.begin(), Positions.end()};
}

double Phrase::cost() const { return Self->Whole.Cost / WeightOfOne; }

double Phrase::score() const { return Self->Whole.Score / WeightOfOne; }

std::string Phrase::mrs() const {
  return Self->Whole.Meaning ? printMrs(*Self->Whole.Meaning) : "";
}

std::vector<std::string> Phrase::violations() const {
  std::vector<std::string> Lines = describeCosts(Self->image(), Self->Whole);
  Lines.resize(Self->Whole.Violations.size());
  return Lines;
}

std::vector<Phrase> Phrase::children() const {
  std::vector<Phrase> Children;
  for (uint32_t Child : Self->Whole.Nodes[Index].Children)
    Children.push_back({Self, Child});
  return Children;
}

std::optional<Value> Phrase::value() const {
  if (isWord())
    return std::nullopt;
  return Value(std::make_shared<Value::Impl>(Value::Impl{*this, {}}));
}

std::string Phrase::toBracket() const {
  return written([&](raw_ostream &OS) {
    writeBracket(Self->image(), Self->Whole, Index, OS);
  });
}

std::string Phrase::toText(bool WithAvms) const {
  return written([&](raw_ostream &OS) {
    writeTreeText(Self->image(), Self->Whole, Index, wholeGraphs(WithAvms),
                  /*WithColour=*/false, OS);
  });
}

std::string Phrase::toSvg() const {
  return written([&](raw_ostream &OS) {
    writeSvg(Self->image(), Self->Whole, Index, /*InPage=*/nullptr, OS);
  });
}

std::string Value::type() const {
  if (!Self->names()(Self->cursor().type()).startswith("*"))
    return Self->names()(Self->cursor().type()).str();
  Heap H(Self->image().sig());
  Node Root = H.load(Self->graph(), 1), At = H.find(Self->locate(H, Root));
  std::map<Node, std::string> Printed =
      printExpressions(H, Root, Self->names());
  return Printed.count(At) ? Printed[At] : Self->names()(H.type(At)).str();
}

bool Value::isString() const {
  return Self->image().sig().isString(Self->cursor().type());
}

std::vector<std::string> Value::features() const {
  std::vector<std::string> Names;
  for (const Slot &S : Self->image().sig().slots(Self->cursor().type()))
    if (S.Feature != FeatureId::None)
      Names.push_back(Self->image().name(S.Feature).str());
  return Names;
}

std::optional<Value> Value::at(std::string_view Path) const {
  auto Result = std::make_shared<Impl>(*Self);
  for (StringRef Rest = Path, Name; !Rest.empty();) {
    std::tie(Name, Rest) = Rest.split('.');
    std::optional<FeatureId> F = Self->image().findFeature(Name);
    if (!F)
      return std::nullopt;
    Result->Path.push_back(*F);
  }
  return Result->cursor() ? std::optional(Value(Result)) : std::nullopt;
}

bool Value::isSameNode(const Value &Other) const {
  if (Self->Of.Self != Other.Self->Of.Self ||
      Self->Of.Index != Other.Self->Of.Index)
    return false;
  Heap H(Self->image().sig());
  Node Root = H.load(Self->graph(), 1), Ours = Self->locate(H, Root),
       Theirs = Other.Self->locate(H, Root);
  return H.find(Ours) == H.find(Theirs);
}

std::string Value::toString() const {
  return printAvm(Self->show(AvmStyle::Full));
}

std::string Value::toJson(bool Expanded) const {
  return written([&](raw_ostream &OS) {
    writeJson(Self->show(Expanded ? AvmStyle::Expanded : AvmStyle::Full), OS);
  });
}

std::string Value::toHtml() const {
  return written(
      [&](raw_ostream &OS) { writeHtml(Self->show(AvmStyle::Short), OS); });
}
