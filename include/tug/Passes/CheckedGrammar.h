//===- CheckedGrammar.h - What the passes build ---------------------------===//

#ifndef TUG_PASSES_CHECKEDGRAMMAR_H
#define TUG_PASSES_CHECKEDGRAMMAR_H

#include "tug/Graph/Carry.h"
#include "tug/Image/MrsPaths.h"
#include "tug/Image/Rule.h"
#include "tug/Syntax/AST.h"
#include "tug/Syntax/Diagnostics.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/MapVector.h"
#include <map>

namespace tug {

struct GrammarOptions {
  bool ClosedWorld = false;
  bool CloseLP = true;
  bool MergeDuplicates = false;
  bool TagNamesCount = false;
  bool RefuseCycles = false;
  bool RefuseBareEntries = false;
  bool DropEverywhere = false;
  bool CanonicalSpelling = false;
  bool Evaluate = false;
  bool SpecificPatterns = false;
  bool FoldCase = false;
  bool ShowNames = false;
  bool KeepGenericSpelling = false;
  bool EntriesDepend = false;
  bool ListsAreWhole = false, PlainPredicates = false, Capitalizes = false,
       HasProbabilities = false;
  StringRef MrsTop = "own", HandleSort = "h", Variable = "";
  unsigned MaxSpellingRules = 20;
  StringRef Top = "top", String = "string", List = "list", Cons = "cons",
            Nil = "nil", Token = "";
};

struct DeclaredType {
  ast::TypeDecl Decl;
  /// Indices of declared types. Only top has none.
  SmallVector<uint32_t, 2> Parents = {};
  TypeId Id = TypeId::None;
  /// It has an error, so clashes that involve it are not reported.
  bool IsSuspect = false;
};

struct DeclaredFeature {
  /// The declared types whose AVMs have it at the top level. After the
  /// hierarchy pass, only the most general of them.
  SmallVector<uint32_t, 1> Introducers;
  /// With several introducers, the union of their value types.
  TypeId SharedValue = TypeId::Top;
};

/// A spelling, with its tokens joined by TokenJoint.
struct Spelling {
  std::string Text;
  SourceRange Range;
};

struct CheckedRule {
  /// With macros expanded and daughters written out.
  ast::RuleDecl Decl;
  /// For a clause: what its relation stands for and, unless that was written as
  /// one, how it reads.
  RelationKind Origin = RelationKind::Written;
  StringRef Reading = {};
  std::string Code = {};
  uint32_t NumRoots = 0;
  /// In CheckedGrammar::Graphs: the well-typed graph of all roots. NoIndex
  /// after an error, or if the rule has been merged into an equal one.
  uint32_t Graph = NoIndex;
  /// The same before the principles in Decided were unified in.
  uint32_t WrittenGraph = NoIndex;
  std::vector<Spelling> Spellings = {};
  SmallVector<RuleGoal, 2> Goals = {};
  std::vector<uint32_t> Decided = {}, Watched = {};
  /// A principle that it cannot obey, or NoIndex.
  uint32_t Broken = NoIndex;
  /// For each daughter, its terminal or NoIndex.
  SmallVector<uint32_t, 4> Terminals = {};
  SmallVector<uint32_t, 4> Needs = {};
  std::vector<Precedence> Order = {};
  std::vector<Doubt> Doubts = {};
  uint32_t Key = NoIndex;
  uint32_t MergeGroup = NoIndex;
  /// With a merge group: the code and roots, with the rule's reading added.
  std::string ReadingCode = {};
  std::vector<uint32_t> TagNames = {};
  /// Its arrays are those below.
  Latitude Open = {};
  std::vector<CopyCode> Copies = {};
  std::vector<SideFit> Fits = {};
  /// Something can come between the elements of a liberated daughter, from this
  /// rule itself.
  bool Mingles = false;
  bool IsSpanning = false, IsFragment = false;

