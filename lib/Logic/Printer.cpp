//===- Printer.cpp - Expressions as text ----------------------------------===//

#include "tug/Logic/Printer.h"
#include "tug/Logic/Reader.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

namespace {
struct Printer {
  std::string print(const Expr *E);
  std::string name(StringRef Text, bool IsForced = false) const;
  std::string operand(const Expr *E, bool NeedsBrackets);
  std::string binder(const Expr *E);
  std::string application(const Expr *E);
  std::string operation(const Expr *E);
  std::string collection(const Expr *E);
  std::string hole(const Expr *E);

  bool IsExact;
  SmallVectorImpl<uint32_t> *Holes = nullptr;
  SmallVector<StringRef> Bound = {};
};
} // namespace

/// What would be misread is written as in a URL.
std::string Printer::name(StringRef Text, bool IsForced) const {
  if (!IsExact)
    return Text.str();
  std::string Out = Text.empty() ? "%" : "";
  for (char C : Text)
    if ((Out.empty() && (IsForced || isKeyword(Text))) ||
        (static_cast<unsigned char>(C) < 0x80 && !llvm::isAlnum(C) &&
         C != '_' && C != '@'))
      Out += "%" + llvm::toHex(StringRef(&C, 1));
    else
      Out += C;
  return Out;
}

static bool isName(const Expr *E) { return E->What <= Expr::Structure; }

static const Expr *headOf(const Expr *E) {
  while (E->What == Expr::Apply)
    E = E->Parts[0];
  return E;
}

/// Whether a '=' or '(' after \p E would be read into a quantifier's body.
static bool endsInQuantifier(const Expr *E) {
  while (E->What == Expr::Not || E->What == Expr::Lambda)
    E = E->Parts[0];
  return E->What == Expr::Quantifier;
}

std::string Printer::operand(const Expr *E, bool NeedsBrackets) {
  return NeedsBrackets ? "(" + print(E) + ")" : print(E);
}

std::string Printer::binder(const Expr *E) {
  size_t Outer = Bound.size();
  std::string Text = E->What == Expr::Lambda ? "\\" : E->Word.str() + " ";
  const Expr *Body = E;
  for (; Body->What == E->What && Body->Word == E->Word;
       Body = Body->Parts[0]) {
    Text += (Body == E ? "" : " ") + name(Body->Text);
    Bound.push_back(Body->Text);
  }
  Text += "." + operand(Body, E->What == Expr::Lambda &&
                                  Body->What == Expr::Apply &&
                                  !isName(headOf(Body)));
  Bound.truncate(Outer);
  return Text;
}

std::string Printer::application(const Expr *E) {
  SmallVector<const Expr *> Arguments{E->Parts[1]};
  const Expr *Head = E->Parts[0];
  for (bool IsAtom = isName(headOf(E)); IsAtom && !isName(Head);
       Head = Head->Parts[0])
    Arguments.push_back(Head->Parts[1]);
  std::string Text = operand(Head, Head->binds() || Head->What == Expr::Not ||
                                       Head->What == Expr::Apply) +
                     "(";
  for (const Expr *Argument : llvm::reverse(Arguments))
    Text += print(Argument) + ",";
  Text.back() = ')';
  return Text;
}

std::string Printer::operation(const Expr *E) {
  const Expr *Left = E->Parts[0], *Right = E->Parts[1];
  auto Side = [&](const Expr *Part) {
    std::string Text = operand(Part, Part == Left && E->What == Expr::Equal &&
                                         endsInQuantifier(Part));
    bool Merges = !IsExact && Part->What == E->What &&
                  (E->What == Expr::And || E->What == Expr::Or);
    return Merges ? Text.substr(1, Text.size() - 2) : Text;
  };
  std::string Text = "(" + Side(Left);
  Text += E->What == Expr::Equal     ? " = "
          : E->What == Expr::And     ? " & "
          : E->What == Expr::Or      ? " | "
          : E->What == Expr::Implies ? " -> "
                                     : " <-> ";
  return Text + Side(Right) + ")";
}

std::string Printer::collection(const Expr *E) {
  bool IsSet = E->What == Expr::Set || E->What == Expr::Union;
  std::vector<std::string> Items;
  for (const Expr *Item : E->Parts)
    Items.push_back(print(Item));
  if (IsSet && !IsExact)
    llvm::sort(Items);
  std::string Text =
      llvm::join(Items, E->What >= Expr::Concatenation ? "+" : ", ");
  return !IsSet                      ? "(" + Text + ")"
         : Items.empty() && !IsExact ? "{/}"
                                     : "{" + Text + "}";
}

std::string Printer::hole(const Expr *E) {
  if (!IsExact)
    return E->Text;
  size_t Number = E->Index;
  if (Holes &&
      (Number = llvm::find(*Holes, E->Index) - Holes->begin()) == Holes->size())
    Holes->push_back(E->Index);
  return "?" + std::to_string(Number + 1) +
         (E->What == Expr::Hole && !E->Text.empty() ? ":" + name(E->Text) : "");
}

std::string Printer::print(const Expr *E) {
  switch (E->What) {
  case Expr::Variable:
    return name(E->Text);
  case Expr::Constant:
    return name(E->Text, llvm::is_contained(Bound, E->Text));
  case Expr::Hole:
  case Expr::Structure:
    return hole(E);
  case Expr::Lambda:
  case Expr::Quantifier:
    return binder(E);
  case Expr::Not:
    return "-" + operand(E->Parts[0], E->Parts[0]->What == Expr::Apply &&
                                          !isName(headOf(E->Parts[0])));
  case Expr::Apply:
    return application(E);
  case Expr::Formula:
    return IsExact ? "<" + print(E->Parts[0]) + ">" : print(E->Parts[0]);
  case Expr::String:
    return IsExact ? "'" + name(E->Text) + "'" : E->Text;
  case Expr::Literal:
    return E->Text;
  default:
    return E->What < Expr::Formula ? operation(E) : collection(E);
  }
}

std::string tug::printExpression(const Expr *E) {
  return Printer{/*IsExact=*/false}.print(E);
}

std::string tug::storeExpression(const Expr *E,
                                 SmallVectorImpl<uint32_t> *Holes) {
  return Printer{/*IsExact=*/true, Holes}.print(E);
}
