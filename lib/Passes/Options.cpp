//===- Options.cpp - The option statements --------------------------------===//

#include "tug/Passes/Passes.h"
#include "tug/Support/Limits.h"
#include "tug/Support/NearestWord.h"

using namespace tug;

namespace {
struct OptionInfo {
  StringRef Name;
  /// A switch has two values; the others are a name or a number.
  bool GrammarOptions::*Switch = nullptr;
  StringRef Off = {}, On = {};
  StringRef GrammarOptions::*TypeName = nullptr;
};
} // namespace

static constexpr OptionInfo Known[] = {
    {"world", &GrammarOptions::ClosedWorld, "open", "closed"},
    {"lp_closure", &GrammarOptions::CloseLP, "off", "on"},
    {"duplicates", &GrammarOptions::MergeDuplicates, "keep", "merge"},
    {"tag_names", &GrammarOptions::TagNamesCount, "ignored", "significant"},
    {"cycles", &GrammarOptions::RefuseCycles, "allow", "refuse"},
    {"bare_entries", &GrammarOptions::RefuseBareEntries, "allow", "refuse"},
    {"drop", &GrammarOptions::DropEverywhere, "mother", "everywhere"},
    {"spelling_chains", &GrammarOptions::CanonicalSpelling, "any", "canonical"},
    {"patterns", &GrammarOptions::SpecificPatterns, "all", "specific"},
    {"expressions", &GrammarOptions::Evaluate, "keep", "evaluate"},
    {"case", &GrammarOptions::FoldCase, "keep", "fold"},
    {"trees", &GrammarOptions::ShowNames, "types", "names"},
    {"generic_spelling", &GrammarOptions::KeepGenericSpelling, "stem", "keep"},
    {"dependencies", &GrammarOptions::EntriesDepend, "words", "entries"},
    {"mrs_lists", &GrammarOptions::ListsAreWhole, "everywhere", "sentence"},
    {"mrs_predicates", &GrammarOptions::PlainPredicates, "written", "plain"},
    {"realized", &GrammarOptions::Capitalizes, "plain", "capitalized"},
    {"costs", &GrammarOptions::HasProbabilities, "plain", "probabilities"},
    {.Name = "mrs_top", .TypeName = &GrammarOptions::MrsTop},
    {.Name = "handle_sort", .TypeName = &GrammarOptions::HandleSort},
    {.Name = "variable_type", .TypeName = &GrammarOptions::Variable},
    {.Name = "token_type", .TypeName = &GrammarOptions::Token},
    {.Name = "top_type", .TypeName = &GrammarOptions::Top},
    {.Name = "string_type", .TypeName = &GrammarOptions::String},
    {.Name = "list_type", .TypeName = &GrammarOptions::List},
    {.Name = "cons_type", .TypeName = &GrammarOptions::Cons},
    {.Name = "nil_type", .TypeName = &GrammarOptions::Nil},
    {"spelling_rules"},
};

static void setOption(const OptionInfo &Info, const ast::Name &Value,
                      GrammarOptions &Options, Diagnostics &Diags) {
  if (Info.TypeName) {
    Options.*Info.TypeName = Value.Text;
  } else if (!Info.Switch) {
    if (Value.Text.getAsInteger(10, Options.MaxSpellingRules) ||
        Options.MaxSpellingRules > limits::SpellingRules)
      Diags.error(Value.Range,
                  "expected a number of spelling rules up to the limit of " +
                      Twine(limits::SpellingRules));
  } else if (Value.Text == Info.Off || Value.Text == Info.On) {
    Options.*Info.Switch = Value.Text == Info.On;
  } else {
    Diags.error(Value.Range, "option '" + Info.Name + "' is '" + Info.Off +
                                 "' or '" + Info.On + "', not '" + Value.Text +
                                 "'");
  }
}

void tug::readOptions(CheckedGrammar &G, Diagnostics &Diags) {
  llvm::DenseMap<StringRef, const ast::OptionDecl *> Seen;
  for (const ast::OptionDecl &Decl : G.Source.Options) {
    NearestWord Nearest(Decl.Id.Text);
    const OptionInfo *Info = llvm::find_if(Known, [&](const OptionInfo &Each) {
      Nearest.consider(Each.Name);
      return Each.Name == Decl.Id.Text;
    });
    const ast::OptionDecl *First =
        Seen.try_emplace(Decl.Id.Text, &Decl).first->second;
    if (Info == std::end(Known)) {
      Diags.error(Decl.Id.Range, "unknown option '" + Decl.Id.Text + "'" +
                                     didYouMean(Nearest.best()));
    } else if (First->Value.Text != Decl.Value.Text) {
      Diags.error(Decl.Id.Range, "option '" + Decl.Id.Text +
                                     "' is set to two different values");
      Diags.note(First->Id.Range,
                 "it is set to '" + First->Value.Text + "' here");
    } else {
      setOption(*Info, Decl.Value, G.Options, Diags);
    }
  }
  const GrammarOptions &O = G.Options;
  G.Tables.options().MaxSpellingRules = O.MaxSpellingRules;
  G.Tables.options().Flags =
      (O.ClosedWorld ? Settings::ClosedWorld : 0U) |
      (O.RefuseCycles ? Settings::RefuseCycles : 0U) |
      (O.RefuseBareEntries ? Settings::RefuseBareEntries : 0U) |
      (O.DropEverywhere ? Settings::DropEverywhere : 0U) |
      (O.CanonicalSpelling ? Settings::CanonicalSpelling : 0U) |
      (O.SpecificPatterns ? Settings::SpecificPatterns : 0U) |
      (O.Evaluate ? Settings::Evaluate : 0U) |
      (O.FoldCase ? Settings::FoldCase : 0U) |
      (O.EntriesDepend ? Settings::EntriesDepend : 0U) |
      (O.HasProbabilities ? Settings::HasProbabilities : 0U) |
      (O.ShowNames ? Settings::ShowNames : 0U);
}
