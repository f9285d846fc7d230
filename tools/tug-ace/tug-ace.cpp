//===- tug-ace.cpp - A stand-in for ACE -----------------------------------===//

#include "../Input.h"
#include "../Tool.h"
#include "Flags.h"
#include "tug/Report/Wording.h"
#include "tug/Support/Memory.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include <unistd.h>

using namespace tug;

/// Becomes the tuc beside this program, or else the one in the path.
static ExitCode compile(const AceFlags &Flags, const char *Self) {
  llvm::SmallString<256> Compiler(llvm::sys::path::parent_path(
      llvm::sys::fs::getMainExecutable(Self, nullptr)));
  llvm::sys::path::append(Compiler, "tuc");
  if (!llvm::sys::fs::can_execute(Compiler))
    Compiler = "tuc";
  execlp(Compiler.c_str(), "tuc", "-o", Flags.Output.c_str(), "--",
         Flags.Grammar.c_str(), nullptr);
  return fail(Twine("-G needs tuc, which cannot be run: ") + strerror(errno));
}

static std::string checkRoots(Parser &P) {
  SmallVector<StringRef> Names;
  for (const Rule *R :
       P.context().rules(P.grammar().settings().AllStarts, RuleKind::Start))
    if (!R->Name.empty() && !llvm::is_contained(Names, R->Name))
      Names.push_back(R->Name);
  for (StringRef Asked : P.options().StartNames)
    if (llvm::none_of(Names, [&](StringRef Name) {
          return Name.equals_insensitive(Asked);
        }))
      return "the grammar has no root '" + Asked.str() + "'" +
             (Names.empty() ? "" : "; it has " + llvm::join(Names, ", "));
  return {};
}

static ExitCode answerAll(const Image &G, const AceFlags &Flags) {
  const AceOptions &Options = Flags.Reporting;
  Parser P(G, Flags.Parsing);
  if (std::string Problem =
          Flags.Parsing.StartNames.empty() ? "" : checkRoots(P);
      !Problem.empty())
    return fail(Problem);
  Input Source(Flags.Files, Options.Generates);
  if (Error E = Source.check())
    return fail(std::move(E));
  beginAceRun(G, Options, llvm::outs());
  uint64_t Inputs = 0, Answered = 0;
  for (std::vector<InputLine> Lines; !llvm::outs().has_error(); Lines.clear()) {
    llvm::outs().flush();
    if (Error E = Source.take(1, Lines))
      return fail(std::move(E));
    if (Lines.empty())
      break;
    for (const InputLine &Line : Lines) {
      std::string Log;
      llvm::raw_string_ostream LogStream(Log);
      if (Line.IsLegacy)
        Log = "WARNING: this input is not UTF-8; reading it as Windows-1252\n";
      ++Inputs;
      Answered += answerAsAce(P, Options, StringRef(Line.Text).trim(),
                              llvm::outs(), LogStream);
      llvm::outs().flush();
      llvm::errs() << Log;
      if (P.budget().reason() == Stop::Damage)
        return Unusable;
    }
  }
  llvm::errs() << "NOTE: " << (Options.Generates ? "generated " : "parsed ")
               << Answered << " / " << Inputs << " sentences\n";
  return Done;
}

static ExitCode run(int Argc, char **Argv) {
  Expected<AceFlags> Flags = readAceFlags(Argc, Argv);
  if (!Flags)
    return fail(Flags.takeError());
  if (Flags->AsksHelp) {
    printAceUsage(llvm::outs());
    return Done;
  }
  if (Flags->AsksVersion) {
    // PyDelphin chooses its protocol by this number.
    llvm::outs()
        << "ACE version 0.9.34 (its protocol, spoken by tug-ace " TUG_VERSION
           ")\n";
    return Done;
  }
  if (Flags->Grammar.empty())
    return fail("there is no grammar; name one with -g");
  if (!Flags->Output.empty())
    return compile(*Flags, Argv[0]);
  Expected<std::unique_ptr<Image>> G = Image::open(Flags->Grammar);
  if (!G)
    return fail(G.takeError());
  if (Flags->Reporting.Generates)
    if (std::string Lack = describeLackOfMrs(**G, true); !Lack.empty())
      return fail(Lack);
  return answerAll(**G, *Flags);
}

int main(int Argc, char **Argv) {
  prepareProcess("tug-ace");
  keepFreedMemory();
  ExitCode Code = run(Argc, Argv);
  return flushOutput() ? Code : Unusable;
}
