//===- Reader.cpp - Expressions from text ---------------------------------===//

#include "tug/Logic/Reader.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace tug;

/// Looser than every operator; also what a token that is none of them counts
/// as.
static constexpr Expr::Kind Outermost = Expr::Formula;

namespace {
class ExpressionReader {
public:
  ExpressionReader(Calculus &Terms, StringRef Text, bool IsStored,
                   function_ref<const Expr *(StringRef)> Free)
      : Terms(Terms), Rest(Text), IsStored(IsStored), Free(Free) {}
  const Expr *formula(Expr::Kind Context, unsigned Depth);
  const Expr *value(unsigned Depth);
  const Expr *end(const Expr *E) {
    return peek().empty() ? E
                          : expected("an operator, or the end of the formula");
  }

  FormulaError Problem;

private:
  StringRef peek();
  StringRef take();
  bool accept(StringRef Token) { return peek() == Token && !take().empty(); }
  const Expr *expected(StringRef What);
  std::string unescape(StringRef Name) const;
  const Expr *name(StringRef Token);
  const Expr *arguments(const Expr *Function, unsigned Depth);
  const Expr *binder(Expr::Kind What, StringRef Word, unsigned Depth);
  const Expr *operand(unsigned Depth);

  Calculus &Terms;
  StringRef Rest;
  const bool IsStored;
  function_ref<const Expr *(StringRef)> Free;
  SmallVector<StringRef> Bound;
};
} // namespace

static std::pair<Expr::Kind, StringRef> classify(StringRef Token) {
  return llvm::StringSwitch<std::pair<Expr::Kind, StringRef>>(Token)
      .Case("\\", {Expr::Lambda, ""})
      .Cases("-", "!", "not", {Expr::Not, ""})
      .Cases("exists", "some", "exist", {Expr::Quantifier, "exists"})
      .Cases("all", "forall", {Expr::Quantifier, "all"})
      .Case("iota", {Expr::Quantifier, "iota"})
      .Case("(", {Expr::Apply, ""})
      .Cases("=", "==", "!=", {Expr::Equal, ""})
      .Cases("&", "^", "and", {Expr::And, ""})
      .Cases("|", "or", {Expr::Or, ""})
      .Cases("->", "=>", "implies", {Expr::Implies, ""})
      .Cases("<->", "<=>", "iff", {Expr::Iff, ""})
      .Cases("", ")", ",", ".", ">", {Outermost, ""})
      .Default({Expr::Constant, ""});
}

bool tug::isKeyword(StringRef Name) {
  return classify(Name).first != Expr::Constant;
}

static size_t symbolLength(StringRef Text) {
  for (StringRef Symbol : {"<->", "<=>", "->", "=>", "==", "!="})
    if (Text.startswith(Symbol))
      return Symbol.size();
  return StringRef("\\.(),-!&^|=>").contains(Text[0]);
}

StringRef ExpressionReader::peek() {
  Rest = Terms.Failed ? Rest.take_back(0) : Rest.ltrim();
  if (size_t Length = Rest.empty() ? 0 : symbolLength(Rest))
    return Rest.take_front(Length);
  size_t End = 0;
  while (End < Rest.size() && !llvm::isSpace(Rest[End]) &&
         !symbolLength(Rest.drop_front(End)))
    ++End;
  return Rest.take_front(End);
}

StringRef ExpressionReader::take() {
  StringRef Token = peek();
  Rest = Rest.drop_front(Token.size());
  return Token;
}

const Expr *ExpressionReader::expected(StringRef What) {
  if (!Terms.Failed)
    Problem = {peek(), What};
  return Terms.fail();
}

std::string ExpressionReader::unescape(StringRef Name) const {
  if (!IsStored)
    return Name.str();
  std::string Text;
  for (size_t At = 0; At < Name.size() && Name != "%"; ++At) {
    uint8_t Byte = Name[At];
    if (Byte == '%' && !Name.substr(At + 1, 2).getAsInteger(16, Byte))
      At += 2;
    Text += char(Byte);
  }
  return Text;
}

const Expr *ExpressionReader::name(StringRef Token) {
  if (llvm::is_contained(Bound, Token))
    return Terms.make({Expr::Variable, unescape(Token)});
  if (Token[0] == '?' ||
      (!IsStored && (Token[0] == '@' || isVariableName(Token))))
    return Terms.asTerm(Free(IsStored ? StringRef(unescape(Token)) : Token));
  return Terms.make({Expr::Constant, unescape(Token)});
}

