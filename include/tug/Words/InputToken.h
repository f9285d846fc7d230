//===- InputToken.h - A token before any rule has seen it -------*- C++ -*-===//

#ifndef TUG_WORDS_INPUTTOKEN_H
#define TUG_WORDS_INPUTTOKEN_H

#include "tug/Support/Tokenizer.h"

namespace tug {

struct InputToken {
  struct Tag {
    std::string Name, Weight;
  };
  std::string Form;
  /// Its vertices. Those of a line are counted from 0, and none is left out.
  uint32_t Start = 0, End = 0;
  CharSpan Origin = {};
  uint32_t Id = 0;
  std::vector<Tag> Tags = {};
  /// A second try has found it in another letter case.
  bool AnyCase = false;
};

} // namespace tug

#endif // TUG_WORDS_INPUTTOKEN_H
