//===- Container.cpp - The header and sections of an image ----------------===//

#include "tug/Image/Container.h"
#include "tug/Support/Errors.h"
#include "llvm/Support/MathExtras.h"
#include "llvm/Support/xxhash.h"
#include <bit>
#include <cstring>

using namespace tug;

static_assert(std::endian::native == std::endian::little,
              "images are little-endian and are used in place");

namespace {
constexpr StringRef Magic("\x7FTUGIMG\n", 8);

struct Header {
  char Magic[8];
  uint32_t Version;
  uint32_t NumSections;
  uint64_t Size;
  /// XXH64, with seed 0, of all that follows the header.
  uint64_t Checksum;
};

struct SectionRecord {
  uint64_t Offset, Size;
};
} // namespace

template <class T> static T readAt(StringRef Bytes, size_t Offset) {
  T Value;
  std::memcpy(&Value, Bytes.data() + Offset, sizeof(T));
  return Value;
}

template <class T>
static void writeAt(std::string &Bytes, size_t Offset, const T &Value) {
  std::memcpy(Bytes.data() + Offset, &Value, sizeof(T));
}

bool tug::looksLikeImage(StringRef Bytes) {
  return Bytes.startswith(Magic.take_front(4));
}

Error tug::damagedImage(StringRef Name, const Twine &Finding) {
  return makeError("'" + Name + "' is damaged: " + Finding +
                   "; copy it again, or recompile the grammar with tuc");
}

static Error notAnImage(StringRef Bytes, StringRef Name) {
  auto IsText = [](char C) {
    return C < 0 || C >= ' ' || (C >= '\t' && C <= '\r');
  };
  bool IsGrammar =
      Name.endswith(".tug") || Name.endswith("cfg") || Name.endswith(".tdl");
  if (IsGrammar || llvm::all_of(Bytes.take_front(256), IsText))
    return makeError("'" + Name + "' is " +
                     (IsGrammar ? "a grammar source" : "text") +
                     ", not an image; compile the grammar first: tuc " +
                     (IsGrammar ? Name : "GRAMMAR") + " -o IMAGE");
  return makeError("'" + Name +
                   "' is not a tug image, or is damaged: its magic number is "
                   "wrong; compile the grammar with tuc");
}

Expected<Container> tug::readContainer(StringRef Bytes, StringRef Name) {
  if (!Magic.startswith(Bytes.take_front(Magic.size())))
    return notAnImage(Bytes, Name);
  if (Bytes.size() < sizeof(Header))
    return damagedImage(Name,
                        "it is truncated to " + Twine(Bytes.size()) + " bytes");
  auto Head = readAt<Header>(Bytes, 0);
  if (Head.Size != Bytes.size())
    return damagedImage(
        Name, Twine(Head.Size > Bytes.size() ? "it is truncated: " : "") +
                  "it has " + Twine(Bytes.size()) +
                  " bytes where its header says " + Twine(Head.Size));
  if (llvm::xxHash64(Bytes.drop_front(sizeof(Header))) != Head.Checksum)
    return damagedImage(Name, "its contents do not match its checksum");
  if (Head.NumSections == 0 ||
      Head.NumSections >
          (Bytes.size() - sizeof(Header)) / sizeof(SectionRecord))
    return damagedImage(Name, "its table of sections does not fit in it");

  Container Result{Head.Version, {}};
  for (size_t I = 0; I < Head.NumSections; ++I) {
    auto Section = readAt<SectionRecord>(Bytes, sizeof(Header) +
                                                    I * sizeof(SectionRecord));
    if (Section.Offset % 8 || Section.Offset > Bytes.size() ||
        Section.Size > Bytes.size() - Section.Offset)
      return damagedImage(Name, "section " + Twine(I) + " lies outside it");
    Result.Sections.push_back(Bytes.substr(Section.Offset, Section.Size));
  }
  return Result;
}

void tug::sealContainer(std::string &Bytes) {
  if (Bytes.size() < sizeof(Header))
    return;
  auto Head = readAt<Header>(Bytes, 0);
  Head.Size = Bytes.size();
  Head.Checksum = llvm::xxHash64(StringRef(Bytes).drop_front(sizeof(Header)));
  writeAt(Bytes, 0, Head);
}

std::string tug::writeContainer(ArrayRef<StringRef> Sections,
                                uint32_t Version) {
  std::string Bytes(sizeof(Header) + Sections.size() * sizeof(SectionRecord),
                    '\0');
  Header Head{{}, Version, uint32_t(Sections.size()), 0, 0};
  llvm::copy(Magic, Head.Magic);
  writeAt(Bytes, 0, Head);
  for (size_t I = 0; I < Sections.size(); ++I) {
    Bytes.resize(llvm::alignTo(Bytes.size(), 8));
    writeAt(Bytes, sizeof(Header) + I * sizeof(SectionRecord),
            SectionRecord{Bytes.size(), Sections[I].size()});
    Bytes += Sections[I];
  }
  sealContainer(Bytes);
  return Bytes;
}
