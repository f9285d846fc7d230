//===- Description.cpp - Descriptions as byte code ------------------------===//

#include "tug/Graph/Description.h"
#include "tug/Support/Varint.h"

using namespace tug;

namespace {
enum OpKind { TypeOp, TagOp, FeaturesOp };

struct Op {
  explicit Op(uint64_t Bits)
      : Kind(Bits & 3), Last(Bits & 4), Operand(Bits >> 3) {}
  unsigned Kind;
  bool Last;
  uint64_t Operand;
};
} // namespace

static void writeOp(std::string &Code, OpKind Kind, bool Last,
                    uint64_t Operand) {
  writeVarint(Code, Operand << 3 | unsigned(Last) << 2 | Kind);
}

void DescriptionWriter::type(TypeId T, bool Last) {
  writeOp(Code, TypeOp, Last, raw(T));
}

void DescriptionWriter::tag(uint32_t Number, bool Last) {
  writeOp(Code, TagOp, Last, Number);
}

void DescriptionWriter::features(ArrayRef<FeatureId> Features, bool Last) {
  writeOp(Code, FeaturesOp, Last, Features.size());
  for (FeatureId F : Features)
    writeVarint(Code, raw(F));
}

BuildResult tug::buildDescription(Heap &H, StringRef Code,
                                  ArrayRef<Node> Roots) {
  const Signature &Sig = H.signature();
  SmallVector<Node, 64> Stack(Roots.rbegin(), Roots.rend());
  SmallVector<Node, 32> Tags;
  SmallVector<FeatureId, 32> Features;
  ByteReader In(Code);
  for (uint32_t Index = 0; !Stack.empty(); ++Index) {
    Op Next(In.varint());
    Node N = Next.Last ? Stack.pop_back_val() : Stack.back();
    bool Holds = true;
    if (Next.Kind == TypeOp && Next.Operand < Sig.NumValues) {
      Holds = H.narrow(N, TypeId(Next.Operand));
    } else if (Next.Kind == TagOp && Next.Operand < Tags.size()) {
      Holds = H.unify(N, Tags[Next.Operand]);
    } else if (Next.Kind == TagOp && Next.Operand == Tags.size()) {
      Tags.push_back(N);
    } else if (Next.Kind == FeaturesOp) {
      Features.clear();
      while (Features.size() < Next.Operand && !In.failed())
        Features.push_back(FeatureId(In.below(Sig.Features.size())));
      size_t First = Stack.size();
      Holds = In.failed() || H.values(N, Features, Stack);
      std::reverse(Stack.begin() + First, Stack.end());
    } else {
      In.fail();
    }
    if (In.failed())
      return {BuildResult::Malformed};
    if (!Holds)
      return {BuildResult::Clashed, Index, N};
  }
  return {};
}

BuildResult tug::buildDescription(Heap &H, StringRef Code, unsigned NumRoots,
                                  SmallVectorImpl<Node> &Roots) {
  for (unsigned I = 0; I < NumRoots; ++I)
    Roots.push_back(H.make(TypeId::Top));
  return buildDescription(H, Code, ArrayRef<Node>(Roots).take_back(NumRoots));
}

void tug::visitDescription(StringRef Code, unsigned NumRoots,
                           const DescriptionVisitor &Visitor) {
  SmallVector<uint32_t, 64> Stack;
  for (uint32_t Root = NumRoots; Root-- > 0;)
    Stack.push_back(Root);
  uint32_t NumPlaces = NumRoots;
  for (ByteReader In(Code); !Stack.empty() && !In.atEnd();) {
    Op Next(In.varint());
    uint32_t Place = Next.Last ? Stack.pop_back_val() : Stack.back();
    if (Next.Kind == TypeOp && Visitor.OnType)
      Visitor.OnType(Place, TypeId(Next.Operand));
    if (Next.Kind == TagOp && Visitor.OnTag)
      Visitor.OnTag(Place, Next.Operand);
    if (Next.Kind != FeaturesOp)
      continue;
    for (uint64_t I = 0; I < Next.Operand; ++I) {
      Visitor.OnValue(Place, FeatureId(In.varint()));
      Stack.push_back(NumPlaces + Next.Operand - 1 - I);
    }
    NumPlaces += Next.Operand;
  }
}