  bool is(ast::RuleDecl::Kind What) const {
    return Graph != NoIndex && Decl.What == What;
  }
  bool isEntry() const {
    return is(ast::RuleDecl::Word) || is(ast::RuleDecl::Empty);
  }
  bool isLexicalRule() const {
    return Graph != NoIndex && Decl.isLexicalRule();
  }
  /// Whether it builds a node of a tree.
  bool buildsNode() const {
    return isEntry() || isLexicalRule() || is(ast::RuleDecl::Phrase);
  }
  unsigned arity() const { return Terminals.size(); }
  /// The daughters that have exactly one copy.
  uint64_t single() const {
    return lowBits(arity()) & ~(Open.Optional | Open.Repeated);
  }
  bool usesMarks() const {
    return Open.Optional || Open.Repeated || Open.Adjacent || sharesDomains();
  }
  bool isOpen() const { return usesMarks() || Key != NoIndex; }
  bool sharesDomains() const { return Open.Liberated || Open.MayBeLiberated; }
  bool floats() const { return Open.Interleaves || Key != NoIndex; }
  /// The daughters that the rule writes before \p Daughter.
  uint64_t writtenBefore(unsigned Daughter) const {
    unsigned First = Daughter;
    while (First > 0 && Decl.Chained[First])
      --First;
    return lowBits(Daughter) & ~lowBits(First);
  }
  /// Those that have to come before it, for whatever reason.
  uint64_t before(unsigned Daughter) const {
    return Order.empty() ? lowBits(Daughter)
                         : Order[Daughter].Written | Order[Daughter].Twins |
                               Order[Daughter].LP;
  }
};

/// One side of an LP rule.
struct LPSide {
  const ast::Term *Source;
  uint32_t Terminal = NoIndex;
  TypeId Type = TypeId::Top;
  /// Equal for sides that subsume each other.
  uint32_t Vertex = 0;
};

/// One ordered pair of the closed LP relation.
struct CheckedLP {
  LPSide Before, After;
  /// For a derived pair, the last written rule it follows from.
  const ast::LPDecl *Decl;
  /// Of both sides, as two roots.
  std::string Code;
  bool IsLinked = false;
  /// Some sisters could fit it; some could fit it either way round.
  bool CanApply = false;
  const CheckedRule *BothWaysIn = nullptr;

  bool isSoft() const { return Decl->Cost.has_value(); }
};

struct CheckedPrinciple {
  /// Its left side.
  Pattern Trigger;
  /// Some rule or word could set it off.
  bool CanApply = false;
};

/// A type that stands for '!t'.
struct Negation {
  /// Its first use.
  ast::Term Source;
  TypeId Id = TypeId::None;
};

/// What can build a phrase for each need.
struct Supply {
  /// For each rule, its index in Meets, or NoIndex if it builds no node.
  std::vector<uint32_t> MotherOf;
  /// For each distinct mother, the needs that it may meet.
  std::vector<std::vector<uint32_t>> Meets;
};

struct CheckedGrammar {
  explicit CheckedGrammar(ast::Grammar &Source, const Sources &Files)
      : Source(Source), Files(Files) {}

  /// As written. Passes only save text in it.
  ast::Grammar &Source;
  const Sources &Files;
  GrammarOptions Options;

  // Names. The first declared type is top.
  std::vector<DeclaredType> Types;
  /// Until they are merged into their types.
  std::vector<ast::TypeDecl> Addenda;
  llvm::DenseMap<StringRef, uint32_t> TypeIndex;
  llvm::MapVector<StringRef, DeclaredFeature> Features;
  /// Each string value, and each union by the sorted types it is written with.
  std::map<StringRef, TypeId> Strings;
  std::map<SmallVector<uint32_t>, TypeId> Unions;
  std::map<SmallVector<StringRef, 3>, Negation> Negations;
  llvm::MapVector<StringRef, uint32_t> Terminals;
  /// The index in Rules of the first clause of each relation.
  llvm::MapVector<StringRef, uint32_t> Relations;
  llvm::DenseSet<StringRef> WaitingRelations;
  /// One for each of Source.Rules, and then the clauses and wait patterns that
  /// shorthands stand for.
  std::vector<CheckedRule> Rules;
  std::vector<ast::LPDecl> LPDecls;
  /// The paths of each kind of PathsDecl.
  std::map<ast::PathsDecl::Kind, std::vector<SmallVector<FeatureId>>> PathLists;

