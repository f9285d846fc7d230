//===- Loader.cpp - From files to one AST ---------------------------------===//

#include "FrontEnd.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/Path.h"

using namespace tug;

static std::string extensionOf(StringRef Path) {
  return llvm::sys::path::extension(Path).lower();
}

std::string tug::describeStrayCharacter(StringRef Text) {
  char32_t C = takeCodePoint(Text);
  std::string Shown;
  appendCodePoint(Shown, C);
  if (std::u32string_view(U"“”„‟‘’‚‛«»").find(C) != std::u32string_view::npos)
    return "curly quote " + Shown +
           " cannot delimit a string; use the straight quote \"";
  if (std::u32string_view(U"–—−→").find(C) != std::u32string_view::npos)
    return "unexpected character '" + Shown +
           "'; write a plain '-', and an arrow as '->'";
  if (displayWidth(Shown) == 0)
    return "unexpected invisible character U+" +
           llvm::utohexstr(0x10000 | C).substr(C < 0x10000);
  return "unexpected character '" + Shown + "'";
}

std::string tug::nestingMessage() {
  return "nested too deeply: the limit on nesting is " +
         std::to_string(limits::Nesting) + " levels";
}

bool Loader::checkText(const SourceFile &File) {
  if (!Checked.insert(&File).second)
    return !File.IsBinary;
  if (File.IsBinary)
    Diags.error(File.range(0, 0),
                "this is a binary file (or UTF-16 without a byte-order mark), "
                "not the text of a grammar");
  else if (File.LegacyOffset)
    Diags.warning(Warning::Encoding,
                  File.range(*File.LegacyOffset, *File.LegacyOffset),
                  "this file is not UTF-8; reading it as Windows-1252");
  return !File.IsBinary;
}

const SourceFile *Loader::open(StringRef Path, const SourceFile &From,
                               SourceRange Where) {
  Expected<const SourceFile *> File = Files.open(Path, From);
  if (!File) {
    Diags.error(Where,
                "cannot include '" + Path + "': " + toString(File.takeError()));
    return nullptr;
  }
  Out.Includes.emplace_back(Where, *File);
  return checkText(**File) ? *File : nullptr;
}

const SourceFile *Loader::openIfThere(StringRef Path, const SourceFile &From) {
  const SourceFile *File =
      llvm::expectedToOptional(Files.open(Path, From)).getValueOr(nullptr);
  return File && checkText(*File) ? File : nullptr;
}

const SourceFile *Loader::openOrWarn(StringRef Path, const SourceFile &From,
                                     SourceRange Where) {
  Expected<const SourceFile *> File = Files.open(Path, From);
  std::string Problem;
  // ACE would read a file that is only over tug's limits.
  llvm::handleAllErrors(File.takeError(), [&](const llvm::ErrorInfoBase &E) {
    if (E.convertToErrorCode() != std::errc::file_too_large)
      Problem = E.message();
  });
  if (Problem.empty())
    return open(Path, From, Where);
  Diags.warning(Warning::Ace, Where,
                "cannot include '" + Path + "': " + Problem +
                    "; as in ACE, the grammar goes without it");
  return nullptr;
}

void Loader::readNested(const SourceFile &File, SourceRange Where,
                        function_ref<void()> Read) {
  const auto *Outer =
      llvm::find_if(Reading, [&](auto &Entry) { return Entry.first == &File; });
  if (Outer != Reading.end()) {
    Diags.warning(Warning::IncludeCycle, Where,
                  "include cycle: '" + File.Name +
                      "' is already being read, and is not read again");
    while (++Outer != Reading.end())
      Diags.note(Outer->second,
                 "'" + Outer->first->Name + "' is included here");
    return;
  }
  if (Reading.size() >= limits::IncludeDepth) {
    Diags.error(Where, "includes are nested too deeply: the limit is " +
                           Twine(limits::IncludeDepth));
    return;
  }
  Reading.emplace_back(&File, Where);
  Read();
  Reading.pop_back();
  Done.insert(&File);
}

void Loader::readOnce(const SourceFile &File, SourceRange Where,
                      function_ref<void()> Read) {
  if (!Done.count(&File))
    readNested(File, Where, Read);
}

void Loader::readModel(ast::ModelDecl::Kind What, const SourceFile &File,
                       SourceRange Where) {
  if (!checkText(File))
    return;
  ast::ModelDecl Decl{What, Where, {}};
  for (StringRef Rest = File.Text, Line; !Rest.empty();) {
    std::tie(Line, Rest) = Rest.split('\n');
    Decl.Lines.push_back({Line.rtrim(), File.range(Line)});
  }
  Out.Models.push_back(std::move(Decl));
}

void Loader::readGrammar(const SourceFile &File, SourceRange Where) {
  readOnce(File, Where, [&] {
    std::string Extension = extensionOf(File.Name);
    if (Extension == ".tdl" || Out.For == ast::Purpose::BrowsingPart)
      return readAceConfig(*this, File);
    if (Extension == ".cfg" || Extension == ".fcfg" || Extension == ".pcfg")
      return readNltk(*this, File, Extension == ".fcfg", Extension == ".pcfg");
    Out.TugFiles.insert(&File);
    readTug(*this, File);
  });
}

void tug::loadGrammar(Sources &Files, Diagnostics &Diags, ast::Grammar &Out) {
  Loader L(Files, Diags, Out);
  Out.Title = llvm::sys::path::stem(Files.root().Name);
  if (L.checkText(Files.root()))
    L.readGrammar(Files.root(), {});
}
