//===- Inquiry.cpp - A bounded search for what is wrong -------------------===//

#include "Inquiry.h"

using namespace tug;

/// In ticks: less than half a second.
static constexpr uint64_t AllWork = 24'000'000;
static constexpr size_t MaxMegabytes = 40, MaxTrees = 300;

Inquiry::Inquiry(Parser &Asker, StringRef Line)
    : P(Asker.grammar(), Asker.options()), S(P.read(Line)), C(P.context()),
      Asker(Asker), Left(AllWork) {
  if (C.Allowance.stopped())
    Asker.budget().stop(C.Allowance.reason(), C.Allowance.Detail);
}

Inquiry::~Inquiry() {
  if (IsDamaged)
    Asker.budget().stop(Stop::Damage);
}

void Inquiry::grant(unsigned Percent) {
  Left = std::max(Left, AllWork / 100 * Percent);
}

bool Inquiry::runWithin(uint64_t Ticks, function_ref<void()> Work) {
  Limits Allowed = P.options().Allowed;
  size_t Free = MaxMegabytes - std::min(P.bytes() >> 20, MaxMegabytes / 2);
  Allowed.Megabytes =
      std::min(Allowed.Megabytes ? Allowed.Megabytes : Free, Free);
  C.Allowance.start(Allowed, Ticks);
  Work();
  Left -= std::min(Left, Ticks - C.Allowance.workLeft());
  IsDamaged |= C.Allowance.reason() == Stop::Damage;
  return !C.Allowance.stopped();
}

bool Inquiry::attempt(const Mode &How, unsigned Percent,
                      function_ref<void(Pass &)> Work) {
  if (IsDamaged || Asker.budget().stopped() || Left < AllWork / 100)
    return false;
  size_t Before = Accounts.size();
  bool IsWhole = runWithin(std::min(Left, AllWork / 100 * Percent),
                           [&] { Work(P.pass(How)); });
  std::vector<Account> New(std::make_move_iterator(Accounts.begin() + Before),
                           std::make_move_iterator(Accounts.end()));
  Accounts.resize(Before);
  // A stop leaves the passes half done.
  llvm::erase_if(New,
                 [&](const Account &Each) { return Each.From && !IsWhole; });
  IsWhole &= runWithin(AllWork / 5, [&] { keepBest(std::move(New)); });
  if (!IsWhole || P.bytes() >> 20 > MaxMegabytes / 2)
    P.discardPasses();
  return IsWhole;
}

/// Trees that differ only far from their faults say the same, so this takes one
/// through each link of the forest, not the first few of all.
void Inquiry::addAccounts(Pass &From, ArrayRef<EdgeId> Roots) {
  struct Way {
    EdgeId Edge;
    uint32_t Link, Above;
  };
  const Forest &F = From.F;
  std::vector<Way> Ways;
  llvm::DenseSet<EdgeId> Seen;
  auto Enter = [&](EdgeId E, uint32_t Above) {
    if (E != NoIndex && Seen.insert(E).second)
      for (uint32_t At = F.Edges[E].FirstLink; At != NoIndex;
           At = F.Links[At].Next)
        Ways.push_back({E, At, Above});
  };
  for (EdgeId Root : Roots)
    Enter(Root, NoIndex);
  std::vector<uint32_t> Branches;
  for (uint32_t I = 0; I < Ways.size(); ++I) {
    Way Here = Ways[I];
    if (Here.Above == NoIndex || Here.Link != F.Edges[Here.Edge].FirstLink)
      Branches.push_back(I);
    Enter(F.Links[Here.Link].Left, I);
    if (F.Edges[Here.Edge].What == Edge::Active)
      Enter(F.Links[Here.Link].Right, I);
  }

  uint64_t Reserve = C.Allowance.workLeft() / 4;
  for (size_t I = 0; I < Branches.size() && C.Allowance.workLeft() > Reserve;
       I += Branches.size() / MaxTrees + 1) {
    llvm::DenseMap<EdgeId, uint32_t> Route;
    EdgeId Root = 0;
    for (uint32_t At = Branches[I]; At != NoIndex; At = Ways[At].Above)
      Route[Root = Ways[At].Edge] = Ways[At].Link;
    Account New{0, {}, &From};
    if (!Unpacker::follow(From, Root, std::move(Route), New.Tree))
      return;
    New.Faults = findFaults(From, New.Tree, S, /*InFull=*/false);
    // One phrase out of place violates an order against each sister it has
    // passed.
    unsigned Orders = 0;
    for (const Fault &Each : New.Faults)
      New.Cost +=
          (Each.Cost == cost::LP || Each.Cost == cost::Order) && Orders++
              ? 1
              : Each.Cost;
    if (!New.Faults.empty())
      Accounts.push_back(std::move(New));
  }
}

static bool isCheaper(const Account &X, const Account &Y) {
  return X.Cost < Y.Cost;
}

unsigned Inquiry::leastCost() const {
  return Accounts.empty()
             ? NoIndex
             : std::min_element(Accounts.begin(), Accounts.end(), isCheaper)
                   ->Cost;
}

/// Keeps those that could be shown, and works them out in full while their pass
/// is still there.
void Inquiry::keepBest(std::vector<Account> New) {
  llvm::stable_sort(New, isCheaper);
  llvm::StringSet<> Seen;
  for (Account &Each : New) {
    if (size_t(llvm::count_if(Accounts,
                              [&](const Account &Old) {
                                return Old.Cost <= Each.Cost;
                              })) >= 2 * MaxCauses ||
        Seen.size() >= MaxCauses ||
        (!Accounts.empty() && Each.Cost > leastCost() + cost::Spread))
      break;
    bool IsNews = false;
    for (const Fault &F : Each.Faults)
      IsNews |= Seen.insert(F.What.Text).second;
    if (!IsNews)
      continue;
    if (Each.From)
      Each.Faults = findFaults(*Each.From, Each.Tree, S, /*InFull=*/true);
    llvm::stable_sort(Each.Faults, [](const Fault &X, const Fault &Y) {
      return X.CostIfRepaired < Y.CostIfRepaired;
    });
    if (C.Allowance.stopped())
      return;
    if (!Each.Remedy.empty() && !Each.Faults.empty())
      Each.Faults[0].What.Details.push_back(Each.Remedy);
    Accounts.push_back({Each.Cost, std::move(Each.Faults)});
  }
}

std::vector<Cause> Inquiry::rank() {
  llvm::stable_sort(Accounts, isCheaper);
  std::vector<Cause> Causes;
  llvm::StringSet<> Seen;
  for (const Account &Each : Accounts) {
    if (Causes.size() >= MaxCauses ||
        Each.Cost > Accounts[0].Cost + cost::Spread)
      break;
    for (const Fault &F : Each.Faults)
      if (Seen.insert(F.What.Text).second && Causes.size() < 2 * MaxCauses)
        Causes.push_back(F.What);
  }
  return Causes;
}
