//===- Budget.h - The time and memory that a sentence may take ------------===//

#ifndef TUG_RUNTIME_BUDGET_H
#define TUG_RUNTIME_BUDGET_H

#include "tug/Image/Tables.h"
#include <chrono>
#include <functional>

namespace tug {

struct Limits {
  /// 0 is no limit.
  double Seconds = 30;
  size_t Megabytes = 1024;

  bool operator==(const Limits &) const = default;
};

enum class Stop : uint8_t {
  None,
  Time,
  Memory,
  /// One feature graph is too large.
  GraphSize,
  /// An expression is too large, or has no normal form.
  Expression,
  /// One rule has 2^64 or more ways to take the same daughters.
  Ways,
  Length,
  Tokenizer,
  /// A mapping rule does not come to an end, or its pattern is too costly.
  Mapping,
  /// The line is not in the format that was asked for.
  Input,
  /// A record of the image is malformed.
  Damage,
};

/// Every loop whose end the input decides calls tick(), and ends once it says
/// no. What is left half done is thrown away with the parser's caches.
class Budget {
public:
  /// \p Usage gives the bytes that the parser holds. Damage that \p Sig finds
  /// stops this budget and all later ones.
  Budget(const Signature &Sig, std::function<size_t()> Usage)
      : Sig(Sig), Usage(std::move(Usage)) {}

  /// With \p MaxWork, running out of that many ticks counts as running out of
  /// time, which unlike the clock is the same on every run.
  void start(const Limits &Allowed, uint64_t MaxWork = UINT64_MAX);
  bool tick(size_t Cost = 1) {
    return (Countdown -= int64_t(Cost)) > 0 || poll();
  }
  void stop(Stop Why);
  /// The same, with words for what the reason alone does not tell.
  void stop(Stop Why, std::string Words) {
    if (!stopped())
      Detail = std::move(Words);
    stop(Why);
  }
  /// Runs \p Wait off the clock.
  void pause(function_ref<void()> Wait);

  Stop reason() const { return Sig.hasFoundDamage() ? Stop::Damage : Reason; }
  bool stopped() const { return reason() != Stop::None; }
  /// What is left of MaxWork.
  uint64_t workLeft() const {
    return stopped()
               ? 0
               : WorkLeft - std::min<uint64_t>(WorkLeft, Interval - Countdown);
  }
  size_t allowedBytes() const { return AllowedBytes; }
  /// The bytes that the parser held at the start.
  size_t baseline() const { return Baseline; }

  /// What was being worked on at the stop, if that is known.
  RuleId Rule = RuleId::None;
  uint32_t Relation = NoIndex, InnerRelation = NoIndex;
  std::string Detail;

private:
  static constexpr int64_t Interval = 1 << 14;
  bool poll();

  const Signature &Sig;
  std::function<size_t()> Usage;
  int64_t Countdown = Interval;
  Stop Reason = Stop::None;
  double Seconds = 0;
  /// The clock is first read at the first poll, which most sentences never
  /// reach.
  std::optional<std::chrono::steady_clock::time_point> Began;
  uint64_t WorkLeft = UINT64_MAX;
  size_t AllowedBytes = SIZE_MAX, Baseline = 0;
};

} // namespace tug

#endif // TUG_RUNTIME_BUDGET_H
