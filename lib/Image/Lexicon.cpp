//===- Lexicon.cpp - From spellings to what they stand for ----------------===//

#include "tug/Image/Lexicon.h"
#include "tug/Support/Unicode.h"
#include "tug/Support/Varint.h"

using namespace tug;

static constexpr unsigned KeysPerBlock = 16;
/// Set beside an item's kind: its spelling is not its key; another item
/// follows.
enum : unsigned { ItemKindMask = 7, HasSpelling = 8, HasNext = 16 };

std::string tug::readableSpelling(StringRef Spelling) {
  std::string Text = Spelling.str();
  std::replace(Text.begin(), Text.end(), TokenJoint, ' ');
  return Text;
}

static void writeItem(std::string &Out, const LexiconItem &Item, StringRef Key,
                      bool Last) {
  writeVarint(Out, Item.What | (Item.Spelling == Key ? 0U : HasSpelling) |
                       (Last ? 0U : HasNext));
  if (Item.Spelling != Key)
    writeString(Out, Item.Spelling);
  writeVarint(Out, Item.Value);
  if (Item.What == LexiconItem::Entry)
    writeVarint(Out, Item.Line);
  if (Item.What >= LexiconItem::IrregularForm)
    writeString(Out, Item.Other);
}

void tug::writeLexicon(ArrayRef<LexiconItem> Items, TableBuilder &Out) {
  std::vector<std::pair<std::string, size_t>> Keys;
  for (size_t I = 0; I < Items.size(); ++I)
    Keys.emplace_back(foldCase(Items[I].Spelling), I);
  llvm::sort(Keys);
  std::string Bytes;
  StringRef Previous;
  size_t NumKeys = 0;
  for (size_t I = 0; I < Keys.size(); ++I) {
    StringRef Key = Keys[I].first;
    if (I == 0 || Key != Previous) {
      if (NumKeys++ % KeysPerBlock == 0) {
        Out.LexiconIndex.push_back(Bytes.size());
        Previous = {};
      }
      size_t Shared = std::mismatch(Key.begin(), Key.end(), Previous.begin(),
                                    Previous.end())
                          .first -
                      Key.begin();
      writeVarint(Bytes, Shared);
      writeString(Bytes, Key.drop_front(Shared));
      Previous = Key;
    }
    writeItem(Bytes, Items[Keys[I].second], Key,
              I + 1 == Keys.size() || Keys[I + 1].first != Key);
  }
  Out.Lexicon.assign(Bytes.begin(), Bytes.end());
}

namespace {
class KeyReader {
public:
  KeyReader(const Tables &From, uint32_t Offset)
      : In({From.Lexicon.data(), From.Lexicon.size()}, Offset) {}

  /// Moves to the next key, whose items have to be read next.
  bool nextKey() {
    if (In.atEnd())
      return false;
    Key.resize(In.below(Key.size() + 1));
    Key += In.string();
    return !In.failed();
  }

  /// Without \p Visit, only skips them.
  void readItems(function_ref<void(const LexiconItem &)> Visit) {
    for (unsigned Flags = HasNext; Flags & HasNext;) {
      Flags = In.below(32);
      auto What = LexiconItem::Kind(Flags & ItemKindMask);
      StringRef Spelling = Flags & HasSpelling ? In.string() : StringRef(Key);
      uint32_t Value = In.below(NoIndex);
      LineId Line = What == LexiconItem::Entry ? In.below(NoIndex) : 0;
      StringRef Other = What >= LexiconItem::IrregularForm ? In.string() : "";
      if (Visit && !In.failed())
        Visit({What, Spelling.str(), Value, Line, Other.str()});
    }
  }

  ByteReader In;
  std::string Key;
};
} // namespace

bool tug::lookUp(const Tables &From, StringRef Spelling,
                 SmallVectorImpl<LexiconItem> &Out) {
  std::string Wanted = foldCase(Spelling);
  const uint32_t *After =
      llvm::partition_point(From.LexiconIndex, [&](uint32_t Offset) {
        ByteReader In({From.Lexicon.data(), From.Lexicon.size()}, Offset);
        In.varint();
        return In.string() <= Wanted;
      });
  if (After == From.LexiconIndex.begin())
    return true;
  KeyReader Block(From, After[-1]);
  for (unsigned I = 0;
       I < KeysPerBlock && Block.nextKey() && Block.Key <= Wanted; ++I) {
    if (Block.Key == Wanted)
      Block.readItems([&](const LexiconItem &Item) { Out.push_back(Item); });
    else
      Block.readItems(nullptr);
  }
  return !Block.In.failed();
}

bool tug::forEachItem(const Tables &From,
                      function_ref<void(const LexiconItem &)> Visit) {
  KeyReader All(From, 0);
  while (All.nextKey())
    All.readItems(Visit);
  return !All.In.failed();
}