const Expr *ExpressionReader::arguments(const Expr *Function, unsigned Depth) {
  do
    Function =
        Terms.make({Expr::Apply, {}, {Function, formula(Outermost, Depth)}});
  while (accept(","));
  return accept(")") ? Function : expected("',' and another argument, or ')'");
}

const Expr *ExpressionReader::binder(Expr::Kind What, StringRef Word,
                                     unsigned Depth) {
  size_t Outer = Bound.size();
  while (classify(peek()).first == Expr::Constant &&
         Bound.size() < Calculus::MaxDepth)
    Bound.push_back(take());
  if (Bound.size() == Outer)
    return expected("a variable to bind");
  accept(".");
  const Expr *Body = formula(What, Depth);
  while (Bound.size() > Outer)
    Body = Terms.make({What, unescape(Bound.pop_back_val()), {Body}, Word});
  return Body;
}

const Expr *ExpressionReader::operand(unsigned Depth) {
  auto [What, Word] = classify(peek());
  if (What == Expr::Constant) {
    const Expr *Name = name(take());
    return accept("(") ? arguments(Name, Depth) : Name;
  }
  if (What > Expr::Apply && What != Expr::Quantifier)
    return expected("a name or a formula");
  take();
  if (What == Expr::Not)
    return Terms.make({Expr::Not, {}, {formula(Expr::Not, Depth)}});
  if (What != Expr::Apply)
    return binder(What, Word, Depth);
  const Expr *Inner = formula(Outermost, Depth);
  return accept(")") ? Inner : expected("an operator, or ')'");
}

const Expr *ExpressionReader::formula(Expr::Kind Context, unsigned Depth) {
  if (++Depth > 2 * Calculus::MaxDepth)
    return Terms.fail();
  for (const Expr *E = operand(Depth);;) {
    Expr::Kind What = classify(peek()).first;
    if (What >= Context || What < Expr::Apply || What == Expr::Quantifier)
      return E;
    bool IsNegated = take() == "!=";
    E = What == Expr::Apply ? arguments(E, Depth)
                            : Terms.make({What, {}, {E, formula(What, Depth)}});
    if (IsNegated)
      E = Terms.make({Expr::Not, {}, {E}});
  }
}

const Expr *ExpressionReader::value(unsigned Depth) {
  if (++Depth > Calculus::MaxDepth || Terms.Failed)
    return Terms.fail();
  if (Rest.consume_front("<")) {
    const Expr *Inner = formula(Outermost, Depth);
    return accept(">") ? Terms.make({Expr::Formula, {}, {Inner}})
                       : Terms.fail();
  }
  if (bool IsSet = Rest.consume_front("{"); IsSet || Rest.consume_front("(")) {
    SmallVector<const Expr *> Items;
    bool Joins = false;
    while (!Terms.Failed && !Rest.consume_front(IsSet ? "}" : ")")) {
      Items.push_back(value(Depth));
      Joins |= !Rest.consume_front(", ") && Rest.consume_front("+");
    }
    return Terms.collect(IsSet ? (Joins ? Expr::Union : Expr::Set)
                               : (Joins ? Expr::Concatenation : Expr::Tuple),
                         Items);
  }
  StringRef Atom =
      Rest.take_until([](char C) { return StringRef(",+)}").contains(C); });
  Rest = Rest.drop_front(Atom.size());
  if (Atom.startswith("?"))
    return Free(unescape(Atom));
  if (Atom.consume_front("'") && Atom.consume_back("'"))
    return Terms.make({Expr::String, unescape(Atom)});
  return Atom.empty() ? Terms.fail() : Terms.make({Expr::Literal, Atom.str()});
}

const Expr *tug::readFormula(Calculus &Terms, StringRef Text,
                             function_ref<const Expr *(StringRef)> Free,
                             FormulaError &Problem) {
  ExpressionReader In(Terms, Text, /*IsStored=*/false, Free);
  const Expr *E =
      Terms.make({Expr::Formula, {}, {In.end(In.formula(Outermost, 0))}});
  Problem = In.Problem;
  return E;
}

const Expr *tug::readStored(Calculus &Terms, StringRef Text,
                            ArrayRef<const Expr *> Parts) {
  auto Fill = [&](StringRef Hole) {
    auto [Digits, Name] = Hole.drop_front().split(':');
    size_t Number = 0;
    if (Digits.getAsInteger(10, Number) || Number - 1 >= Parts.size())
      return Terms.fail();
    const Expr *Part = Parts[Number - 1];
    return Part->What == Expr::Hole && !Name.empty()
               ? Terms.make({Expr::Hole, Name.str(), {}, {}, Part->Index})
               : Part;
  };
  ExpressionReader In(Terms, Text, /*IsStored=*/true, Fill);
  return In.end(In.value(0));
}
