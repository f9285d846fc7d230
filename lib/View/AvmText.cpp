//===- AvmText.cpp - An AVM as text ---------------------------------------===//

#include "tug/Support/Quoting.h"
#include "tug/Support/Unicode.h"
#include "tug/View/Avm.h"

using namespace tug;

static std::string printPart(const AvmPart &Part, bool HasItems) {
  StringRef Pad = HasItems ? " " : "";
  if (Part.closes())
    return Part.What == AvmPart::Close ? "]" : Part.IsDifference ? " !>" : ">";
  std::string Text = Part.IsTail            ? "..."
                     : Part.Feature.empty() ? ""
                                            : Part.Feature + " ";
  bool IsOnlyTag = Part.What == AvmPart::Repeat ||
                   (Part.What == AvmPart::Type && Part.Text.empty());
  if (Part.Tag)
    Text += "#" + std::to_string(Part.Tag) + (IsOnlyTag ? "" : " & ");
  Text += Part.What == AvmPart::String ? quoteString(Part.Text) : Part.Text;
  if (Part.opens())
    Text += Part.What == AvmPart::Open ? "["
            : Part.IsDifference        ? "<!" + Pad.str()
                                       : "<";
  return Text;
}

std::string tug::printAvm(const Avm &Shown, size_t Width) {
  ArrayRef<AvmPart> Parts = Shown.Parts;
  std::vector<std::string> Texts;
  // The width of each part, up to its close if it opens.
  std::vector<size_t> Extents(Parts.size());
  SmallVector<size_t> Open;
  size_t Total = 0;
  for (size_t I = 0; I < Parts.size(); ++I) {
    Texts.push_back(
        printPart(Parts[I], Parts[I].opens() && !Parts[I + 1].closes()));
    size_t Own = displayWidth(Texts[I]) + (Parts[I].opens() ? 0 : 2);
    Extents[I] = Parts[I].opens() ? Total : Own;
    Total += Own;
    if (Parts[I].opens())
      Open.push_back(I);
    if (Parts[I].closes()) {
      size_t First = Open.pop_back_val();
      Extents[First] = Total - Extents[First];
    }
  }
  constexpr size_t MaxIndent = 120;
  std::string Out;
  SmallVector<bool> Broken;
  size_t Column = 0;
  bool ClosedBroken = false;
  for (size_t I = 0; I < Parts.size(); ++I) {
    size_t Indent = std::min(2 * Broken.size(), MaxIndent);
    if (Parts[I].closes()) {
      ClosedBroken = Broken.pop_back_val();
    } else if (I > 0) {
      bool IsFirst = Parts[I - 1].opens(),
           FollowsBlock = std::exchange(ClosedBroken, false);
      Out.append(!IsFirst, ',');
      if (Broken.back() && (!Shown.IsDense || IsFirst || FollowsBlock ||
                            Column + Extents[I] > Width)) {
        Out.resize(StringRef(Out).rtrim(' ').size());
        (Out += '\n').append(Column = Indent, ' ');
      } else if (!IsFirst) {
        Out += ' ';
        Column += 2;
      }
    }
    Out += Texts[I];
    Column += displayWidth(Texts[I]);
    if (Parts[I].opens())
      Broken.push_back(Indent + Extents[I] > Width &&
                       (Broken.empty() || Broken.back()) &&
                       !Parts[I + 1].closes());
  }
  return Out;
}
