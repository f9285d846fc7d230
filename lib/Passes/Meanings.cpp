//===- Meanings.cpp - What a grammar says of its MRS ----------------------===//

#include "tug/Image/PropertyMap.h"
#include "tug/Passes/Passes.h"

using namespace tug;
using namespace tug::ast;

static void readPaths(CheckedGrammar &G) {
  MrsPaths &Paths = G.Mrs;
  for (uint32_t I = 0; I < raw(MrsPath::Count); ++I)
    llvm::append_range(Paths.Of[I],
                       G.listedPath(PathsDecl::Kind(PathsDecl::MrsTop + I)));
  for (auto [Which, Usual] : {std::pair(MrsPath::Predicate, "PRED"),
                              {MrsPath::Label, "LBL"},
                              {MrsPath::High, "HARG"},
                              {MrsPath::Low, "LARG"},
                              {MrsPath::Left, "IARG1"},
                              {MrsPath::Right, "IARG2"}})
    if (!Paths.has(Which) && G.Features.count(Usual))
      Paths.Of[raw(Which)].push_back(G.feature(Usual));
  Paths.Hidden = G.listedFeatures(PathsDecl::MrsHidden);
  Paths.First = G.Tables.options().First;
  Paths.Rest = G.Tables.options().Rest;
}

/// Its text, without comments and the lines that are wrong.
static std::string readProperties(CheckedGrammar &G, Diagnostics &Diags) {
  std::string Text;
  PropertyMap Map;
  for (ModelDecl &Decl : G.Source.Models)
    if (Decl.What == ModelDecl::Properties)
      llvm::erase_if(Decl.Lines, [&](const Name &Line) {
        std::string Problem = Map.addLine(Line.Text);
        if (Problem.empty())
          (Text += Line.Text.split(';').first) += '\n';
        else
          Diags.error(Line.Range, Problem);
        return !Problem.empty();
      });
  return Text;
}

static MeaningRecord::TopKind readTop(CheckedGrammar &G, Diagnostics &Diags) {
  static constexpr std::array<StringRef, 4> Names{"own", "qeq", "leq", "free"};
  size_t Index = llvm::find(Names, G.Options.MrsTop) - Names.begin();
  for (const OptionDecl &Option : G.Source.Options)
    if (Option.Id.Text == "mrs_top" && Index == Names.size())
      Diags.error(Option.Value.Range,
                  "option 'mrs_top' is 'own', 'qeq', 'leq' or 'free', not '" +
                      Option.Value.Text + "'");
  return MeaningRecord::TopKind(Index % Names.size());
}

/// What \p Decl needs and the grammar lacks, or "".
static StringRef findLack(const CheckedGrammar &G, const PathsDecl &Decl) {
  const MrsPaths &Paths = G.Mrs;
  if (!Paths.has(MrsPath::Relations))
    return "'path mrs_relations'";
  if (Decl.What != PathsDecl::MrsRelations)
    return {};
  return Paths.First == FeatureId::None
             ? "lists, with the features FIRST and REST"
         : !Paths.has(MrsPath::Predicate)
             ? "a feature PRED, or 'path mrs_predicate'"
         : G.Options.Variable.empty() && !Paths.has(MrsPath::Identity)
             ? "'path mrs_identity', the feature that every variable has for a "
               "string"
             : "";
}

void tug::readMeaning(CheckedGrammar &G, Diagnostics &Diags) {
  readPaths(G);
  MeaningRecord Record{};
  Record.Top = readTop(G, Diags);
  std::string Properties = readProperties(G, Diags);
  bool IsSound = Diags.numErrors() == 0;
  for (const PathsDecl &Decl : G.Source.PathLists)
    if (IsSound && ((Decl.What >= PathsDecl::MrsTop &&
                     Decl.What <= PathsDecl::TriggerEntry) ||
                    Decl.What == PathsDecl::MrsHidden))
      if (StringRef Lack = findLack(G, Decl); !Lack.empty())
        return Diags.error(Decl.Range,
                           "a grammar with this path needs " + Lack + " too");
  if (!IsSound || !G.Mrs.has(MrsPath::Relations))
    return;
  Record.VariableType = G.Options.Variable.empty()
                            ? G.Sig.introducer(G.Mrs[MrsPath::Identity][0])
                            : G.type(G.Options.Variable);
  Record.HandleSort = G.Tables.addText(G.Options.HandleSort);
  Record.PropertyMap = G.Tables.addText(Properties);
  Record.ListsAreWhole = G.Options.ListsAreWhole;
  Record.PlainPredicates = G.Options.PlainPredicates;
  Record.Capitalizes = G.Options.Capitalizes;
  G.Tables.Meanings.push_back(Record);
}
