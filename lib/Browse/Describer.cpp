//===- Describer.cpp - A type, rule, feature or macro as text -------------===//

#include "Describer.h"
#include "tug/Graph/Walk.h"
#include "tug/Image/Lexicon.h"
#include "tug/Support/Quoting.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;
using ast::RuleDecl;
using ast::Term;

static constexpr size_t LineWidth = 90, ScreenLines = 80;

std::string Describer::place(SourceRange Range) const {
  if (!Range)
    return "";
  Sources::Place At = G.Files.place(Range.Begin);
  StringRef Name = At.File->Name;
  while (Name.consume_front("../"))
    ;
  return " (" + Name.str() + ":" + std::to_string(At.Line) + ")";
}

std::string Describer::describeSource(SourceRange Range) const {
  const Declaration *In = From.index().declarationAt(Range.Begin);
  if (!In)
    return StringRef(place(Range)).drop_front(2).drop_back().str();
  return (In->Kind == SymbolKind::Type
              ? In->Title
              : In->Keyword.str() +
                    (In->Id.Text.empty() ? "" : " " + In->Title)) +
         place(Range);
}

void Describer::addHeading(const Twine &Heading, SourceRange Range) {
  Text += (Text.empty() ? "" : "\n") + Heading.str() + place(Range) + "\n";
}

void Describer::addNames(StringRef Label, ArrayRef<std::string> Names) {
  constexpr size_t MaxBrief = 30;
  if (Names.empty())
    return;
  std::string Line = "  " + Label.str() + ":";
  for (const std::string &Name : Names) {
    bool IsCut =
        How == Browser::Brief && size_t(&Name - Names.data()) == MaxBrief;
    std::string Item =
        IsCut ? "and " + std::to_string(Names.size() - MaxBrief) + " more"
              : Name + (&Name == &Names.back() ? "" : ",");
    if (&Name != Names.data() && displayWidth(Line + Item) >= LineWidth)
      Text += std::exchange(Line, "   ") + "\n";
    Line += " " + Item;
    if (IsCut)
      break;
  }
  Text += Line + "\n";
}

/// A graph does not show the order of daughters, their marks, alternatives or
/// goals.
void Describer::addWritten(SourceRange Inside) {
  const Declaration *Whole = From.index().declarationAt(Inside.Begin);
  if (Whole && !From.index().isTdl(Inside) && How == Browser::WithOrigins)
    for (StringRef Line : llvm::split(From.index().text(Whole->Range), '\n'))
      Text += "  | " + Line.str() + "\n";
}

void Describer::addGraph(const Roots &Shown, Provenance &Origins) {
  constexpr size_t MaxColumn = 56;
  std::map<TypeId, std::string> NoStrings;
  ValueNames Names{*Tables, NoStrings};
  auto Make = [&](AvmStyle Style) {
    return Shown.size() == 1
               ? std::vector{makeAvm(H, Shown[0].second, Names, Style)}
               : makeAvm(H, Shown, Names, Style).members();
  };
  if (How == Browser::Brief) {
    std::string Lines;
    for (AvmStyle Style : {AvmStyle::Short, AvmStyle::Expanded}) {
      std::string Other =
          llvm::join(llvm::map_range(Make(Style),
                                     [](const Avm &Each) {
                                       return printAvm(Each, LineWidth);
                                     }),
                     "\n");
      if (Lines.empty() || StringRef(Other).count('\n') < ScreenLines)
        Lines = std::move(Other);
    }
    for (StringRef Line : llvm::split(Lines, '\n'))
      Text += "  " + Line.str() + "\n";
    return;
  }
  Avm All;
  std::string Lines;
  for (const Avm &Each : Make(AvmStyle::Expanded)) {
    llvm::append_range(All.Parts, Each.Parts);
    Lines += printAvm(Each, 0) + "\n";
  }
  Origins.addConstraints(All);
  size_t Column = 0;
  for (StringRef Line : llvm::split(Lines, '\n'))
    Column = std::max<size_t>(Column,
                              std::min<size_t>(displayWidth(Line), MaxColumn));
  StringRef Rest = Lines, Line;
  for (const AvmPart &Part : All.Parts) {
    if (Part.closes())
      continue;
    std::tie(Line, Rest) = Rest.split('\n');
    SmallVector<std::string> Sources;
    for (SourceRange Range : Origins.of(Part))
      if (std::string Source = describeSource(Range);
          !llvm::is_contained(Sources, Source))
        Sources.push_back(std::move(Source));
    Text += "  " + Line.str();
    if (!Sources.empty())
      Text += std::string(Column - std::min<size_t>(Column, displayWidth(Line)),
                          ' ') +
              "  // " + llvm::join(Sources, ", ");
    Text += '\n';
  }
}

