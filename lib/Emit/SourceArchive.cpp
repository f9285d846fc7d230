//===- SourceArchive.cpp - The sources inside an image --------------------===//

#include "tug/Emit/SourceArchive.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Varint.h"
#include <zstd.h>

using namespace tug;

std::string tug::packSources(ArrayRef<StoredFile> Files) {
  std::string Plain;
  writeVarint(Plain, Files.size());
  for (const StoredFile &File : Files) {
    writeString(Plain, File.Name);
    writeString(Plain, File.Bytes);
    writeVarint(Plain, File.SameAs + 1U);
  }
  // Strong compression is slow, and matters where the sources are large.
  int Level = Plain.size() > (1 << 19) && Plain.size() < (4 << 20) ? 17 : 7;
  std::string Packed(ZSTD_compressBound(Plain.size()), '\0');
  Packed.resize(ZSTD_compress(Packed.data(), Packed.size(), Plain.data(),
                              Plain.size(), Level));
  return Packed;
}

/// Grows with what the frame really holds, not with what it claims.
static std::optional<std::string> decompress(StringRef Packed) {
  std::unique_ptr<ZSTD_DStream, size_t (*)(ZSTD_DStream *)> Stream(
      ZSTD_createDStream(), ZSTD_freeDStream);
  ZSTD_inBuffer In{Packed.data(), Packed.size(), 0};
  std::string Plain;
  while (Plain.size() <= 32 * limits::FileBytes) {
    char Buffer[1 << 16];
    ZSTD_outBuffer Out{Buffer, sizeof(Buffer), 0};
    size_t Left = ZSTD_decompressStream(Stream.get(), &Out, &In);
    if (ZSTD_isError(Left) || (Left && Out.pos == 0 && In.pos == In.size))
      break;
    Plain.append(Buffer, Out.pos);
    if (Left == 0)
      return Plain;
  }
  return std::nullopt;
}

std::optional<std::vector<StoredFile>> tug::unpackSources(StringRef Section) {
  std::optional<std::string> Plain = decompress(Section);
  if (!Plain)
    return std::nullopt;
  ByteReader In(*Plain);
  std::vector<StoredFile> Files;
  for (uint32_t Count = In.count(); Files.size() < Count && !In.failed();)
    Files.push_back(
        {In.string().str(), In.string().str(), In.below(Files.size() + 1) - 1});
  if (In.failed() || Files.empty())
    return std::nullopt;
  return Files;
}
