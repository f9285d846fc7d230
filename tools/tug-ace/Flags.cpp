//===- Flags.cpp - ACE's command line -------------------------------------===//

#include "Flags.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Unicode.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"
#include <getopt.h>

using namespace tug;

namespace {
struct Flag {
  /// One letter for a short flag.
  const char *Name;
  /// What its argument is called, or null. "N" is a whole number.
  const char *Argument, *Help;
  void (*Apply)(AceFlags &, StringRef Text, uint64_t Number);

  bool isShort() const { return !Name[1]; }
  std::string spelling() const {
    return (isShort() ? "-" : "--") + std::string(Name);
  }
};
} // namespace

template <bool AceOptions::*Member>
static void turnOn(AceFlags &Out, StringRef, uint64_t) {
  Out.Reporting.*Member = true;
}

template <uint64_t AceOptions::*Member>
static void setNumber(AceFlags &Out, StringRef, uint64_t Number) {
  Out.Reporting.*Member = Number;
}

/// There is one limit for both stages, so it is the larger of the two.
static void allowMemory(AceFlags &Out, StringRef, uint64_t Megabytes) {
  size_t &Limit = Out.Parsing.Allowed.Megabytes;
  Limit = std::max<size_t>({Limit, Megabytes, 1});
}

static constexpr Flag Known[] = {
    {"g", "FILE", "The image; with -G, the grammar's source",
     [](AceFlags &Out, StringRef Text, uint64_t) { Out.Grammar = Text; }},
    {"G", "IMAGE", "Compile the grammar, by running tuc",
     [](AceFlags &Out, StringRef Text, uint64_t) { Out.Output = Text; }},
    {"e", nullptr, "Generate from each MRS", turnOn<&AceOptions::Generates>},
    {"y", nullptr, "Read tokens in the YY format",
     [](AceFlags &Out, StringRef, uint64_t) { Out.Parsing.ReadsYY = true; }},
    {"r", "NAMES", "The roots to use, with blanks between them",
     [](AceFlags &Out, StringRef Text, uint64_t) {
       Out.Parsing.StartNames.clear();
       for (StringRef Name : splitAtSpace(Text))
         Out.Parsing.StartNames.push_back(Name.str());
     }},
    {"1", nullptr, "Give the best result only",
     [](AceFlags &Out, StringRef, uint64_t) { Out.Reporting.MaxResults = 1; }},
    {"n", "N", "Give the best N results", setNumber<&AceOptions::MaxResults>},
    {"R", nullptr, "Print no results", turnOn<&AceOptions::HidesResults>},
    {"T", nullptr, "Print no derivations", turnOn<&AceOptions::HidesTrees>},
    {"q", nullptr, "Do not repeat the input", turnOn<&AceOptions::HidesInput>},
    {"f", nullptr, "Lay each MRS out over several lines",
     turnOn<&AceOptions::LaysOutMrs>},
    {"timeout", "N", "Seconds for each input",
     [](AceFlags &Out, StringRef, uint64_t Number) {
       Out.Parsing.Allowed.Seconds = double(Number);
     }},
    {"max-chart-megabytes", "N", "Memory for each input", allowMemory},
    {"max-unpack-megabytes", "N", "The same; the larger of the two holds",
     allowMemory},
    {"max-words", "N", "Skip longer sentences",
     setNumber<&AceOptions::MaxWords>},
    {"tsdb-stdout", nullptr, "Answer in S-expressions",
     turnOn<&AceOptions::TsdbStdout>},
    {"tsdb-notes", nullptr, "Add notes on the run and on each input",
     turnOn<&AceOptions::TsdbNotes>},
    {"report-labels", nullptr, "Add labelled trees to the S-expressions",
     turnOn<&AceOptions::ReportsLabels>},
    {"rooted-derivations", nullptr, "Name the root of each derivation",
     turnOn<&AceOptions::RootsDerivations>},
    {"show-realization-trees", nullptr, "With -e, print derivations",
     turnOn<&AceOptions::ShowsRealizedTrees>},
    {"show-realization-mrses", nullptr, "With -e, print each MRS",
     turnOn<&AceOptions::ShowsRealizedMrs>},
    {"V", nullptr, "Print the version",
     [](AceFlags &Out, StringRef, uint64_t) { Out.AsksVersion = true; }},
    {"h", nullptr, "Show these options",
     [](AceFlags &Out, StringRef, uint64_t) { Out.AsksHelp = true; }},
    {"help", nullptr, "The same",
     [](AceFlags &Out, StringRef, uint64_t) { Out.AsksHelp = true; }}};

/// What getopt_long returns for \p F.
static int codeOf(const Flag &F) {
  return F.isShort() ? F.Name[0] : 256 + int(&F - Known);
}

static const Flag *flagOf(int Code) {
  const Flag *It =
      llvm::find_if(Known, [&](const Flag &F) { return codeOf(F) == Code; });
  return It == std::end(Known) ? nullptr : It;
}

static Error describeMisuse(StringRef LastArgument) {
  if (const Flag *F = flagOf(optopt))
    return makeError(F->spelling() +
                     (F->Argument ? " needs a value" : " takes no value"));
  return makeError("the flag " +
                   (optopt ? std::string{'-', char(optopt)}
                           : LastArgument.split('=').first.str()) +
                   " is not supported; -h lists those that are");
}

Expected<AceFlags> tug::readAceFlags(int Argc, char **Argv) {
  std::string Short = ":";
  std::vector<option> Long;
  for (const Flag &F : Known) {
    if (F.isShort())
      Short += F.Name + std::string(F.Argument ? ":" : "");
    else
      Long.push_back({F.Name, F.Argument ? required_argument : no_argument,
                      nullptr, codeOf(F)});
  }
  Long.emplace_back();

  AceFlags Out;
  Out.Parsing.Exact = true;
  Out.Parsing.Allowed = {0, 0};
  for (int Code; (Code = getopt_long(Argc, Argv, Short.c_str(), Long.data(),
                                     nullptr)) != -1;) {
    const Flag *F = flagOf(Code);
    if (!F)
      return describeMisuse(Argv[optind - 1]);
    StringRef Text = F->Argument ? optarg : "";
    uint32_t Number = 0;
    if (F->Argument && F->Argument == StringRef("N") &&
        Text.getAsInteger(10, Number))
      return makeError(F->spelling() + " takes a whole number, not '" + Text +
                       "'");
    F->Apply(Out, Text, Number);
  }
  Out.Files.assign(Argv + optind, Argv + Argc);
  Out.Parsing.EnoughParses = Out.Reporting.MaxResults;
  constexpr size_t MegabytesOfAce = 1500;
  if (!Out.Parsing.Allowed.Megabytes)
    Out.Parsing.Allowed.Megabytes = MegabytesOfAce;
  return Out;
}

void tug::printAceUsage(raw_ostream &OS) {
  OS << "Stands in for ACE.\n\nUsage: tug-ace -g IMAGE [options] [FILE...]\n"
        "       tug-ace -g CONFIG -G IMAGE\n\n";
  for (const Flag &F : Known)
    OS << "  "
       << llvm::left_justify(
              F.spelling() + " " + (F.Argument ? F.Argument : ""), 26)
       << F.Help << '\n';
}
