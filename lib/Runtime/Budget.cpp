//===- Budget.cpp - The time and memory that a sentence may take ----------===//

#include "tug/Runtime/Budget.h"

using namespace tug;

void Budget::start(const Limits &Allowed, uint64_t MaxWork) {
  Countdown = Interval;
  Reason = Stop::None;
  Seconds = Allowed.Seconds;
  Began.reset();
  WorkLeft = MaxWork;
  AllowedBytes = Allowed.Megabytes && Allowed.Megabytes < (SIZE_MAX >> 21)
                     ? Allowed.Megabytes << 20
                     : SIZE_MAX / 2;
  Baseline = Usage();
  Rule = RuleId::None;
  Relation = InnerRelation = NoIndex;
  Detail.clear();
}

void Budget::stop(Stop Why) {
  if (!stopped())
    Reason = Why;
  Countdown = 0;
}

void Budget::pause(function_ref<void()> Wait) {
  auto Before = std::chrono::steady_clock::now();
  Wait();
  if (Began)
    *Began += std::chrono::steady_clock::now() - Before;
}

bool Budget::poll() {
  if (stopped())
    return false;
  auto Now = std::chrono::steady_clock::now();
  if (!Began)
    Began = Now;
  WorkLeft -= std::min<uint64_t>(WorkLeft, Interval - Countdown);
  Countdown = Interval;
  if (Usage() > Baseline + AllowedBytes)
    stop(Stop::Memory);
  else if (WorkLeft == 0 ||
           (Seconds > 0 &&
            std::chrono::duration<double>(Now - *Began).count() > Seconds))
    stop(Stop::Time);
  return !stopped();
}
