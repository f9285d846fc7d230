// A program written against release 1, beside the header of that release.
// Neither file is ever edited.

#include <cstdio>
#include <cstring>
#include <new>
#include <tug/tug.h>

static void show(const char *What, const std::string &Text) {
  std::printf("%s: %s\n", What, Text.c_str());
}

static void showTree(const tug::Phrase &Root) {
  show("bracket", Root.toBracket());
  show("text", Root.toText(/*WithAvms=*/true));
  show("svg", Root.toSvg().substr(0, 4));
  show("root", Root.label() + " " + Root.rule() + " " +
                   std::to_string(Root.start()) + "-" +
                   std::to_string(Root.end()) + " " +
                   std::to_string(Root.pending().size()));
  tug::Phrase Subject = Root.children()[0];
  tug::Value Whole = *Subject.value(), Agreement = *Whole.at("AGR");
  show("value",
       Whole.toString() + " " + Whole.features()[0] + " " + Agreement.type());
  show("answers", {char('0' + Agreement.isString()),
                   char('0' + Agreement.isSameNode(*Whole.at("AGR"))),
                   char('0' + Whole.at("NONE").has_value()),
                   char('0' + Subject.children()[0].isWord())});
}

int main(int, char **Argv) {
  std::string Error;
  show("missing", tug::Grammar::open("no such file", Error) || Error.empty()
                      ? "opens"
                      : "refused");
  std::optional<tug::Grammar> Opened = tug::Grammar::open(Argv[1], Error);
  if (!Opened)
    return std::puts(Error.c_str());
  tug::Grammar Grammar = *tug::Grammar::fromBytes(Opened->bytes(), Error);

  // A library that reads more than these options finds set bits.
  alignas(tug::ParseOptions) unsigned char Room[256];
  std::memset(Room, 0xFF, sizeof(Room));
  auto &Options = *new (Room) tug::ParseOptions;
  Options.Earley = Options.RejectPending = true;
  Options.TimeoutSeconds = 600;
  Options.MaxMemoryMB = 512;

  tug::Parses Result = Grammar.parse("She walks.", Options);
  show("count", Result.count() + Result.error());
  show("tokens", Result.tokens()[0] + " " + Result.tokens()[1]);
  show("notes", std::to_string(Result.notes().size()));
  tug::Trees All = Result.trees();
  while (std::optional<tug::Phrase> Tree = All.next())
    showTree(*Tree);
  show("error", "[" + All.error() + "]");
  Options.Exact = true;
  show("exact", Grammar.parse("She walks.", Options).count());
  show("why", Grammar.parse("I walks").why());
  show("json", Grammar.parseToJson("she walks", {true, false, false, 0, 0}, 1,
                                   /*WithAvms=*/true));
}
