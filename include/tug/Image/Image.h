//===- Image.h - A compiled grammar, used in place ------------------------===//

#ifndef TUG_IMAGE_IMAGE_H
#define TUG_IMAGE_IMAGE_H

#include "tug/Image/Tables.h"
#include <memory>

namespace llvm {
class MemoryBuffer;
} // namespace llvm

namespace tug {

/// Never changes once open, so any number of threads may share it.
///
/// The tables of fixed-size records are verified on opening and may be indexed
/// by each other's fields without checks. Rules, lists, constraints and the
/// lexicon are checked as they are read, so opening costs nothing for each
/// entry.
class Image : public Tables {
public:
  static Expected<std::unique_ptr<Image>> open(StringRef Path);
  /// Copies \p Bytes. \p Name is for messages.
  static Expected<std::unique_ptr<Image>> fromBytes(StringRef Bytes,
                                                    StringRef Name);
  /// The tables of a compiler, unverified, for as long as they do not change.
  /// It has no bytes().
  static std::unique_ptr<Image> view(const TableBuilder &Built);
  ~Image();

  const Settings &settings() const { return Options[0]; }
  bool has(Settings::Flag F) const { return settings().has(F); }
  const Signature &sig() const { return Sig; }
  StringRef bytes() const;
  StringRef fileName() const { return FileName; }

  /// As in "german.tug:14". Empty for no line.
  std::string location(LineId Line) const;
  std::optional<FeatureId> findFeature(StringRef Name) const;
  std::optional<TypeId> findString(StringRef Text) const;
  const uint64_t *row(uint32_t Index) const {
    return Rows.data() + size_t(Index) * settings().RowWords;
  }
  uint32_t bitOf(uint32_t Need) const {
    return rowBit(Need, settings().RowWords);
  }
  Expected<Tokenizer> makeTokenizer() const;

private:
  Image();
  static Expected<std::unique_ptr<Image>>
  adopt(std::unique_ptr<llvm::MemoryBuffer> Buffer, StringRef Name);

  std::unique_ptr<llvm::MemoryBuffer> Buffer;
  std::string FileName;
  Signature Sig;
  std::vector<std::atomic<bool>> Verified;
};

} // namespace tug

#endif // TUG_IMAGE_IMAGE_H
