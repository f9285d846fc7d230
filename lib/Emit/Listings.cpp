//===- Listings.cpp - What the passes derived, as text --------------------===//

#include "tug/Emit/Listings.h"
#include "tug/Support/Quoting.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;

static std::string typeName(const CheckedGrammar &G, TypeId T) {
  StringRef Name = G.Tables.name(T);
  return G.Sig.isString(T)                ? quoteString(Name)
         : G.Declarations[raw(T)].empty() ? Name.str()
                                          : quoteName(Name);
}

/// Each appropriate feature with its value, in the order of their introduction.
static std::vector<std::string> appropriateness(const CheckedGrammar &G,
                                                TypeId T) {
  std::map<FeatureId, TypeId> Values;
  for (const Slot &S : G.Sig.slots(T))
    if (S.Feature != FeatureId::None)
      Values[S.Feature] = S.value();
  std::vector<std::string> Lines;
  for (auto [F, Value] : Values)
    Lines.push_back(quoteName(G.Tables.name(F)) + " " + typeName(G, Value));
  return Lines;
}

void tug::listTypes(const CheckedGrammar &G, raw_ostream &OS) {
  for (uint32_t T = 0; T < G.Sig.Types.size(); ++T) {
    OS << "type " << typeName(G, TypeId(T));
    llvm::ListSeparator Comma;
    for (TypeId Super : G.Supertypes[T])
      OS << (Super == G.Supertypes[T][0] ? " : " : "") << Comma
         << typeName(G, Super);
    if (std::vector<std::string> Features = appropriateness(G, TypeId(T));
        !Features.empty())
      OS << " [" << llvm::join(Features, ", ") << "]";
    OS << ';';
    ArrayRef<uint32_t> Declarations = G.Declarations[T];
    if (Declarations.empty())
      OS << "  // added";
    else
      for (uint32_t Same : Declarations.drop_back())
        OS << "  // also " << quoteName(G.Types[Same].Decl.Id.Text);
    OS << '\n';
  }
}

void tug::listHierarchyAsDot(const CheckedGrammar &G, raw_ostream &OS) {
  auto Escaped = [](StringRef Text) {
    return StringRef(quoteString(Text)).drop_front().drop_back().str();
  };
  OS << "digraph types {\n  node [shape=box];\n";
  for (uint32_t T = 0; T < G.Sig.Types.size(); ++T) {
    OS << "  t" << T << " [label=\"" << Escaped(G.Tables.name(TypeId(T)));
    for (const std::string &Feature : appropriateness(G, TypeId(T)))
      OS << "\\n" << Escaped(Feature);
    OS << (G.Declarations[T].empty() ? "\", style=dashed];\n" : "\"];\n");
    for (TypeId Super : G.Supertypes[T])
      OS << "  t" << raw(Super) << " -> t" << T << ";\n";
  }
  OS << "}\n";
}

void tug::listLP(const CheckedGrammar &G, raw_ostream &OS) {
  const TableBuilder &Tables = G.Tables;
  for (const LPRecord &LP : Tables.LPRules) {
    StringRef Label = Tables.text(LP.Name);
    OS << "lp " << (Label.empty() ? "" : quoteName(Label) + ": ")
       << Tables.text(LP.Reading)
       << (LP.IsSoft ? " costs " + printWeight(LP.cost()) : "") << ';';
    OS << (LP.Earlier == NoIndex ? "\n" : "  // derived\n");
  }
}

void tug::listRestrictor(const CheckedGrammar &G, raw_ostream &OS) {
  std::vector<std::string> Paths{""};
  for (const PathNode &Step : llvm::drop_begin(G.Tables.Restrictor))
    Paths.push_back(Paths[Step.Parent] + (Step.Parent ? "." : "") +
                    quoteName(G.Tables.name(Step.Feature)));
  llvm::sort(Paths);
  for (const std::string &Path : llvm::drop_begin(Paths))
    OS << Path << '\n';
}
