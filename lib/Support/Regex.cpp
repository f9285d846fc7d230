//===- Regex.cpp - Regular expressions over UTF-8 -------------------------===//

#include "tug/Support/Regex.h"
#include "tug/Support/Errors.h"
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

using namespace tug;

struct Regex::Compiled {
  ~Compiled() {
    pcre2_match_data_free(Match);
    pcre2_code_free(Code);
  }
  /// Compiling to machine code pays only for a pattern that is used often.
  int match(StringRef Text, size_t At, uint32_t Options) {
    if (++Uses == 200)
      pcre2_jit_compile(Code, PCRE2_JIT_COMPLETE);
    auto Run = [&](uint32_t More) {
      return pcre2_match(Code, Text.bytes_begin(), Text.size(), At,
                         Options | More, Match, nullptr);
    };
    int Groups = Run(0);
    return Groups == PCRE2_ERROR_JIT_STACKLIMIT ? Run(PCRE2_NO_JIT) : Groups;
  }

  uint64_t Uses = 0;
  pcre2_code *Code = nullptr;
  pcre2_match_data *Match = nullptr;
};

Error Regex::failure(int Problem) const {
  char Message[200];
  pcre2_get_error_message(Problem, reinterpret_cast<PCRE2_UCHAR *>(Message),
                          sizeof(Message));
  return makeError("regular expression '" + Pattern + "': " + Message);
}

Expected<Regex> Regex::compile(StringRef Pattern, bool Whole) {
  Regex New;
  New.Pattern = Pattern.str();
  New.Self = std::make_shared<Compiled>();
  // PCRE2 10.42 misses the last match of "(?=a)b*a" when it looks for a start.
  uint32_t Careful = Pattern.contains("(?=") ? PCRE2_NO_START_OPTIMIZE : 0;
  int Problem = 0;
  size_t Offset = 0;
  New.Self->Code =
      pcre2_compile(StringRef(New.Pattern).bytes_begin(), Pattern.size(),
                    PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C | Careful |
                        (Whole ? PCRE2_ANCHORED | PCRE2_ENDANCHORED : 0),
                    &Problem, &Offset, nullptr);
  if (!New.Self->Code)
    return New.failure(Problem);
  New.Self->Match =
      pcre2_match_data_create_from_pattern(New.Self->Code, nullptr);
  return New;
}

Expected<Regex::Offsets> Regex::match(StringRef Text) {
  int Groups = Self->match(Text.empty() ? "" : Text, 0, 0);
  if (Groups < 0 && Groups != PCRE2_ERROR_NOMATCH)
    return failure(Groups);
  return Offsets(pcre2_get_ovector_pointer(Self->Match),
                 size_t(2) * std::max(Groups, 0));
}

Error Regex::forEachMatch(StringRef Text, function_ref<void(Offsets)> Found) {
  uint32_t Options = 0;
  for (size_t At = 0;;) {
    int Groups = Self->match(Text, At, Options);
    if (Groups == PCRE2_ERROR_NOMATCH)
      return Error::success();
    if (Groups < 0)
      return failure(Groups);
    const size_t *Ends = pcre2_get_ovector_pointer(Self->Match);
    if (Ends[0] > Ends[1] || Ends[0] < At)
      return Error::success();
    Found({Ends, size_t(2) * Groups});
    At = Ends[1];
    Options = PCRE2_NO_UTF_CHECK | (Ends[0] == At ? PCRE2_NOTEMPTY_ATSTART : 0);
  }
}

unsigned Regex::numGroups() const {
  return pcre2_get_ovector_count(Self->Match) - 1;
}

std::optional<unsigned> Regex::findGroup(StringRef Name) const {
  int Number = pcre2_substring_number_from_name(
      Self->Code, reinterpret_cast<PCRE2_SPTR>(Name.str().c_str()));
  return Number < 0 ? std::nullopt : std::optional<unsigned>(Number);
}
