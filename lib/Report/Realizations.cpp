//===- Realizations.cpp - From an MRS to its report -----------------------===//

#include "tug/Report/Realizations.h"
#include "JsonParts.h"
#include "tug/Meaning/SimpleMrs.h"
#include "tug/Report/Text.h"
#include "tug/Report/Wording.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

Cause tug::explainSilence(Realizer &Of) {
  Realizer::Obstacle Found = Of.findObstacle();
  std::string Words = '"' + Found.Words + '"',
              Relations =
                  llvm::join(llvm::map_range(Found.Relations,
                                             [](const Mrs::Relation &R) {
                                               return describeRelation(R);
                                             }),
                             ", ");
  switch (Found.What) {
  case Realizer::Obstacle::NoEntry:
    return {"no-entry",
            "left over: " + Relations +
                ", which no entry or rule has with these arguments"};
  case Realizer::Obstacle::LeftOver:
    return {
        "left-over",
        "left over: " + Relations +
            (Found.Words.empty() ? "" : "; the largest phrase is " + Words)};
  case Realizer::Obstacle::NoStart:
    return {"start", "no predicate is left over in " + Words +
                         ", but no such phrase fits a start description"};
  case Realizer::Obstacle::Cost:
    return {"cost", "no predicate is left over in " + Words +
                        ", but it costs more than --max-cost allows"};
  case Realizer::Obstacle::OtherMeaning:
    break;
  }
  Cause Other{"meaning",
              "no predicate is left over in " + Words + ", but " +
                  (Found.Meaning ? "it means something else"
                                 : "it fails on a deferred feature")};
  if (std::string Text =
          Found.Meaning ? printMrs(*Found.Meaning, /*LaidOut=*/true) : "";
      !Text.empty())
    for (StringRef Line : llvm::split(Text, '\n'))
      Other.Details.push_back(Line.str());
  return Other;
}

Verdict tug::reportRealizations(Parser &P, const ReportOptions &Options,
                                StringRef Line, raw_ostream &OS) {
  Verdict Out;
  const Image &G = P.grammar();
  Realizer Sentences(P, Line);
  bool IsJson = Options.As == Format::Json;
  JsonWriter J(OS);
  if (IsJson) {
    J.objectBegin();
    J.attribute("input", normaliseSpace(Line));
    J.key("realizations");
    J.arrayBegin();
  }
  uint64_t Most = Options.MaxParses       ? Options.MaxParses
                  : Sentences.isEndless() ? ReportOptions().MaxParses
                                          : UINT64_MAX,
           Count = 0;
  for (std::optional<Realization> Next;
       Count < Most && (Next = Sentences.next()); ++Count) {
    if (!IsJson) {
      OS << Next->Text << (Options.Mrs ? "\t" + printMrs(Next->Meaning) : "")
         << '\n';
      continue;
    }
    J.object([&] {
      J.attribute("sentence", Next->Text);
      writeWeights(J, G, Next->Cost, Next->Score);
      if (Options.Mrs)
        J.attribute("mrs", printMrs(Next->Meaning));
    });
  }
  if (Count == Most && !Options.MaxParses)
    Out.Notes.push_back("there may be no end to the sentences; showing " +
                        std::to_string(Count));
  std::optional<Cause> Why;
  if (!Count && Options.Why && Sentences.problem().empty() &&
      !P.budget().stopped())
    Why = explainSilence(Sentences);
  Out.Stopped = P.budget().stopped()          ? P.budget().reason()
                : Sentences.problem().empty() ? Stop::None
                                              : Stop::Input;
  Out.Error =
      P.budget().stopped() ? describeRealizingStop(P) : Sentences.problem();
  if (!IsJson) {
    llvm::raw_string_ostream Aside(Out.Aside);
    if (Why)
      writeCauses(*Why, Aside << "no sentence has this meaning\n");
    else if (!Count && Out.Error.empty())
      Out.Notes.emplace_back(
          "no sentence has this meaning; --why says what is left over");
    return Out;
  }
  J.arrayEnd();
  if (!Out.Error.empty())
    J.attribute(P.budget().stopped() ? "limit" : "error", Out.Error);
  if (Why)
    writeCauses(J, *Why);
  J.objectEnd();
  OS << '\n';
  return Out;
}
