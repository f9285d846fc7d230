//===- TaggerModel.h - How the tagger looks a word up -----------*- C++ -*-===//
//
// The models are those of ACE's tagger, and were trained on words in the form
// that is given here.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_IMAGE_TAGGERMODEL_H
#define TUG_IMAGE_TAGGERMODEL_H

#include "tug/Support/LLVM.h"

namespace tug {

/// The tag that stands twice before each sentence.
inline constexpr StringRef BoundaryTag = ".";

/// \p Token without the marks that models leave out.
inline std::string withoutMarks(StringRef Token) {
  std::string Word = Token.str();
  llvm::erase_if(
      Word, [](char C) { return StringRef(R"(.?![]",'|{}()\/)").contains(C); });
  return Word;
}

/// Letter case counts only near the end of a word.
inline std::string taggerKey(StringRef Word) {
  StringRef End = Word.take_back(6);
  return Word.drop_back(End.size()).lower() + End.str();
}

} // namespace tug

#endif // TUG_IMAGE_TAGGERMODEL_H
