//===- ReppReader.cpp - DELPH-IN's REPP files, as tokenizer steps ---------===//

#include "../FrontEnd.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"
#include <map>

using namespace tug;
using namespace tug::ast;

namespace {
struct Line {
  StringRef Text;
  const SourceFile *File;
  SourceRange range() const { return File->range(Text); }
  StringRef typedOperand() const { return File->asTyped(Text).drop_front(); }
};

/// The lines of each numbered group of a module. The module's own are under "".
using Groups = std::map<StringRef, std::vector<Line>>;

class ReppReader {
public:
  ReppReader(Loader &L, const SourceFile &Top,
             ArrayRef<const SourceFile *> Modules, TokenizerDecl &Out)
      : L(L), Top(Top), Modules(Modules), Out(Out) {}
  void addModule(const SourceFile &File, SourceRange Where);

private:
  void collect(const SourceFile &File, Groups &All,
               SmallVectorImpl<Line> &Open);
  void addGroup(const Groups &All, StringRef Number,
                SmallVector<StringRef> Callers);
  void call(const Groups &All, const Line &Call, ArrayRef<StringRef> Callers);

  StringRef pattern(StringRef Python, const Line &Where);

  Loader &L;
  const SourceFile &Top;
  ArrayRef<const SourceFile *> Modules;
  TokenizerDecl &Out;
  unsigned ModuleDepth = 0;
  size_t NumCalls = 0;
};
} // namespace

/// \p Open holds the line that began each group not yet ended.
void ReppReader::collect(const SourceFile &File, Groups &All,
                         SmallVectorImpl<Line> &Open) {
  for (StringRef Rest = File.Text, Text; !Rest.empty();) {
    std::tie(Text, Rest) = Rest.split('\n');
    Line Here{Text, &File};
    if (trimSpace(Text).empty() || Text[0] == ';' || Text[0] == '@')
      continue;
    StringRef Operand = Text.drop_front().trim();
    if (Text[0] == '<') {
      const SourceFile *Included = L.openIfThere(Operand, Top);
      if (Included || (Included = L.open(Operand, File, Here.range())))
        L.readNested(*Included, Here.range(),
                     [&] { collect(*Included, All, Open); });
    } else if (Text[0] == '#' && !Operand.empty()) {
      if (!All.try_emplace(Operand).second)
        L.Diags.error(Here.range(), "group " + Operand + " is defined twice");
      Open.push_back(Here);
    } else if (Text[0] == '#' && !Open.empty()) {
      Open.pop_back();
    } else if (StringRef("!=:>").contains(Text[0])) {
      All[Open.empty() ? "" : Open.back().Text.drop_front().trim()].push_back(
          Here);
    } else {
      L.Diags.error(Here.range(),
                    Text[0] == '#'
                        ? "this '#' ends no group"
                        : "a REPP line begins with one of ! : = # > < @ ;");
    }
  }
}

void ReppReader::call(const Groups &All, const Line &Call,
                      ArrayRef<StringRef> Callers) {
  StringRef Name = Call.Text.drop_front().trim();
  if (++NumCalls > limits::GroupCalls ||
      Callers.size() > limits::IncludeDepth) {
    L.Diags.error(Out.Range,
                  "the tokenizer is over the limit on calls of groups (" +
                      Twine(limits::GroupCalls) + ")");
  } else if (Name.empty() || !llvm::all_of(Name, llvm::isDigit)) {
    // A module runs only if the config lists it.
    for (const SourceFile *Module : Modules)
      if (llvm::sys::path::stem(Module->Name) == Name)
        addModule(*Module, Call.range());
  } else if (!All.count(Name) || llvm::is_contained(Callers, Name)) {
    L.Diags.error(Call.range(),
                  "group " + Name +
                      (All.count(Name) ? " calls itself" : " is not defined"));
  } else {
    size_t Begin = Out.Steps.size();
    Out.Steps.push_back({{TokenizerOp::Repeat}, Call.range()});
    addGroup(All, Name, {Callers.begin(), Callers.end()});
    if (Out.Steps.size() == Begin + 1)
      Out.Steps.pop_back();
    else
      Out.Steps.push_back({{TokenizerOp::End}, Call.range()});
  }
}

