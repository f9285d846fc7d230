//===- Tables.cpp - What the sections of an image hold --------------------===//

#include "tug/Image/Tables.h"
#include "tug/Image/Container.h"
#include "tug/Support/Varint.h"

using namespace tug;

TableBuilder::TableBuilder() {
  Options.emplace_back();
  TextOffsets.push_back(0);
  Lists.push_back(0);
  Paths.push_back(FeatureId::None);
}

TextId TableBuilder::addText(StringRef Text) {
  llvm::append_range(Texts, Text);
  TextOffsets.push_back(Texts.size());
  return TextId(TextOffsets.size() - 2);
}

// A list is its length, then each item less the one before, zigzag-coded.
ListId TableBuilder::addList(ArrayRef<uint32_t> Items) {
  if (Items.empty())
    return ListId::Empty;
  std::string Bytes;
  writeVarint(Bytes, Items.size());
  uint64_t Previous = 0;
  for (uint64_t Item : Items) {
    writeVarint(Bytes, Item >= Previous ? (Item - Previous) * 2
                                        : (Previous - Item) * 2 - 1);
    Previous = Item;
  }
  llvm::append_range(Lists, Bytes);
  return ListId(Lists.size() - Bytes.size());
}

bool tug::readList(const Tables &From, ListId List, uint64_t Bound,
                   SmallVectorImpl<uint32_t> &Out) {
  ByteReader In({From.Lists.data(), From.Lists.size()}, raw(List));
  uint64_t Item = 0;
  for (uint32_t Count = In.count(); Count > 0; --Count) {
    uint64_t Step = In.varint();
    Item += Step % 2 ? -(Step / 2 + 1) : Step / 2;
    if (In.failed() || Item >= Bound)
      return false;
    Out.push_back(Item);
  }
  return !In.failed();
}

std::string TableBuilder::write(StringRef Sources) {
  SmallVector<StringRef, 32> Sections{Sources};
  forEach([&]<class T>(const Vector<T> &Array) {
    static_assert(std::has_unique_object_representations_v<T>,
                  "padding would make equal input give unequal bytes");
    Sections.emplace_back(reinterpret_cast<const char *>(Array.data()),
                          Array.size() * sizeof(T));
  });
  return writeContainer(Sections);
}
