#include "ingest/csv/numbers.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <limits>

#include "core/text.h"
#include "ingest/csv/header_key.h"

namespace aedescast::ingest {
namespace {

/// Makes every minus sign a hyphen, and every space or apostrophe between digits a plain space.
std::string in_plain_signs(std::string_view cell) {
  constexpr std::array<std::pair<std::string_view, char>, 7> forms{{{"−", '-'},
                                                                    {"–", '-'},
                                                                    {"\u00A0", ' '},
                                                                    {"\u2009", ' '},
                                                                    {"\u202F", ' '},
                                                                    {"'", ' '},
                                                                    {"’", ' '}}};
  std::string plain;
  while (!cell.empty()) {
    const auto* form = std::find_if(forms.begin(), forms.end(),
                                    [&](const auto& one) { return cell.starts_with(one.first); });
    plain += form == forms.end() ? cell.front() : form->second;
    cell.remove_prefix(form == forms.end() ? 1 : form->first.size());
  }
  return plain;
}

/// Whether digits are grouped as in 1,234,567 or, as in India, 12,34,567.
bool is_grouped_in_thousands(std::string_view whole, char between) {
  const auto groups = split(whole, between);
  const auto inner = [](const std::string& group) {
    return group.size() == 2 || group.size() == 3;
  };
  return !groups.front().empty() && groups.front().size() <= 3 && groups.front()[0] != '0' &&
         groups.back().size() == 3 && std::all_of(groups.begin() + 1, groups.end(), inner);
}

std::optional<double> number_with_mark(std::string text, char mark) {
  const char other = mark == '.' ? ',' : '.';
  std::replace(text.begin(), text.end(), ' ', other);
  if (text.find(other) != std::string::npos) {
    const std::size_t start = text.find_first_not_of("+-");
    const std::size_t end = std::min(text.find(mark), text.size());
    if (text.rfind(other) > end || text.find_first_of("eE") != std::string::npos ||
        !is_grouped_in_thousands(std::string_view(text).substr(start, end - start), other)) {
      return std::nullopt;
    }
    std::erase(text, other);
  }
  std::replace(text.begin(), text.end(), ',', '.');
  return parse_number(text);
}

/// What a cell is worth under each decimal mark.
struct Readings {
  std::optional<double> point;
  std::optional<double> comma;
};

Readings readings_of(std::string_view cell, std::string_view unit) {
  // Nearly every cell is a plain number, and only three figures after a point leave a doubt.
  if (const auto plain = parse_number(cell)) {
    const std::size_t point = cell.find('.');
    if (point == std::string_view::npos) return {plain, plain};
    if (point + 4 != cell.size()) return {plain, std::nullopt};
  }
  if (!unit.empty() && to_lower(cell).ends_with(unit)) {
    cell = trim(cell.substr(0, cell.size() - unit.size()));
    if (cell.ends_with("°")) cell.remove_suffix(std::string_view("°").size());
  }
  const bool percent = cell.ends_with('%');
  const std::string text(trim(in_plain_signs(cell.substr(0, cell.size() - (percent ? 1 : 0)))));
  const auto read = [&](char mark) {
    const auto number = number_with_mark(text, mark);
    return number && percent ? *number / 100 : number;
  };
  return {read('.'), read(',')};
}

/// Which marks the cells that have only one reading use.
struct MarksSeen {
  bool point = false;
  bool comma = false;

  void add(const Readings& readings) {
    point = point || (readings.point && !readings.comma);
    comma = comma || (readings.comma && !readings.point);
  }
  bool any() const { return point || comma; }
  DecimalMark verdict() const {
    if (point == comma) return DecimalMark::automatic;
    return point ? DecimalMark::point : DecimalMark::comma;
  }
};

bool is_missing_code(double number) {
  constexpr std::array codes{-99.0, -99.9, -99.99, -999.0, -999.9, -9999.0, -9999.9, -99999.0};
  return std::find(codes.begin(), codes.end(), number) != codes.end();
}

}  // namespace

bool is_number(std::string_view cell) {
  const Readings readings = readings_of(cell, "");
  return readings.point || readings.comma;
}

bool is_missing_word(std::string_view cell) {
  return is_one_of(to_lower(cell),
                   {"",        "na", "n/a", "n.a.", "#n/a", "#nv", "nan", "null", "none",
                    "missing", "nd", "n/d", "s/d",  "-",    "--",  "---", "–",    "—",
                    ".",       "..", "...", "?",    "*",    "***", "****"});
}

DecimalMark NumberReader::mark_of_sheet() {
  if (!mark_of_sheet_) {
    MarksSeen seen;
    for (const SheetRow row : sheet_.rows) {
      for (const std::string_view cell : sheet_.cells(row)) seen.add(readings_of(cell, ""));
    }
    // Spreadsheets part cells by commas only where the decimal mark is the point.
    if (!seen.any() && sheet_.separator == ',') seen.point = true;
    mark_of_sheet_ = seen.verdict();
  }
  return *mark_of_sheet_;
}

std::vector<double> NumberReader::column(std::size_t index, std::string_view label,
                                         std::string_view unit, MeansZero means_zero) {
  MarksSeen seen;
  for (const SheetRow row : sheet_.rows) seen.add(readings_of(sheet_.cell(row, index), unit));

  const DecimalMark chosen = sheet_.format.decimal_mark;
  const std::string setting = sheet_.format.table + ".decimal_mark";
  std::vector<double> numbers(sheet_.rows.size(), std::numeric_limits<double>::quiet_NaN());
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    const std::string_view cell = sheet_.cell(row, index);
    const auto [point, comma] = readings_of(cell, unit);
    if (!point && !comma) {
      if (means_zero != nullptr && means_zero(cell)) {
        numbers[row] = 0;
      } else if (!is_missing_word(cell)) {
        sheet_.refuse(row, index, label, "which is not a number; correct it");
      }
      continue;
    }
    DecimalMark mark = chosen;
    if (mark == DecimalMark::automatic && point && comma && *point != *comma) {
      mark = seen.any() ? seen.verdict() : mark_of_sheet();
      if (mark == DecimalMark::automatic) {
        sheet_.refuse(row, index, label,
                      fmt::format(R"(which may be {} or {}; set {} to "point" or "comma")", *point,
                                  *comma, setting));
      }
    }
    const bool by_comma = mark == DecimalMark::comma || (mark == DecimalMark::automatic && !point);
    const std::optional<double> number = by_comma ? comma : point;
    if (!number) {
      sheet_.refuse(
          row, index, label,
          fmt::format("which has another decimal mark than {} says; change one of them", setting));
    }
    if (!is_missing_code(*number)) numbers[row] = *number;
  }
  return numbers;
}

}  // namespace aedescast::ingest
