//===- AST.cpp - A grammar as written, in any input language --------------===//

#include "tug/Syntax/AST.h"

using namespace tug;
using namespace tug::ast;

Term ast::conjoin(std::vector<Term> Parts, SourceRange Range) {
  if (Parts.size() == 1)
    return std::move(Parts[0]);
  return {Parts.empty() ? Term::Avm : Term::Conjunction,
          {},
          Range,
          std::move(Parts)};
}

Term ast::featureAt(ArrayRef<Name> Path, Term Value) {
  for (const Name &Step : llvm::reverse(Path.drop_front()))
    Value = compose(
        Term::Avm, {}, Step.Range,
        compose(Term::Feature, Step.Text, Step.Range, std::move(Value)));
  return compose(Term::Feature, Path[0].Text, Path[0].Range, std::move(Value));
}

void ast::walk(const Term &Root, function_ref<void(const Term &)> Visit) {
  Visit(Root);
  for (const Term &Part : Root.Parts)
    walk(Part, Visit);
}

void ast::edit(Term &Root, function_ref<void(Term &)> Visit) {
  Visit(Root);
  for (Term &Part : Root.Parts)
    edit(Part, Visit);
}

StringRef PathsDecl::keyword(Kind What) {
  static constexpr const char *Keywords[NumKinds] = {"restrictor",
                                                     "drop",
                                                     "defer",
                                                     "spelling",
                                                     "daughters",
                                                     "depend",
                                                     "token_form",
                                                     "token_from",
                                                     "token_to",
                                                     "token_tags",
                                                     "token_weights",
                                                     "token_id",
                                                     "token_id_end",
                                                     "entry_tokens",
                                                     "entry_last_token",
                                                     "map_inputs",
                                                     "map_contexts",
                                                     "map_outputs",
                                                     "map_positions",
                                                     "map_next",
                                                     "mrs_top",
                                                     "mrs_index",
                                                     "mrs_relations",
                                                     "mrs_hcons",
                                                     "mrs_icons",
                                                     "mrs_of_words",
                                                     "mrs_of_rules",
                                                     "mrs_predicate",
                                                     "mrs_label",
                                                     "mrs_from",
                                                     "mrs_to",
                                                     "mrs_high",
                                                     "mrs_low",
                                                     "mrs_left",
                                                     "mrs_right",
                                                     "mrs_identity",
                                                     "trigger_relations",
                                                     "trigger_entry",
                                                     "idiom_members",
                                                     "idiom_inputs",
                                                     "idiom_contexts",
                                                     "mrs_hidden"};
  return Keywords[What];
}
