//===- Describer.h - A type, rule, feature or macro as text -----*- C++ -*-===//

#ifndef TUG_LIB_BROWSE_DESCRIBER_H
#define TUG_LIB_BROWSE_DESCRIBER_H

#include "Provenance.h"
#include "tug/Browse/Browser.h"

namespace tug {

/// Each of these adds a paragraph. The grammar has to be typed.
class Describer {
public:
  Describer(const Browser &From, Browser::Depth How)
      : From(From), G(From.grammar()), Tables(Image::view(G.Tables)), How(How),
        H(G.Sig) {}
  void addType(TypeId T);
  void addFeature(FeatureId F);
  void addRule(const CheckedRule &R);
  void addLP(const ast::LPDecl &Decl);
  void addMacro(const ast::MacroDecl &Decl);

  std::string Text;

private:
  using Roots = std::vector<std::pair<std::string, Node>>;
  std::string place(SourceRange Range) const;
  std::string describeSource(SourceRange Range) const;
  void addHeading(const Twine &Heading, SourceRange Range);
  void addNames(StringRef Label, ArrayRef<std::string> Names);
  void addWritten(SourceRange Inside);
  void addGraph(const Roots &Shown, Provenance &Origins);

  const Browser &From;
  const CheckedGrammar &G;
  std::unique_ptr<Image> Tables;
  const Browser::Depth How;
  Heap H;
};

} // namespace tug

#endif // TUG_LIB_BROWSE_DESCRIBER_H
