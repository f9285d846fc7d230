//===- Rule.cpp - The record of a rule, entry or clause -------------------===//

#include "tug/Image/Rule.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Varint.h"

using namespace tug;

/// The first number has the kind in its low bits, and says what else follows.
enum : unsigned {
  KindMask = 7,
  HasName = 8,
  HasCode = 16,
  HasLine = 32,
  HasExtras = 64,
  HasCost = 128,
  IsOpen = 256,
  IsSpanning = 512,
  IsFragment = 1024,
  TakesStem = 2048
};

static void writeNumbers(std::string &Out, ArrayRef<uint32_t> Numbers) {
  writeVarint(Out, Numbers.size());
  for (uint32_t Number : Numbers)
    writeVarint(Out, Number);
}

static void writeExtras(std::string &Out, const Rule &R) {
  writeVarint(Out, R.Order.size());
  for (const Precedence &P : R.Order)
    for (uint64_t Mask : {P.Written, P.Twins, P.LP})
      writeVarint(Out, Mask);
  writeVarint(Out, R.Doubts.size());
  for (const Doubt &D : R.Doubts)
    for (uint32_t Field : {D.Earlier, D.Later, D.LPRule})
      writeVarint(Out, Field);
  writeVarint(Out, R.Key + 1U);
  writeVarint(Out, R.Goals.size());
  for (const RuleGoal &Goal : R.Goals)
    for (uint32_t Field : {Goal.Relation, Goal.Daughter + 1U})
      writeVarint(Out, Field);
  writeNumbers(Out, R.Decided);
  writeNumbers(Out, R.Watched);
  writeVarint(Out, R.MergeGroup + 1U);
  writeNumbers(Out, R.TagNames);
}

static void writeLatitude(std::string &Out, const Latitude &Open) {
  for (uint64_t Mask :
       {Open.Optional, Open.Repeated, Open.Each, Open.Liberated, Open.Adjacent})
    writeVarint(Out, Mask);
  writeVarint(Out, Open.Copies.size());
  for (const CopyCode &Copy : Open.Copies) {
    writeString(Out, Copy.Code);
    writeVarint(Out, Copy.NumTies);
  }
  writeVarint(Out, Open.Fits.size());
  for (const SideFit &Fit : Open.Fits)
    for (uint32_t Field : {Fit.Daughter, Fit.LPRule, Fit.Side})
      writeVarint(Out, Field);
  writeVarint(Out, Open.MaxGaps);
  for (bool Flag : {Open.MayBeLiberated, Open.Interleaves, Open.UsesPlacements})
    writeVarint(Out, Flag);
}

std::string tug::encodeRule(const Rule &R) {
  bool Extras = !R.Order.empty() || !R.Doubts.empty() || !R.Goals.empty() ||
                R.MergeGroup != NoIndex || R.Key != NoIndex ||
                R.hasPrinciples();
  std::string Out;
  writeVarint(Out, raw(R.Kind) | (R.Name.empty() ? 0U : HasName) |
                       (R.isPlain() ? 0U : HasCode) | (R.Line ? HasLine : 0U) |
                       (Extras ? HasExtras : 0U) |
                       (R.Cost != 0 ? HasCost : 0U) | (R.Open ? IsOpen : 0U) |
                       (R.IsSpanning ? IsSpanning : 0U) |
                       (R.IsFragment ? IsFragment : 0U) |
                       (R.TakesStem ? TakesStem : 0U));
  if (!R.Name.empty())
    writeString(Out, R.Name);
  if (R.Line)
    writeVarint(Out, R.Line);
  writeNumbers(Out, R.Needs);
  writeVarint(Out, R.isPlain() ? raw(R.Mother) : R.NumRoots);
  if (!R.isPlain())
    writeString(Out, R.Code);
  if (Extras)
    writeExtras(Out, R);
  if (R.Cost != 0)
    writeVarint(Out, std::bit_cast<uint64_t>(R.Cost));
  if (R.Open)
    writeLatitude(Out, *R.Open);
  return Out;
}

template <class Fn>
static auto readArray(ByteReader &In, Arena &Memory, Fn ReadItem) {
  using Item = decltype(ReadItem());
  SmallVector<Item, 8> Items;
  for (uint32_t Count = In.count(); Count > 0 && !In.failed(); --Count)
    Items.push_back(ReadItem());
  return copyInto<Item>(Memory, Items);
}

static void readExtras(ByteReader &In, const Tables &From, Arena &Memory,
                       Rule &R) {
  R.Order = readArray(In, Memory, [&] {
    return Precedence{In.varint(), In.varint(), In.varint()};
  });
  R.Doubts = readArray(In, Memory, [&] {
    return Doubt{In.below(R.arity()), In.below(R.arity()),
                 In.below(From.LPRules.size())};
  });
  R.Key = In.below(R.arity() + 1) - 1;
  R.Goals = readArray(In, Memory, [&] {
    return RuleGoal{In.below(From.Relations.size()),
                    In.below(R.arity() + 1) - 1};
  });
  for (ArrayRef<uint32_t> *Principles : {&R.Decided, &R.Watched})
    *Principles =
        readArray(In, Memory, [&] { return In.below(From.Relations.size()); });
  R.MergeGroup = In.below(From.MergeGroups.size() + 1) - 1;
  R.TagNames = readArray(In, Memory, [&] { return In.below(NoIndex); });
}

