//===- Fingerprint.cpp - A hash of an MRS, up to names and order ----------===//
//
// Each variable is coloured by the parts that it stands in, round after round,
// until that tells no more of them apart (Weisfeiler and Leman).
//
//===----------------------------------------------------------------------===//

#include "tug/Meaning/Fingerprint.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/Hashing.h"

using namespace tug;
using llvm::hash_combine;

/// One round. Sums stand for sets, as they do not depend on order. Returns the
/// hash of all parts.
static uint64_t refine(const Mrs &M, std::vector<uint64_t> &Colours) {
  std::vector<uint64_t> Next = Colours;
  uint64_t Whole = 0;
  auto AddPart = [&](uint64_t Hash,
                     ArrayRef<std::pair<StringRef, uint32_t>> Roles) {
    for (auto [Role, Variable] : Roles)
      Hash += hash_combine(Role, Variable == NoIndex ? 0 : Colours[Variable]);
    for (auto [Role, Variable] : Roles)
      if (Variable != NoIndex)
        Next[Variable] += hash_combine(Role, Hash);
    Whole += llvm::hash_value(Hash);
  };
  AddPart(0, {{"top", M.Top}, {"index", M.Index}});
  for (const Mrs::Relation &R : M.Relations) {
    uint64_t Hash = llvm::hash_value(R.Predicate.Text);
    SmallVector<std::pair<StringRef, uint32_t>> Roles{{"", R.Label}};
    for (const Mrs::Argument &Each : R.Arguments) {
      Hash += hash_combine(Each.Role, Each.Constant.Text);
      Roles.emplace_back(Each.Role, Each.Variable);
    }
    AddPart(Hash, Roles);
  }
  for (const Mrs::Constraint &Each :
       llvm::concat<const Mrs::Constraint>(M.Hcons, M.Icons))
    AddPart(llvm::hash_value(Each.Kind),
            {{"left", Each.Left}, {"right", Each.Right}});
  Colours = std::move(Next);
  return Whole;
}

uint64_t tug::fingerprint(const Mrs &M) {
  std::vector<uint64_t> Colours;
  for (const MrsVariable &Each : M.Variables) {
    Colours.push_back(llvm::hash_value(Each.Sort));
    for (const auto &[Name, Value] : Each.Properties)
      Colours.back() += hash_combine(Name, Value);
  }
  for (size_t Classes = 0;;) {
    uint64_t Whole = refine(M, Colours);
    size_t Now =
        llvm::DenseSet<uint64_t>(Colours.begin(), Colours.end()).size();
    if (Now <= std::exchange(Classes, Now))
      return Whole;
  }
}
