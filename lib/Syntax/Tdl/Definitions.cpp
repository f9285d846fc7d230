//===- Definitions.cpp - What the TDL files of a grammar define -----------===//

#include "Definitions.h"
#include "tug/Support/NearestWord.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;
using namespace tug::ast;
using namespace tug::tdl;

static std::string keyOf(StringRef Status, StringRef Name) {
  return (Status + " " + foldCase(Name)).str();
}

Definition *Definitions::find(StringRef Status, StringRef Name) {
  auto It = Index.find(keyOf(Status, Name));
  return It == Index.end() ? nullptr : &All[It->second];
}

void Definitions::define(Definition New) {
  auto [It, IsNew] =
      Index.try_emplace(keyOf(New.Status.Text, New.Id.Text), All.size());
  if (IsNew) {
    All.push_back(std::move(New));
    return;
  }
  Definition &Old = All[It->second];
  // A file that is included twice says nothing new.
  if (Old.Range.Begin != New.Range.Begin) {
    bool IsType = New.Status.Text == TypeStatus || New.Status.Text == NoStatus;
    L.Diags.warning(
        Warning::Redefinition, New.Id.Range,
        (IsType ? "type '" : "'") + New.Id.Text +
            "' is defined again, which replaces it; ':+' would add to it");
    L.Diags.note(Old.Id.Range, "the earlier definition is here");
  }
  Old = std::move(New);
}

void Definitions::extend(Definition Addendum) {
  if (Definition *Old = find(Addendum.Status.Text, Addendum.Id.Text))
    llvm::append_range(Old->Body, Addendum.Body);
  else
    EarlyAddenda.push_back(std::move(Addendum));
}

/// ACE passes over what stands outside all environments. Where ACE would then
/// miss a type, we take it for one.
void Definitions::adoptStrays() {
  bool HasTypes = llvm::any_of(
      All, [](const Definition &Def) { return Def.Status.Text == TypeStatus; });
  std::vector<const Definition *> Used;
  auto Adopt = [&](StringRef Name) {
    if (Definition *Stray = find(NoStatus, Name);
        Stray && !find(TypeStatus, Name)) {
      Stray->Status.Text = TypeStatus;
      Index[keyOf(TypeStatus, Name)] = Stray - All.data();
      Used.push_back(Stray);
    }
  };
  auto IsStray = [](const Definition &Def) {
    return Def.Status.Text == NoStatus;
  };
  if (llvm::none_of(All, IsStray))
    return;
  for (const Definition &Def :
       llvm::concat<const Definition>(All, EarlyAddenda))
    if (!IsStray(Def))
      Used.push_back(&Def);
    else if (!HasTypes)
      Adopt(Def.Id.Text);
  for (const Definition &Addendum : EarlyAddenda)
    Adopt(Addendum.Id.Text);
  for (StringRef Kind : {"list", "cons", "null", "diff-list"})
    Adopt(typeName((Kind + "-type").str(), Kind));
  for (size_t I = 0; I < Used.size(); ++I)
    for (const Term &Part : Used[I]->Body)
      walk(Part, [&](const Term &T) {
        if (T.What == Term::Type)
          Adopt(T.Text);
      });
  for (const Definition &Def : llvm::make_filter_range(All, IsStray))
    L.Diags.warning(
        Warning::Ace, Def.Id.Range,
        "'" + Def.Id.Text +
            "' stands outside every ':begin', and is passed over as in ACE");
}

void Definitions::finish() {
  adoptStrays();
  for (Definition &Addendum : std::exchange(EarlyAddenda, {})) {
    StringRef Status =
        Addendum.Status.Text == NoStatus ? TypeStatus : Addendum.Status.Text;
    if (Definition *Old = find(Status, Addendum.Id.Text)) {
      llvm::append_range(Old->Body, Addendum.Body);
      continue;
    }
    NearestWord Nearest(Addendum.Id.Text);
    for (const Definition &Def : All)
      if (Def.Status.Text == Status && L.Diags.numErrors() < 200)
        Nearest.consider(Def.Id.Text);
    L.Diags.error(Addendum.Id.Range,
                  "addendum to unknown " +
                      Twine(Status == TypeStatus ? "type" : "instance") + " '" +
                      Addendum.Id.Text + "'" + didYouMean(Nearest.best()));
  }
}

void Definitions::set(Setting New, bool IsAddendum) {
  auto [It, IsNew] = Settings.try_emplace(foldCase(New.Key.Text), New);
  if (!IsNew && IsAddendum)
    llvm::append_range(It->second.Values, New.Values);
  else
    It->second = std::move(New);
}

const Setting *Definitions::setting(StringRef Key) const {
  auto It = Settings.find(Key);
  return It == Settings.end() ? nullptr : &It->second;
}

bool Definitions::isEnabled(StringRef Key) const {
  return !values(Key).empty() &&
         !llvm::is_contained(
             ArrayRef<StringRef>{"disabled", "no", "false", "off", "nil", "f"},
             values(Key)[0].Text.lower());
}

std::vector<Name> Definitions::features(ArrayRef<Name> Values) const {
  std::vector<Name> Names;
  for (const Name &Value : Values) {
    SmallVector<StringRef> Features;
    llvm::SplitString(Value.Text, Features, ". \t\n");
    for (StringRef Feature : Features)
      Names.push_back({L.Out.save(Feature.upper()), Value.Range});
  }
  return Names;
}