static const Latitude *readLatitude(ByteReader &In, const Tables &From,
                                    Arena &Memory, unsigned Arity) {
  Latitude &Open = *new (Memory.Allocate<Latitude>()) Latitude;
  for (uint64_t *Mask : {&Open.Optional, &Open.Repeated, &Open.Each,
                         &Open.Liberated, &Open.Adjacent})
    *Mask = In.varint() & lowBits(Arity);
  Open.Copies = readArray(In, Memory, [&] {
    return CopyCode{In.string(), In.below(NoIndex)};
  });
  Open.Fits = readArray(In, Memory, [&] {
    return SideFit{In.below(Arity), In.below(From.LPRules.size()), In.below(2)};
  });
  Open.MaxGaps = In.below(Latitude::AnyGaps + 1);
  for (bool *Flag :
       {&Open.MayBeLiberated, &Open.Interleaves, &Open.UsesPlacements})
    *Flag = In.below(2);
  return &Open;
}

static bool fitsLatitude(const Rule &R, const Tables &From) {
  const Settings &S = From.Options[0];
  return R.Kind == RuleKind::Phrase && !R.isPlain() &&
         S.has(Settings::HasOpenRules) && R.MergeGroup == NoIndex &&
         R.Doubts.empty() && R.Open->Copies.size() == R.arity() &&
         llvm::is_sorted(R.Open->Fits,
                         [](const SideFit &A, const SideFit &B) {
                           return A.Daughter < B.Daughter;
                         }) &&
         !(R.Open->Each & ~R.Open->Repeated) &&
         (!R.Open->Each || S.First != FeatureId::None) &&
         (R.Key == NoIndex ||
          !hasBit(R.Open->Optional | R.Open->Repeated, R.Key));
}

/// Whether the parts of \p R agree with each other.
static bool isConsistent(const Rule &R, const Tables &From) {
  if (R.arity() > limits::Daughters ||
      (!R.Order.empty() && R.Order.size() != R.arity()))
    return false;
  // Each root takes a byte of code at least.
  if (!R.isPlain() && R.NumRoots > R.Code.size())
    return false;
  if (R.Key != NoIndex && !R.Open)
    return false;
  if (!(R.Cost >= 0 && R.Cost <= limits::Cost * WeightOfOne) ||
      (R.Open && !fitsLatitude(R, From)))
    return false;
  uint64_t Arguments = 0;
  for (unsigned D : BitsOf(R.Open ? R.Open->Repeated : 0))
    Arguments += R.Open->numTies(D);
  for (const RuleGoal &Goal : R.Goals)
    Arguments += From.Relations[Goal.Relation].Arity;
  for (uint32_t Each : llvm::concat<const uint32_t>(R.Decided, R.Watched))
    if (R.isPlain() || !From.Relations[Each].isPrinciple())
      return false;
  if (R.Kind == RuleKind::Clause || R.Kind == RuleKind::Mapping)
    return R.arity() == 0 && !R.hasPrinciples() && !R.isPlain() &&
           R.NumRoots > Arguments;
  bool IsLeaf = R.Kind == RuleKind::Entry || R.Kind == RuleKind::Label;
  bool ArityFits = R.Kind == RuleKind::Phrase ? R.arity() > 0
                                              : R.arity() == (IsLeaf ? 0 : 1);
  return ArityFits && R.NumRoots == 1 + R.arity() + Arguments + R.readingSize();
}

const Rule *tug::decodeRule(const Tables &From, RuleId Id, Arena &Memory) {
  ByteReader In({From.Rules.data(), From.Rules.size()}, raw(Id));
  Rule &R = *new (Memory.Allocate<Rule>()) Rule;
  uint32_t Flags = In.below(2 * TakesStem);
  R.Id = Id;
  R.Kind = RuleKind(Flags & KindMask);
  R.IsSpanning = Flags & IsSpanning;
  R.IsFragment = Flags & IsFragment;
  R.TakesStem = Flags & TakesStem;
  if (Flags & HasName)
    R.Name = In.string();
  if (Flags & HasLine)
    R.Line = In.below(NoIndex);
  R.Needs = readArray(In, Memory, [&] { return In.below(From.Needs.size()); });
  if (Flags & HasCode) {
    R.NumRoots = In.below(NoIndex);
    R.Code = In.string();
  } else {
    R.NumRoots = 1 + R.arity();
    R.Mother = TypeId(In.below(From.Options[0].NumValues));
  }
  if (Flags & HasExtras)
    readExtras(In, From, Memory, R);
  if (Flags & HasCost)
    R.Cost = std::bit_cast<Weight>(In.varint());
  if (Flags & IsOpen)
    R.Open = readLatitude(In, From, Memory, R.arity());
  bool Sound = !In.failed() && bool(Flags & HasCode) != R.isPlain() &&
               (!R.isPlain() || R.NumRoots == 1 + R.arity()) &&
               isConsistent(R, From);
  return Sound ? &R : nullptr;
}
