//===- Lowering.cpp - From terms to code, and from clashes to messages ----===//

#include "tug/Passes/Lowering.h"
#include "tug/Graph/Walk.h"

using namespace tug;
using namespace tug::ast;

void Lowering::emitType(TypeId Type, Origin From, bool Last) {
  Writer.type(Type, Last);
  Origins.push_back(From);
}

void Lowering::lowerList(const Term &T, const Term *Feature, bool Last) {
  const Settings &S = G.Tables.Options[0];

  bool IsOpen = T.What == Term::OpenList;
  for (const Term &Item : ArrayRef<Term>(T.Parts).drop_back(IsOpen)) {
    emitType(S.ConsType, {&T, Feature}, /*Last=*/false);
    Writer.features({S.First, S.Rest}, Last);
    Origins.push_back({&T, Feature});
    lower(Item, nullptr, /*Last=*/true);
    Last = true;
  }
  if (IsOpen)
    lower(T.Parts.back(), nullptr, Last);
  else
    emitType(S.NilType, {&T, Feature}, Last);
}

void Lowering::lower(const Term &T, const Term *Feature, bool Last) {
  switch (T.What) {
  case Term::Type:
    return emitType(G.type(T.Text), {&T, Feature}, Last);
  case Term::Union:
    return emitType(G.Unions.at(G.unionKey(T)), {&T, Feature}, Last);
  case Term::Not:
    return emitType(G.Negations.at(G.negationKey(T)).Id, {&T, Feature}, Last);
  case Term::String:
    return emitType(G.Strings.at(T.Text), {&T, Feature}, Last);
  case Term::List:
  case Term::OpenList:
    return lowerList(T, Feature, Last);
  case Term::Tag: {
    auto [It, IsNew] = TagNumbers.try_emplace(T.Text, FirstUses.size());
    if (IsNew)
      FirstUses.push_back(&T);
    Writer.tag(It->second, Last);
    return Origins.push_back({&T, Feature});
  }
  case Term::Conjunction:
    for (const Term &Part : T.Parts)
      lower(Part, Feature, Last && &Part == &T.Parts.back());
    return;
  default:
    if (T.Parts.empty())
      return emitType(TypeId::Top, {&T, Feature}, Last);
    SmallVector<FeatureId> Features;
    for (const Term &Part : T.Parts)
      Features.push_back(G.feature(Part.Text));
    Writer.features(Features, Last);
    Origins.push_back({&T, Feature});
    for (const Term &Part : T.Parts)
      lower(Part.Parts[0], &Part, /*Last=*/true);
  }
}

void Lowering::addRoot(const Term &T) {
  ++NumRoots;
  lower(T, nullptr, /*Last=*/true);
}

void Lowering::addRoots(const RuleDecl &Decl) {
  RuleDecl::forEachTerm(Decl, [&](const Term &T) { addRoot(T); });
}

void Lowering::forgetTags() { TagNumbers.clear(); }

SmallVector<const Term *> Lowering::tags() const {
  return {FirstUses.end() - TagNumbers.size(), FirstUses.end()};
}

const std::string &Lowering::code() {
  Code += Writer.take();
  return Code;
}

bool tug::isSuspect(const CheckedGrammar &G, const Heap::Clash &Clash) {
  auto IsSuspect = [&](TypeId T) {
    return !G.Sig.isString(T) && G.Suspect[raw(T)];
  };
  return IsSuspect(Clash.Left) || IsSuspect(Clash.Right);
}

std::string tug::describeClash(const CheckedGrammar &G, const Heap &H,
                               Node Root) {
  const Heap::Clash &Clash = H.lastClash();
  auto Path = findClash(H, Root);
  return (Path && !Path->empty() ? "at " + G.Tables.name(*Path) + ", " : "") +
         G.describe(Clash.Left) + " and " + G.describe(Clash.Right) +
         " have no subtype in common";
}

void tug::noteDeclaration(const CheckedGrammar &G, TypeId T,
                          Diagnostics &Diags) {
  if (!G.Sig.isString(T) && !G.Declarations[raw(T)].empty())
    Diags.note(G.Types[G.Declarations[raw(T)].back()].Decl.Id.Range,
               G.describe(T) + " is declared here");
}

/// Adds a note at each place where \p Type writes \p Feature.
static void noteFeature(const DeclaredType &Type, StringRef Feature,
                        const Twine &Message, Diagnostics &Diags) {
  auto It = llvm::find_if(Type.Decl.Constraint.Parts, [&](const Term &Each) {
    return Each.Text == Feature;
  });
  Diags.note(It->Range, "'" + Feature + "' is introduced by '" +
                            Type.Decl.Id.Text + "'" + Message);
}

bool Lowering::reportFeature(const Heap &H, Node At, const Term &Avm,
                             Diagnostics &Diags, const Twine &Context) const {
  std::string Type = G.describe(H.type(At));
  for (const Term &Feature : Avm.Parts) {
    if (G.Sig.meet(H.type(At), G.Sig.introducer(G.feature(Feature.Text))) !=
        TypeId::None)
      continue;
    Diags.error(Feature.Range, Context + "feature '" + Feature.Text +
                                   "' is not appropriate for type " + Type);
    for (uint32_t Introducer :
         ArrayRef<uint32_t>(G.Features.find(Feature.Text)->second.Introducers)
             .take_front(5))
      noteFeature(G.Types[Introducer], Feature.Text,
                  ", which has no subtype in common with " + Type, Diags);
    return true;
  }
  return false;
}

void Lowering::report(const Heap &H, const BuildResult &Failure,
                      Diagnostics &Diags, const Twine &Context) const {
  auto [T, Feature] = Origins[Failure.Operation];
  if (H.overflowed()) {
    Diags.error(T->Range,
                Context +
                    "type constraints make this description grow without end");
    return;
  }
  const Heap::Clash &Clash = H.lastClash();
  if (isSuspect(G, Clash) || (T->What == Term::Avm &&
                              reportFeature(H, Failure.At, *T, Diags, Context)))
    return;
  std::string Why = describeClash(G, H, Failure.At);
  if (T->What == Term::Tag) {
    // A macro's tags have the number of its use after a line end.
    std::string Tag = "'#" + T->Text.split('\n').first.str() + "'";
    Diags.error(T->Range,
                Context + "tag " + Tag + " joins values that clash: " + Why);
    Diags.note((*llvm::find_if(FirstUses,
                               [&, T = T](const Term *Use) {
                                 return Use->Text == T->Text;
                               }))
                   ->Range,
               Tag + " is first used here");
    return;
  }
  if (Feature) {
    Diags.error(T->Range, Context + "this value does not fit feature '" +
                              Feature->Text + "': " + Why);
    const DeclaredFeature &Declared = G.Features.find(Feature->Text)->second;
    if (Declared.Introducers.size() == 1 &&
        G.Types[Declared.Introducers[0]].Decl.Id.Range)
      noteFeature(G.Types[Declared.Introducers[0]], Feature->Text, "", Diags);
  } else {
    Diags.error(T->Range,
                Context +
                    "this clashes with what else is known of the node: " + Why);
  }
  noteDeclaration(G, Clash.Left, Diags);
  noteDeclaration(G, Clash.Right, Diags);
}
