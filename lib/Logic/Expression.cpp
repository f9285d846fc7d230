//===- Expression.cpp - NLTK's formulas, tuples and sets, as trees --------===//

#include "tug/Logic/Expression.h"
#include "tug/Logic/Printer.h"
#include "llvm/ADT/StringExtras.h"
#include <map>

using namespace tug;

static constexpr size_t MaxSize = 200'000;

bool tug::isVariableName(StringRef Name) {
  return !Name.empty() && llvm::isAlpha(Name[0]) &&
         llvm::all_of(Name.drop_front(), llvm::isDigit);
}

bool Calculus::spend(size_t Cost) {
  Failed |= (Spent += Cost) > 100 * MaxSize;
  return !Failed;
}

const Expr *Calculus::make(Expr E) {
  E.Depth = E.Size = 1;
  for (const Expr *Part : E.Parts) {
    E.Depth = std::max(E.Depth, Part->Depth + 1);
    E.Size += Part->Size;
  }
  if (E.What <= Expr::Constant || E.binds())
    Names.insert(E.Text);
  return E.Depth > MaxDepth || E.Size > MaxSize || Pool.size() > 4 * MaxSize ||
                 Failed
             ? fail()
             : &Pool.emplace_back(std::move(E));
}

const Expr *Calculus::collect(Expr::Kind What, ArrayRef<const Expr *> Items) {
  Expr New{What};
  auto Flatten = [&](Expr::Kind Inner) {
    for (const Expr *Item : std::exchange(New.Parts, {}))
      llvm::append_range(New.Parts, Item->What == Inner
                                        ? ArrayRef<const Expr *>(Item->Parts)
                                        : Item);
  };
  New.Parts.assign(Items.begin(), Items.end());
  if (What == Expr::Concatenation || What == Expr::Union) {
    Flatten(What);
    if (llvm::none_of(New.Parts, [](const Expr *Item) {
          return Item->What == Expr::Hole;
        }))
      Flatten(New.What = What == Expr::Union ? Expr::Set : Expr::Tuple);
  }
  if (What == Expr::Set || What == Expr::Union) {
    std::map<std::string, const Expr *> Members;
    for (const Expr *Item : New.Parts)
      if (spend(Item->Size))
        Members.emplace(storeExpression(canonical(Item)), Item);
    New.Parts = llvm::to_vector<2>(llvm::make_second_range(Members));
  }
  return New.What >= Expr::Concatenation && New.Parts.size() == 1
             ? New.Parts[0]
             : make(std::move(New));
}

const Expr *Calculus::asTerm(const Expr *Value) {
  // NLTK refuses all but formulas here.
  return Value->What == Expr::Formula ? Value->Parts[0]
         : Value->What > Expr::Formula
             ? make({Expr::Constant, printExpression(Value)})
             : Value;
}

const Expr *Calculus::rebuild(const Expr *E,
                              function_ref<const Expr *(const Expr *)> Change) {
  if (!spend(1) || E->Parts.empty())
    return E;
  Expr New = *E;
  llvm::transform(E->Parts, New.Parts.begin(), Change);
  return New.Parts == E->Parts    ? E
         : E->What >= Expr::Tuple ? collect(E->What, New.Parts)
                                  : make(std::move(New));
}

static bool isFree(StringRef Variable, const Expr *In) {
  if (In->Text == Variable && (In->binds() || In->What == Expr::Variable))
    return !In->binds();
  return llvm::any_of(In->Parts,
                      [&](const Expr *Part) { return isFree(Variable, Part); });
}

/// As in NLTK, the new variable is of the same sort: a function, an event or an
/// individual.
const Expr *Calculus::renameBinder(const Expr *Binder) {
  Expr New = *Binder;
  char Sort = Binder->Text[0];
  while (Names.count(New.Text))
    New.Text = (Sort >= 'A' && Sort <= 'Z' ? "F"
                : Sort == 'e'              ? "e0"
                                           : "z") +
               std::to_string(++NumFresh);
  New.Parts[0] =
      substitute(New.Parts[0], Binder->Text, make({Expr::Variable, New.Text}));
  return make(std::move(New));
}

const Expr *Calculus::substitute(const Expr *In, StringRef Variable,
                                 const Expr *Value) {
  if (!spend(In->Size) || !isFree(Variable, In))
    return In;
  if (In->What == Expr::Variable)
    return Value;
  if (In->binds() && spend(Value->Size) && isFree(In->Text, Value))
    In = renameBinder(In);
  return rebuild(
      In, [&](const Expr *Part) { return substitute(Part, Variable, Value); });
}

const Expr *Calculus::reduce(const Expr *E, unsigned Depth) {
  if (++Depth > 2 * MaxDepth)
    return fail();
  E = rebuild(E, [&](const Expr *Part) { return reduce(Part, Depth); });
  if (Failed || E->What != Expr::Apply || E->Parts[0]->What != Expr::Lambda)
    return E;
  const Expr *Function = E->Parts[0];
  return reduce(substitute(Function->Parts[0], Function->Text, E->Parts[1]),
                Depth);
}

const Expr *Calculus::canonical(const Expr *E) {
  Renaming Bound;
  return canonical(E, Bound);
}

const Expr *Calculus::canonical(const Expr *E, Renaming &Bound) {
  if (E->What == Expr::Literal && (E->Text == "True" || E->Text == "False"))
    return make({Expr::Literal, E->Text == "True" ? "1" : "0"});
  for (auto &[Old, New] : llvm::reverse(Bound))
    if (E->What == Expr::Variable && E->Text == Old)
      return make({Expr::Variable, New});
  if (!E->binds())
    return rebuild(E, [&](const Expr *Part) { return canonical(Part, Bound); });
  // A function variable may stand wherever any other may.
  Bound.emplace_back(E->Text, "V" + std::to_string(Bound.size() + 1));
  const Expr *Body = canonical(E->Parts[0], Bound);
  return make({E->What, Bound.pop_back_val().second, {Body}, E->Word});
}

static bool hasConstant(StringRef Name, const Expr *In) {
  return (In->What == Expr::Constant && In->Text == Name) ||
         llvm::any_of(In->Parts, [&](const Expr *Part) {
           return hasConstant(Name, Part);
         });
}

const Expr *
Calculus::nameHoles(const Expr *E,
                    function_ref<std::string(const Expr &)> NameOf) {
  if (E->What == Expr::Hole)
    return make({Expr::Constant, NameOf(*E)});
  if (!spend(1) || E->Parts.empty())
    return E;
  // A join that had holes stays one.
  Expr New = *E;
  for (const Expr *&Part : New.Parts)
    Part = nameHoles(Part, NameOf);
  E = make(std::move(New));
  return E->binds() && spend(E->Size) && hasConstant(E->Text, E)
             ? renameBinder(E)
             : E;
}