  // The lattice.
  TableBuilder Tables;
  Signature Sig;
  /// For each type, those just above it, and the declarations that name it.
  std::vector<SmallVector<TypeId, 2>> Supertypes;
  std::vector<SmallVector<uint32_t, 1>> Declarations;
  llvm::BitVector Suspect;

  Interner Graphs;
  /// One for each of Tables.LPRules.
  std::vector<CheckedLP> LPRules;
  /// By the indices of their relations.
  std::map<uint32_t, CheckedPrinciple> Principles;
  /// For each of Tables.Mappings, its index in Rules.
  std::vector<uint32_t> Mappings;
  uint32_t NumMergeGroups = 0;
  /// The graph of each need that is not a terminal.
  std::vector<uint32_t> NeedGraphs;
  Supply Supplies;
  /// The features whose values may be positions in the line.
  llvm::BitVector HoldsPlace;
  MrsPaths Mrs;
  /// The lattice is there, and the graphs of the rules that have no error.
  bool IsTyped = false;

  void updateSignature() { Sig = Tables.signature(); }
  TypeId type(StringRef Name) const { return Types[TypeIndex.lookup(Name)].Id; }
  FeatureId feature(StringRef Name) const {
    auto It = Features.find(Name);
    return It == Features.end() ? FeatureId::None
                                : FeatureId(It - Features.begin());
  }
  /// The types that \p Union is written with.
  SmallVector<uint32_t> unionKey(const ast::Term &Union) const;
  static SmallVector<StringRef, 3> negationKey(const ast::Term &Not) {
    return {Not.Text, Not.Parts.front().Text, Not.Parts.back().Text};
  }
  const CheckedRule &firstClause(uint32_t Relation) const {
    return Rules[(Relations.begin() + Relation)->second];
  }
  /// Calls \p Change on each of LPDecls. One that gets an error loses its
  /// sides: stand-ins would look alike, and close cycles that are not there.
  void changeLPDecls(const Diagnostics &Diags,
                     function_ref<void(ast::LPDecl &)> Change);
  /// A name for a tag or relation that no grammar can write.
  StringRef freshName() { return Source.save("\n" + Twine(++NumFreshNames)); }
  /// The features in the one-feature paths of \p What.
  SmallVector<FeatureId> listedFeatures(ast::PathsDecl::Kind What) const;
  /// The features that \p R drops from its mother.
  SmallVector<FeatureId> droppedBy(const CheckedRule &R) const {
    return Options.DropEverywhere && R.isEntry()
               ? SmallVector<FeatureId>()
               : listedFeatures(ast::PathsDecl::Drop);
  }
  ArrayRef<SmallVector<FeatureId>>
  listedPaths(ast::PathsDecl::Kind What) const {
    auto It = PathLists.find(What);
    return It == PathLists.end() ? llvm::None
                                 : ArrayRef<SmallVector<FeatureId>>(It->second);
  }
  /// The one path of \p What, if there is one.
  ArrayRef<FeatureId> listedPath(ast::PathsDecl::Kind What) const;
  /// A type or string, quoted for a message.
  std::string describe(TypeId T) const;
  /// Copies the graph of \p R to \p H, and returns its roots.
  SmallVector<Node> load(const CheckedRule &R, Heap &H,
                         bool AsWritten = false) const;
  /// \p Mother, of \p R on \p H, as it is once the rule is finished.
  Node finishedMother(const CheckedRule &R, Heap &H, Node Mother) const;
  /// What a relation of the kind Carry changes.
  Changes changesOf(uint32_t Relation) const;

private:
  unsigned NumFreshNames = 0;
};

} // namespace tug

#endif // TUG_PASSES_CHECKEDGRAMMAR_H
