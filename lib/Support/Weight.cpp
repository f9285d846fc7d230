//===- Weight.cpp - What a rule, a violation or a parse costs -------------===//

#include "tug/Support/Weight.h"
#include "tug/Support/Limits.h"
#include <charconv>
#include <cmath>

using namespace tug;

std::optional<Weight> tug::parseWeight(StringRef Text) {
  // The exponent scales it before it is rounded.
  std::string Scaled = Text.str() + "e12";
  const char *End = Scaled.data() + Scaled.size();
  Weight Cost = 0;
  auto [Stop, Failure] = std::from_chars(Scaled.data(), End, Cost);
  if (Text.find_first_not_of("0123456789.") != StringRef::npos || Stop != End ||
      Failure != std::errc() || Cost > limits::Cost * WeightOfOne)
    return std::nullopt;
  return std::round(Cost);
}

Weight tug::weightLimit(double MaxCost) {
  constexpr double Tolerance = 1e-9;
  return std::round(MaxCost * WeightOfOne) + Tolerance * WeightOfOne;
}

std::string tug::printWeight(Weight Cost) {
  // Room for the largest double.
  char Digits[400];
  return {Digits, std::to_chars(Digits, std::end(Digits), Cost / WeightOfOne,
                                std::chars_format::fixed)
                      .ptr};
}

std::string tug::printProbability(Weight Cost) {
  char Digits[32];
  return {Digits,
          std::to_chars(Digits, std::end(Digits), std::exp(-Cost / WeightOfOne),
                        std::chars_format::general, 10)
              .ptr};
}
