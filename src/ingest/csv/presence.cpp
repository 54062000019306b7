#include "ingest/csv/presence.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/csv/csv.h"
#include "ingest/csv/numbers.h"

namespace aedescast::ingest {
namespace {

/// NaN where a cell is empty.
std::vector<double> read_degrees(const Csv& csv, const ColumnName& name, double low, double high) {
  const std::size_t column = csv.require(name);
  std::vector<double> degrees = csv.numbers(column);
  std::vector<std::string> texts = csv.texts(column);
  for (std::size_t row = 0; row < degrees.size(); ++row) {
    if (std::isnan(degrees[row])) {
      // −99 and −99.9 stand for no value in other tables, but here they are Mexico City.
      std::ranges::replace(texts[row], ',', '.');
      const double written = parse_number(texts[row]).value_or(HUGE_VAL);
      if (written >= low && written <= high) degrees[row] = written;
    } else if (degrees[row] < low || degrees[row] > high) {
      csv.refuse(row, column,
                 fmt::format("which is not among the {}, {} to {}; give decimal degrees, and check "
                             "that the two columns are not swapped",
                             name.meaning, low, high));
    }
  }
  return degrees;
}

/// Unset where the place was not surveyed.
std::optional<bool> read_finding(const Csv& csv, std::size_t row, std::size_t column,
                                 const std::string& cell) {
  constexpr std::array found{"present", "presence", "yes", "y", "true", "detected", "established"};
  constexpr std::array not_found{"absent", "absence", "no", "n", "false", "not detected"};
  std::string word = to_lower(cell);
  if (std::ranges::find(found, word) != found.end()) return true;
  if (std::ranges::find(not_found, word) != not_found.end()) return false;
  if (is_missing_word(word)) return std::nullopt;
  // Only zero matters, so either decimal mark will do.
  std::ranges::replace(word, ',', '.');
  const double count = parse_number(word).value_or(-1);
  if (count < 0) {
    csv.refuse(
        row, column,
        "which is neither presence nor absence; write 1 or 0, present or absent, or a count");
  }
  return count > 0;
}

class PresenceTable {
 public:
  PresenceTable(const PresenceFile& file, Log& log)
      : csv_(file.path, file.format, latitude_name(file), log),
        latitudes_(read_degrees(csv_, latitude_name(file), -90, 90)),
        longitudes_(read_degrees(csv_, longitude_name(file), -180, 360)),
        value_column_(csv_.find({"findings",
                                 "presence.value_column",
                                 file.value_column,
                                 {"present", "presence", "occurrence_status", "detected", "status",
                                  "pa", "value", "count"}})),
        value_is_chosen_(!file.value_column.empty()),
        log_(log) {
    const auto column = csv_.find({"species", "", "", {"species", "scientific_name", "vector"}});
    if (column) species_ = csv_.texts(*column);
  }

  /// Those in the column of species, if there is one.
  std::vector<std::string> named_species() const {
    const std::set distinct(species_.begin(), species_.end());
    return {distinct.begin(), distinct.end()};
  }

  /// Whether any of these species has a column of its own.
  bool has_column_for(const std::vector<std::string>& species) const {
    return !value_is_chosen_ && std::ranges::any_of(species, [&](const std::string& one) {
      return column_named_for(one).has_value();
    });
  }

  /// `by_default`: rows that name no species are of this one.
  std::vector<PresencePoint> points_of(const std::string& species, bool by_default) const {
    const auto own_column = value_is_chosen_ ? std::nullopt : column_named_for(species);
    if (species_.empty() && !own_column && !by_default) return {};
    const auto column = own_column ? own_column : value_column_;
    const std::vector<std::string> cells =
        column ? csv_.texts(*column) : std::vector<std::string>{};

    std::vector<PresencePoint> points;
    std::size_t incomplete = 0;
    for (std::size_t row = 0; row < csv_.size(); ++row) {
      if (!species_.empty() && !mentions(species_[row], species)) continue;
      const auto present = column ? read_finding(csv_, row, *column, cells[row]) : true;
      if (present && !std::isnan(latitudes_[row] + longitudes_[row])) {
        points.push_back({{longitudes_[row], latitudes_[row]}, *present});
      } else {
        ++incomplete;
      }
    }
    if (points.empty()) return points;
    log_.note(fmt::format(
        "{}: {} records of {}, {}{}", csv_.file(), points.size(), species,
        column ? fmt::format("present or absent by the column '{}'", csv_.header()[*column])
               : "all taken as present",
        incomplete > 0 ? fmt::format("; {} more lack a value and are left out", incomplete) : ""));
    return points;
  }

 private:
  static ColumnName latitude_name(const PresenceFile& file) {
    return {"latitudes",
            "presence.latitude_column",
            file.latitude_column,
            {"latitude", "lat", "decimal_latitude", "latitud", "y"}};
  }

  static ColumnName longitude_name(const PresenceFile& file) {
    return {"longitudes",
            "presence.longitude_column",
            file.longitude_column,
            {"longitude", "lon", "long", "lng", "decimal_longitude", "longitud", "x"}};
  }

  static bool mentions(const std::string& text, const std::string& species) {
    return to_lower(text).find(species) != std::string::npos;
  }

  std::optional<std::size_t> column_named_for(const std::string& species) const {
    return csv_.find(
        {species, "presence.value_column", "", {species, "aedes_" + species, "ae_" + species}});
  }

  Csv csv_;
  std::vector<double> latitudes_;
  std::vector<double> longitudes_;
  std::optional<std::size_t> value_column_;
  bool value_is_chosen_;
  std::vector<std::string> species_;  ///< by row; empty if there is no such column
  Log& log_;
};

}  // namespace

std::vector<PresenceRecords> read_presence(const PresenceFile& file,
                                           const std::vector<std::string>& known, Log& log) {
  const PresenceTable table(file, log);
  const bool is_chosen = !file.species.empty();
  const std::vector<std::string> wanted = is_chosen ? std::vector{file.species} : known;
  std::vector<PresenceRecords> records;
  for (const std::string& species : wanted) {
    std::vector<PresencePoint> points =
        table.points_of(species, is_chosen && !table.has_column_for(known));
    if (!points.empty()) records.push_back({species, std::move(points)});
  }
  if (!records.empty()) return records;

  const std::vector<std::string> named = table.named_species();
  if (named.empty() && !is_chosen) {
    fail<InputError>("{}: does not say what its records are of; add --species with one of: {}",
                     file.path.string(), join(known));
  }
  fail<InputError>("{}: has no complete record of {}{}; check the file and --species",
                   file.path.string(), join(wanted, " or "),
                   named.empty() ? "" : " (its species are " + list_some(named) + ")");
}

}  // namespace aedescast::ingest
