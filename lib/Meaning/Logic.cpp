//===- Logic.cpp - NLTK's logical expressions -----------------------------===//

#include "Logic.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/ADT/StringSwitch.h"
#include <deque>

using namespace tug;

namespace {
/// In the order of NLTK's precedence, tightest first.
enum Operator {
  Name,
  Lambda,
  Not,
  Apply,
  Equal,
  Quantifier,
  And,
  Or,
  Implies,
  Iff,
  Outermost
};

struct Expr {
  Operator Op;
  /// A name, or the variable that is bound.
  std::string Variable = {};
  const Expr *Left = nullptr, *Right = nullptr;
  StringRef Symbol = {};
  /// The depth and size of the tree, which shared parts can make huge.
  size_t Depth = 1, Size = 1;

  bool binds() const { return Op == Lambda || Op == Quantifier; }
};

/// All of it recurses, so no expression is let grow deep. After a failure every
/// function returns at once.
class Calculus {
public:
  const Expr *parse(StringRef Text);
  const Expr *reduce(const Expr *E, unsigned Depth = 0);
  bool Failed = false;

private:
  static constexpr size_t MaxDepth = 400, MaxSize = 200'000;
  const Expr *make(Expr E);
  const Expr *fail() {
    Failed = true;
    return &Nothing;
  }
  StringRef peek();
  StringRef take();
  bool accept(StringRef Token) { return peek() == Token && !take().empty(); }
  const Expr *parseArguments(const Expr *Function, unsigned Depth);
  const Expr *parseBinder(Operator Op, StringRef Symbol, unsigned Depth);
  const Expr *parseExpression(Operator Context, unsigned Depth);
  const Expr *substitute(const Expr *In, StringRef Variable, const Expr *Value);

  StringRef Rest;
  llvm::StringSet<> Names;
  std::deque<Expr> Pool;
  const Expr Nothing{Name};
  size_t Steps = 0;
};
} // namespace

const Expr *Calculus::make(Expr E) {
  for (const Expr *Part : {E.Left, E.Right})
    if (Part) {
      E.Depth = std::max(E.Depth, Part->Depth + 1);
      E.Size += Part->Size;
    }
  return E.Depth > MaxDepth || E.Size > MaxSize || Pool.size() > MaxSize
             ? fail()
             : &Pool.emplace_back(std::move(E));
}

StringRef Calculus::peek() {
  Rest = Failed ? "" : Rest.ltrim();
  for (StringRef Symbol : {"<->", "<=>", "->", "=>", "==", "!="})
    if (Rest.startswith(Symbol))
      return Symbol;
  return Rest.take_front(
      std::max<size_t>(1, Rest.find_first_of("\\.(),-!&^|=<> ")));
}

StringRef Calculus::take() {
  StringRef Token = peek();
  Rest = Rest.drop_front(Token.size());
  return Token;
}

static std::pair<Operator, StringRef> classify(StringRef Token) {
  return llvm::StringSwitch<std::pair<Operator, StringRef>>(Token)
      .Case("\\", {Lambda, "\\"})
      .Cases("-", "!", "not", {Not, "-"})
      .Cases("exists", "some", "exist", {Quantifier, "exists "})
      .Cases("all", "forall", {Quantifier, "all "})
      .Case("iota", {Quantifier, "iota "})
      .Case("(", {Apply, ""})
      .Cases("=", "==", "!=", {Equal, " = "})
      .Cases("&", "^", "and", {And, " & "})
      .Cases("|", "or", {Or, " | "})
      .Cases("->", "=>", "implies", {Implies, " -> "})
      .Cases("<->", "<=>", "iff", {Iff, " <-> "})
      .Cases("", ")", ",", ".", {Outermost, ""})
      .Default({Name, ""});
}

const Expr *Calculus::parseArguments(const Expr *Function, unsigned Depth) {
  do
    Function = make({Apply, {}, Function, parseExpression(Outermost, Depth)});
  while (accept(","));
  return accept(")") ? Function : fail();
}

const Expr *Calculus::parseBinder(Operator Op, StringRef Symbol,
                                  unsigned Depth) {
  SmallVector<StringRef> Variables;
  while (classify(peek()).first == Name)
    Names.insert(Variables.emplace_back(take()));
  if (Variables.empty() || !accept("."))
    return fail();
  const Expr *Body = parseExpression(Op, Depth);
  for (StringRef Variable : llvm::reverse(Variables))
    Body = make({Op, Variable.str(), Body, nullptr, Symbol});
  return Body;
}

