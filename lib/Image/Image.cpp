//===- Image.cpp - A compiled grammar, used in place ----------------------===//

#include "tug/Image/Image.h"
#include "tug/Image/Container.h"
#include "tug/Image/Verifier.h"
#include "tug/Support/Errors.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace tug;
namespace fs = llvm::sys::fs;

Image::Image() = default;
Image::~Image() = default;

Expected<std::unique_ptr<Image>> Image::open(StringRef Path) {
  if (fs::get_file_type(Path) == fs::file_type::character_file)
    return makeError("cannot read '" + Path +
                     "': it is a device, not an image");
  auto Buffer = llvm::MemoryBuffer::getFile(Path, /*IsText=*/false,
                                            /*RequiresNullTerminator=*/false);
  if (!Buffer)
    return makeError("cannot read '" + Path +
                     "': " + Buffer.getError().message());
  return adopt(std::move(*Buffer), Path);
}

Expected<std::unique_ptr<Image>> Image::fromBytes(StringRef Bytes,
                                                  StringRef Name) {
  return adopt(llvm::MemoryBuffer::getMemBufferCopy(Bytes), Name);
}

std::unique_ptr<Image> Image::view(const TableBuilder &Built) {
  SmallVector<std::pair<const void *, size_t>, 64> Arrays;
  const_cast<TableBuilder &>(Built).forEach(
      [&](const auto &Each) { Arrays.emplace_back(Each.data(), Each.size()); });
  std::unique_ptr<Image> Result(new Image);
  const auto *Next = Arrays.begin();
  Result->forEach([&]<class T>(ArrayRef<T> &Array) {
    Array = {static_cast<const T *>(Next->first), Next->second};
    ++Next;
  });
  Result->Sig = Result->signature();
  return Result;
}

/// Points each table at its section.
static bool viewSections(ArrayRef<StringRef> Sections, Tables &Out) {
  size_t Next = 1;
  bool Whole = true;
  Out.forEach([&]<class T>(ArrayRef<T> &Array) {
    StringRef Bytes = Next < Sections.size() ? Sections[Next] : StringRef();
    Array = {reinterpret_cast<const T *>(Bytes.data()),
             Bytes.size() / sizeof(T)};
    Whole &= Bytes.size() % sizeof(T) == 0 && Bytes.size() < NoIndex;
    ++Next;
  });
  return Whole && Next == Sections.size();
}

Expected<std::unique_ptr<Image>>
Image::adopt(std::unique_ptr<llvm::MemoryBuffer> Buffer, StringRef Name) {
  Expected<Container> Parts = readContainer(Buffer->getBuffer(), Name);
  if (!Parts)
    return Parts.takeError();
  if (Parts->Version != FormatVersion)
    return makeError(
        "'" + Name + "' has format version " + Twine(Parts->Version) +
        ", and this release reads version " + Twine(FormatVersion) +
        "; rebuild it from the sources stored in it: tuc " + Name +
        " -o new.img");
  std::unique_ptr<Image> Result(new Image);
  if (!viewSections(Parts->Sections, *Result))
    return damagedImage(Name,
                        "its sections are not those of its format version");
  if (const char *Table = findDamage(*Result))
    return damagedImage(Name, "its table of " + Twine(Table) + " is malformed");
  Result->Sig = Result->signature();
  Result->Verified = std::vector<std::atomic<bool>>(Result->Layouts.size() + 1);
  Result->Sig.Verified = Result->Verified.data();
  Result->Buffer = std::move(Buffer);
  Result->FileName = Name.str();
  return Result;
}

StringRef Image::bytes() const { return Buffer->getBuffer(); }

std::string Image::location(LineId Line) const {
  const FileRecord *After = llvm::partition_point(
      Files, [&](const FileRecord &F) { return F.FirstLine <= Line; });
  if (After == Files.begin())
    return {};
  return (text(After[-1].Name) + ":" + Twine(Line - After[-1].FirstLine + 1))
      .str();
}

std::optional<FeatureId> Image::findFeature(StringRef Name) const {
  for (uint32_t F = 0; F < Features.size(); ++F)
    if (name(FeatureId(F)) == Name)
      return FeatureId(F);
  return std::nullopt;
}

std::optional<TypeId> Image::findString(StringRef Text) const {
  // The strings are sorted. An offset's place in its table is its text's id.
  ArrayRef<uint32_t> Strings =
      TextOffsets.take_front(Sig.NumValues).drop_front(Types.size());
  auto IdOf = [&](const uint32_t &Offset) {
    return TypeId(&Offset - TextOffsets.data());
  };
  const uint32_t *At =
      llvm::partition_point(Strings, [&](const uint32_t &Offset) {
        return name(IdOf(Offset)) < Text;
      });
  if (At == Strings.end() || name(IdOf(*At)) != Text)
    return std::nullopt;
  return IdOf(*At);
}

Expected<Tokenizer> Image::makeTokenizer() const {
  SmallVector<TokenizerStep> Steps;
  for (const TokenizerRecord &Step : TokenizerSteps)
    Steps.push_back({Step.Op, text(Step.Pattern), text(Step.Replacement)});
  return Tokenizer::create(Steps);
}
