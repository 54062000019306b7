#include "ingest/csv/header_key.h"

#include <algorithm>
#include <cctype>

#include "core/text.h"

namespace aedescast::ingest {
namespace {

/// Words end at spaces and punctuation, and before the capital of "newCases".
std::vector<std::string> words_of_name(std::string_view name) {
  std::vector<std::string> words;
  std::size_t start = 0;
  for (std::size_t i = 0; i <= name.size(); ++i) {
    const auto letter = static_cast<unsigned char>(i < name.size() ? name[i] : ' ');
    const bool capital =
        i > 0 && letter >= 'A' && letter <= 'Z' && name[i - 1] >= 'a' && name[i - 1] <= 'z';
    if (!capital && (letter > 0x7F || std::isalnum(letter) != 0)) continue;
    std::string word = letters_and_digits(name.substr(start, i - start));
    if (!word.empty()) words.push_back(std::move(word));
    start = i;
  }
  return words;
}

bool means_cumulative(std::string_view word) {
  return word.starts_with("cumul") || word.starts_with("acumul") || word.starts_with("accumul") ||
         word.starts_with("kumul") || is_one_of(word, {"cum", "acum", "cumsum", "ytd", "running"});
}

bool says_nothing_of_the_quantity(std::string_view word) {
  return means_cumulative(word) ||
         is_one_of(word, {"hourly",      "daily",       "weekly",    "monthly",     "horario",
                          "horaria",     "diario",      "diaria",    "semanal",     "mensal",
                          "mensual",     "total",       "totales",   "sum",         "amount",
                          "number",      "numero",      "nombre",    "num",         "no",
                          "n",           "jumlah",      "of",        "de",          "del",
                          "do",          "da",          "air",       "ar",          "aire",
                          "2m",          "bulbo",       "seco",      "dengue",      "reported",
                          "notified",    "notificados", "confirmed", "confirmados", "suspected",
                          "sospechosos", "probable",    "provaveis"});
}

/// Takes the unit off the end of a name, and returns it.
std::string take_unit(std::string_view& name) {
  std::size_t start = name.find_first_of("([");
  if (start == std::string_view::npos) {
    start = name.find_last_of("_ ./-");
    if (const std::size_t degree = name.find("°"); degree != std::string_view::npos) start = degree;
    if (start == std::string_view::npos || !is_unit_suffix(letters_and_digits(name.substr(start))))
      return {};
  }
  if (start == 0) return {};
  std::string unit = letters_and_digits(name.substr(start));
  if (name.substr(start).starts_with("(AUT)")) unit.erase(0, 3);  // INMET's automatic stations
  name = trim(name.substr(0, start));
  // "tmean_c (°C)" gives its unit twice. Where the two differ, neither is to be trusted.
  const std::string before = take_unit(name);
  return before == unit ? unit : before + unit;
}

}  // namespace

std::string letters_and_digits(std::string_view name) {
  // The letters U+00C0 to U+00DF without their accents; the next 32 are their lower case.
  constexpr std::string_view unaccented = "aaaaaaaceeeeiiiidnoooooxouuuuyts";
  const std::string lower = to_lower(name);
  std::string plain;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    const char letter = lower[i];
    if (letter == '\xC3' && i + 1 < lower.size()) {
      plain += unaccented[static_cast<unsigned char>(lower[++i]) % unaccented.size()];
    } else if (letter == '\xC2' || letter == '\xCC') {
      ++i;  // degree signs, no-break spaces, and accents that follow their letter
    } else if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') ||
               (letter & 0x80) != 0) {
      plain += letter;
    }
  }
  return plain;
}

bool is_one_of(std::string_view word, Words words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

HeaderKey::HeaderKey(std::string_view name) : whole(letters_and_digits(name)) {
  constexpr std::size_t longest_name = 300;
  name = name.substr(0, longest_name);
  words = words_of_name(name);
  unit = take_unit(name);
  stem = letters_and_digits(name);
  for (const std::string& word : words_of_name(name)) {
    if (!says_nothing_of_the_quantity(word)) core += word;
  }
}

bool HeaderKey::has_word(Words wanted) const {
  return std::find_first_of(words.begin(), words.end(), wanted.begin(), wanted.end()) !=
         words.end();
}

bool HeaderKey::names_total() const {
  return is_one_of(
      whole, {"total", "totals", "grandtotal", "totalgeneral", "totalgeral", "subtotal", "totale",
              "sum", "summe", "suma", "jumlah", "mean", "average"});
}

bool HeaderKey::names_running_total() const {
  return std::any_of(words.begin(), words.end(), means_cumulative) || whole.ends_with("todate");
}

bool is_unit_suffix(std::string_view key) {
  return is_one_of(key, {"c", "degc", "celsius", "f", "degf", "fahrenheit", "k", "kelvin", "mm",
                         "cm", "m", "in", "inch", "inches", "mmday"});
}

}  // namespace aedescast::ingest
