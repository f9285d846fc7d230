//===- main.cpp - A program that uses tug ---------------------------------===//

#include <iostream>
#include <tug/tug.h>

int main(int Argc, char **Argv) {
  std::string Error = "usage: client IMAGE SENTENCE";
  auto Grammar = Argc == 3 ? tug::Grammar::open(Argv[1], Error) : std::nullopt;
  if (!Grammar) {
    std::cerr << Error << '\n';
    return 2;
  }
  tug::Parses Result = Grammar->parse(Argv[2]);
  std::cout << Result.count() << '\n';
  for (tug::Trees All = Result.trees(); auto Tree = All.next();)
    std::cout << Tree->toBracket() << ' '
              << Tree->children()[0].value()->at("AGR")->type() << '\n';
}