const Expr *Calculus::parseExpression(Operator Context, unsigned Depth) {
  StringRef Token = take();
  auto [First, Prefix] = classify(Token);
  const Expr *E = nullptr;
  if (++Depth > MaxDepth)
    return fail();
  if (First == Name) {
    Names.insert(Token);
    E = make({Name, Token.str()});
    if (accept("("))
      E = parseArguments(E, Depth);
  } else if (First == Not) {
    E = make({Not, {}, parseExpression(Not, Depth)});
  } else if (First == Lambda || First == Quantifier) {
    E = parseBinder(First, Prefix, Depth);
  } else if (E = First == Apply ? parseExpression(Outermost, Depth) : fail();
             !accept(")")) {
    return fail();
  }
  for (;;) {
    auto [Op, Symbol] = classify(peek());
    if (Op >= Context || Op < Apply || Op == Quantifier)
      return E;
    bool IsNegated = take() == "!=";
    E = Op == Apply ? parseArguments(E, Depth)
                    : make({Op, {}, E, parseExpression(Op, Depth), Symbol});
    if (IsNegated)
      E = make({Not, {}, E});
  }
}

const Expr *Calculus::parse(StringRef Text) {
  Rest = Text;
  const Expr *E = parseExpression(Outermost, 0);
  return peek().empty() ? E : fail();
}

static bool isFree(StringRef Variable, const Expr *In) {
  if (!In || (In->binds() && In->Variable == Variable))
    return false;
  return In->Op == Name
             ? In->Variable == Variable
             : isFree(Variable, In->Left) || isFree(Variable, In->Right);
}

const Expr *Calculus::substitute(const Expr *In, StringRef Variable,
                                 const Expr *Value) {
  if (In && (Steps += In->Size + Value->Size) > 100 * MaxSize)
    return fail();
  if (Failed || !isFree(Variable, In))
    return In;
  if (In->Op == Name)
    return Value;
  Expr New{In->Op, In->Variable, In->Left, In->Right, In->Symbol};
  if (In->binds() && isFree(In->Variable, Value)) {
    for (unsigned Number = 1; !Names.insert(New.Variable).second; ++Number)
      New.Variable =
          (llvm::isAlpha(In->Variable[0]) && In->Variable[0] < 'a' ? "F"
                                                                   : "z") +
          std::to_string(Number);
    New.Left = substitute(New.Left, In->Variable, make({Name, New.Variable}));
  }
  New.Left = substitute(New.Left, Variable, Value);
  New.Right = substitute(New.Right, Variable, Value);
  return make(std::move(New));
}

const Expr *Calculus::reduce(const Expr *E, unsigned Depth) {
  if (!E || E->Op == Name || Failed)
    return E;
  if (++Depth > 2 * MaxDepth)
    return fail();
  const Expr *Left = reduce(E->Left, Depth), *Right = reduce(E->Right, Depth);
  if (E->Op == Apply && Left->Op == Lambda)
    return reduce(substitute(Left->Left, Left->Variable, Right), Depth);
  return Left == E->Left && Right == E->Right
             ? E
             : make({E->Op, E->Variable, Left, Right, E->Symbol});
}

static std::string print(const Expr *E) {
  if (E->Op == Name)
    return E->Variable;
  if (E->Op == Not)
    return "-" + print(E->Left);
  if (E->binds()) {
    std::string Text = E->Symbol.str() + E->Variable;
    for (; E->Left->binds() && E->Left->Symbol == E->Symbol; E = E->Left)
      Text += " " + E->Left->Variable;
    return Text + "." + print(E->Left);
  }
  if (E->Op == Apply) {
    std::string Arguments = print(E->Right);
    for (E = E->Left; E->Op == Apply; E = E->Left)
      Arguments = print(E->Right) + "," + Arguments;
    return (E->Op == Name ? E->Variable : "(" + print(E) + ")") + "(" +
           Arguments + ")";
  }
  auto Operand = [&](const Expr *Part) {
    std::string Text = print(Part);
    return Part->Op == E->Op && (E->Op == And || E->Op == Or)
               ? Text.substr(1, Text.size() - 2)
               : Text;
  };
  return "(" + Operand(E->Left) + E->Symbol.str() + Operand(E->Right) + ")";
}

std::string tug::reduceExpression(StringRef Text, ArrayRef<std::string> Parts) {
  std::string Filled;
  while (!Text.empty()) {
    size_t Number = 0;
    StringRef After = Text;
    if (After.consume_front("?") && !After.consumeInteger(10, Number) &&
        Number - 1 < Parts.size()) {
      const std::string &Part = Parts[Number - 1];
      Filled += Part.find_first_of("\\(-") == std::string::npos
                    ? Part
                    : "(" + Part + ")";
      Text = After;
    } else {
      Filled += Text[0];
      Text = Text.drop_front();
    }
  }
  Calculus Terms;
  const Expr *Reduced = Terms.reduce(Terms.parse(Filled));
  return Terms.Failed ? Filled : print(Reduced);
}
