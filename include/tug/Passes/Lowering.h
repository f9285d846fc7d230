//===- Lowering.h - From terms to code, and from clashes to messages ------===//

#ifndef TUG_PASSES_LOWERING_H
#define TUG_PASSES_LOWERING_H

#include "tug/Graph/Description.h"
#include "tug/Passes/Passes.h"

namespace tug {

/// The code of some terms whose tags have one scope.
class Lowering {
public:
  explicit Lowering(const CheckedGrammar &G) : G(G) {}

  void addRoot(const ast::Term &T);
  /// The mother, daughters and arguments.
  void addRoots(const ast::RuleDecl &Decl);
  /// Begins a new scope for tags.
  void forgetTags();
  /// The tags of the current scope, in the order of their first use.
  SmallVector<const ast::Term *> tags() const;

  unsigned numRoots() const { return NumRoots; }
  /// No root may be added after this.
  const std::string &code();

  /// Says why building the code on \p H gave \p Failure, unless that follows
  /// from an error already reported. \p Context begins the message.
  void report(const Heap &H, const BuildResult &Failure, Diagnostics &Diags,
              const Twine &Context = "") const;

private:
  /// What an operation was made from, and the feature whose value that is.
  struct Origin {
    const ast::Term *Source, *Feature;
  };
  void lower(const ast::Term &T, const ast::Term *Feature, bool Last);
  void lowerList(const ast::Term &T, const ast::Term *Feature, bool Last);
  void emitType(TypeId Type, Origin From, bool Last);
  bool reportFeature(const Heap &H, Node At, const ast::Term &Avm,
                     Diagnostics &Diags, const Twine &Context) const;

  const CheckedGrammar &G;
  DescriptionWriter Writer;
  std::string Code;
  unsigned NumRoots = 0;
  SmallVector<Origin, 32> Origins;
  llvm::SmallDenseMap<StringRef, uint32_t> TagNumbers;
  SmallVector<const ast::Term *> FirstUses;
};

/// Whether a clash is no news, because one of its types has an error.
bool isSuspect(const CheckedGrammar &G, const Heap::Clash &Clash);

/// As in "at AGR.NUM, 'sg' and 'pl' have no subtype in common".
std::string describeClash(const CheckedGrammar &G, const Heap &H, Node Root);

/// Adds a note at the declaration of \p T, if it has one.
void noteDeclaration(const CheckedGrammar &G, TypeId T, Diagnostics &Diags);

} // namespace tug

#endif // TUG_PASSES_LOWERING_H
