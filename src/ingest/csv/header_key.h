#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace aedescast::ingest {

using Words = std::initializer_list<std::string_view>;

bool is_one_of(std::string_view word, Words words);

/// In lower case and without accents, as `HeaderKey::whole` is.
std::string letters_and_digits(std::string_view name);

/// A column's name in lower case, without spaces, punctuation or accents.
struct HeaderKey {
  std::string whole;  ///< "dailytmaxf" for "Daily Tmax (°F)" and for "daily_tmax_f"
  std::string stem;   ///< "dailytmax"
  std::string core;   ///< "tmax": without the words that do not say what was measured
  std::string unit;   ///< "f"; empty if there is none
  std::vector<std::string> words;

  explicit HeaderKey(std::string_view name);

  bool has_word(Words wanted) const;
  /// "Total", "Sum", "Mean" and the like, which name no place and no time.
  bool names_total() const;
  /// "Cumulative cases", "Cases to date" and the like.
  bool names_running_total() const;
};

/// Whether a key is one of the units that may end a name without brackets.
bool is_unit_suffix(std::string_view key);

}  // namespace aedescast::ingest
