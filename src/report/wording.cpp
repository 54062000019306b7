#include "report/wording.h"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "core/text.h"

namespace aedescast::report {

std::string with_power_of_ten(double size) {
  constexpr std::array superscripts{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  const auto parts = split(fmt::format("{:.1e}", size), 'e');
  const std::string digits = parts[0].ends_with(".0") ? parts[0].substr(0, 1) : parts[0];
  std::string text = digits == "1" ? "10" : digits + "×10";
  for (const char digit : std::to_string(std::stoi(parts[1]))) {
    text += digit == '-' ? "⁻" : superscripts.at(static_cast<std::size_t>(digit - '0'));
  }
  return text;
}

std::string readable(double value) {
  if (std::isnan(value)) return "–";
  if (value < 0) return "−" + readable(-value);
  if (value == 0) return "0";
  if (std::isinf(value)) return "∞";
  if (value < 0.9995e-3 || value >= 1e13) return with_power_of_ten(value);
  return value >= 100 ? with_thousands(value) : fmt::format("{:.3g}", value);
}

std::string in_words(double value) {
  const double size = std::abs(value);
  if (size >= 0.9995e9 && size < 1e13) return readable(value / 1e9) + " billion";
  if (size >= 1e6 && size < 1e13) return readable(value / 1e6) + " million";
  return readable(value);
}

std::string as_percent(double share) {
  if (std::isnan(share)) return readable(share);
  const bool small = std::abs(share) >= 1e-6 && std::abs(share) < 1e-5;
  return (small ? fmt::format("{:.2g}", 100 * share) : readable(100 * share)) + "%";
}

std::string_view month_name(int month) {
  constexpr std::array names{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                             "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
  return names.at(static_cast<std::size_t>(month - 1));
}

std::string readable(Period days, Calendar calendar) {
  const Date first = to_date(days.first, calendar);
  const Date last = to_date(days.last, calendar);
  const Date after = to_date(days.last + 1, calendar);
  const bool whole_months = first.day == 1 && after.day == 1;
  const bool whole_years = whole_months && first.month == 1 && after.month == 1;
  const auto words_of = [&](Date date) {
    std::vector<std::string> words;
    if (!whole_months) words.push_back(std::to_string(date.day));
    if (!whole_years) words.emplace_back(month_name(date.month));
    words.push_back(std::to_string(date.year));
    return words;
  };
  std::vector<std::string> from = words_of(first);
  const std::vector<std::string> to = words_of(last);
  while (!from.empty() && from.back() == to[from.size() - 1]) from.pop_back();
  return join(from, " ") + (from.empty() ? "" : from.size() == 1 ? "–" : " – ") + join(to, " ");
}

}  // namespace aedescast::report