/// REPP's patterns are Python's, which PCRE2 reads alike but for these.
StringRef ReppReader::pattern(StringRef Python, const Line &Where) {
  std::string Text;
  bool InSet = false;
  for (StringRef Rest = Python; !Rest.empty();) {
    size_t Digits = Rest.startswith("\\u") ? 4 : Rest.startswith("\\U") ? 8 : 0;
    StringRef Next = Rest.take_front(Rest[0] == '\\' ? 2 + Digits : 1);
    Rest = Rest.drop_front(Next.size());
    Text += Digits ? ("\\x{" + Next.drop_front(2) + "}").str() : Next.str();
    if (Next == "[" && !InSet) {
      InSet = true;
      for (StringRef Literal : {"^", "]"})
        if (Rest.consume_front(Literal))
          Text += Literal;
    } else if (InSet && Next.size() == 2 &&
               StringRef("wWdDsS").contains(Next[1]) && Rest.startswith("-")) {
      Text += '\\';
    } else if (!InSet && Next == "{" && Rest.startswith(",") &&
               Rest.drop_front().ltrim("0123456789").startswith("}")) {
      Text += '0';
    } else if (InSet && Next.size() == 1 &&
               StringRef("-&|~").contains(Next[0]) &&
               Rest.startswith(Next.str() + "[")) {
      L.Diags.warning(Warning::Ace, Where.range(),
                      "PyDelphin reads this as an operation on sets of "
                      "characters; tug, like ACE, does not");
    }
    InSet &= Next != "]" || StringRef(Text).endswith(":]");
  }
  return L.Out.save(Text);
}

void ReppReader::addGroup(const Groups &All, StringRef Number,
                          SmallVector<StringRef> Callers) {
  Callers.push_back(Number);
  for (const Line &Here : All.at(Number)) {
    StringRef Operand = Here.typedOperand();
    auto [Pattern, Replacement] = Operand.split('\t');
    if (Here.Text[0] == '>')
      call(All, Here, Callers);
    else if (Here.Text[0] == '=')
      Out.Steps.push_back(
          {{TokenizerOp::Protect, pattern(Operand, Here)}, Here.range()});
    else if (Here.Text[0] == '!' && !Operand.contains('\t'))
      L.Diags.error(Here.range(),
                    "expected a tab between the pattern and its replacement");
    else if (Here.Text[0] == '!')
      Out.Steps.push_back({{TokenizerOp::Rewrite, pattern(Pattern, Here),
                            Replacement.ltrim('\t')},
                           Here.range()});
    else if (ModuleDepth == 1)
      Out.Steps.push_back(
          {{TokenizerOp::Split,
            pattern(isBlank(Operand) ? Operand : Operand.rtrim(), Here)},
           Here.range()});
  }
}

void ReppReader::addModule(const SourceFile &File, SourceRange Where) {
  L.readNested(File, Where, [&] {
    Groups All{{"", {}}};
    SmallVector<Line> Open;
    collect(File, All, Open);
    for (const Line &Begin : Open)
      L.Diags.error(Begin.range(), "this group has no '#' to end it");
    ++ModuleDepth;
    addGroup(All, "", {});
    --ModuleDepth;
  });
}

void tug::readRepp(Loader &L, const SourceFile &File,
                   ArrayRef<const SourceFile *> Modules) {
  TokenizerDecl Decl{File.range(0, 0), {}};
  ReppReader(L, File, Modules, Decl).addModule(File, {});
  if (llvm::none_of(Decl.Steps, [](auto &Step) {
        return Step.first.Op == TokenizerOp::Split;
      }))
    Decl.Steps.push_back({{TokenizerOp::Split, R"([ \t]+)"}, Decl.Range});
  L.Out.Tokenizers.push_back(std::move(Decl));
}