void Describer::addType(TypeId T) {
  ArrayRef<uint32_t> Declared = G.Declarations[raw(T)];
  addHeading("type " + G.Tables.name(T) +
                 (Declared.empty() ? " (added by the compiler)" : ""),
             Declared.empty() ? SourceRange()
                              : G.Types[Declared.back()].Decl.Id.Range);
  // Those that are written, not those that completion has put between.
  std::vector<std::string> Parents, Children;
  for (const DeclaredType &Each : G.Types)
    for (uint32_t Parent : Each.Parents)
      if ((Each.Id == T) != (G.Types[Parent].Id == T))
        (Each.Id == T ? Parents : Children)
            .push_back(
                (Each.Id == T ? G.Types[Parent] : Each).Decl.Id.Text.str());
  for (uint32_t Other = 0; Declared.empty() && Other < G.Supertypes.size();
       ++Other)
    if (bool IsParent = llvm::is_contained(G.Supertypes[raw(T)], TypeId(Other));
        IsParent || llvm::is_contained(G.Supertypes[Other], T))
      (IsParent ? Parents : Children)
          .push_back(G.Tables.name(TypeId(Other)).str());
  addNames("parents", Parents);
  addNames("children", Children);
  if (G.Sig.slots(T).empty())
    return;
  H.clear();
  Provenance Origins(G, H);
  addGraph({{"", H.make(T)}}, Origins);
}

void Describer::addFeature(FeatureId F) {
  std::vector<SourceRange> Places =
      From.definitions({SymbolKind::Feature, G.Tables.name(F), {}});
  addHeading("feature " + G.Tables.name(F),
             Places.empty() ? SourceRange() : Places[0]);
  TypeId Introducer = G.Sig.introducer(F);
  addNames("introduced by", G.Tables.name(Introducer).str());
  addNames(
      "value",
      G.Tables.name(G.Sig.defaultValue(Introducer, G.Sig.slotOf(F))).str());
}

void Describer::addRule(const CheckedRule &R) {
  const RuleDecl &Decl = R.Decl;
  size_t Number = &R - G.Rules.data();
  const RuleDecl &Written = G.Source.Rules[Number];
  const Declaration *Own = From.index().declarationAt(Written.Range.Begin);
  std::vector<std::string> Spellings;
  for (const Spelling &Each : R.Spellings)
    Spellings.push_back(quoteString(readableSpelling(Each.Text)));
  std::string Name = !Written.Id.Text.empty() ? Written.Id.Text.str()
                                              : llvm::join(Spellings, ", ");
  if (Written.Range)
    addHeading((Own           ? Own->Keyword
                : R.isEntry() ? "word"
                              : "rule") +
                   (Name.empty() ? "" : " " + Name),
               Written.Range);
  if (!Written.Id.Text.empty())
    addNames("spelt", Spellings);
  if (Written.Range)
    addWritten(Written.Range);
  if (R.Graph == NoIndex)
    return;
  H.clear();
  SmallVector<Node> All = G.load(R, H);
  Provenance Origins(G, H);
  size_t Next = 0;
  RuleDecl::forEachTerm(Decl,
                        [&](const Term &T) { Origins.add(T, All[Next++]); });
  for (uint32_t Principle : R.Decided)
    for (size_t Side = 1; Side < G.firstClause(Principle).Decl.Daughters.size();
         Side += 2)
      Origins.add(G.firstClause(Principle).Decl.Daughters[Side], All[0]);
  // A rule that writes no daughters has them in its mother.
  Roots Shown;
  if (Decl.hasMother() && (!Decl.isMapping() || Written.Daughters.empty()))
    Shown.emplace_back("mother:", All[0]);
  for (size_t I = 0;
       I < std::max<size_t>(Written.Daughters.size(),
                            Written.What == RuleDecl::Principle ? 2 : 0);
       ++I)
    if (Decl.Daughters[I].What != Term::Terminal)
      Shown.emplace_back(
          Written.What == RuleDecl::Principle ? (I ? "then:" : "if:")
          : !Written.Range
              ? (I ? "#" + Written.Daughters[I].Text.str() + ":" : "body:")
              : (!Decl.hasMother()  ? "argument "
                 : Decl.isMapping() ? "item "
                                    : "daughter ") +
                    std::to_string(I + 1) + ":",
          All[Decl.hasMother() + I]);
  addGraph(Shown, Origins);
}

void Describer::addLP(const ast::LPDecl &Decl) {
  addHeading("LP rule " + Decl.Id.Text, Decl.Range);
  for (StringRef Line : llvm::split(From.index().text(Decl.Range), '\n'))
    Text += "  | " + Line.str() + "\n";
}

/// A macro has a graph only where it is used, and that use may need types that
/// the grammar lacks. So the grammar is checked again, with one more clause:
/// one of the macro and its parameters.
void Describer::addMacro(const ast::MacroDecl &Decl) {
  addHeading("macro " + Decl.Id.Text, Decl.Id.Range);
  addWritten(Decl.Id.Range);
  auto Run = std::make_unique<Compilation>(Sources(G.Files.stored().vec()),
                                           WarningOptions());
  RuleDecl &Probe = Run->source().Rules.emplace_back();
  Probe.What = RuleDecl::Clause;
  Probe.Id.Text = "\nprobe";
  Probe.Daughters.push_back({Term::Macro, Decl.Id.Text});
  for (const ast::Name &Parameter : Decl.Parameters) {
    Probe.Daughters.push_back({Term::Tag, Parameter.Text});
    Probe.Daughters[0].Parts.push_back(Probe.Daughters.back());
  }
  Run->diagnostics().mute();
  Browser Again(std::move(Run), /*NeedsStart=*/false);
  if (!Again.grammar().IsTyped)
    return;
  Describer Inner(Again, How);
  Inner.addRule(Again.grammar().Rules[0]);
  Text += Inner.Text.empty() ? "  no node can be what it says\n" : Inner.Text;
}
