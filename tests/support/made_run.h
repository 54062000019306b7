#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/frequency.h"
#include "core/land.h"
#include "core/log.h"
#include "core/variable.h"

namespace aedescast::test {

/// The variables that a MadeRun can hold.
std::vector<Variable> made_variables();
Variable made_variable(std::string_view name);

/// A run's folder with values that a test chooses, written without the model or its writer.
struct MadeRun {
  /// 10…13°N, 70…74°E.
  Grid grid{{10.5, 1, 3}, {70.5, 1, 4}, std::nullopt};
  std::vector<std::uint32_t> sea{3};  ///< the south-east corner
  Calendar calendar = Calendar::standard;
  Date first{2021, 1, 1};
  Date last{2021, 12, 31};
  Frequency frequency = Frequency::monthly;
  std::vector<std::string> variables{"adults", "infections", "r0"};
  /// By the cell's number in the grid and the day of the year.
  std::function<double(std::string_view variable, std::size_t cell, int day)> value =
      [](std::string_view, std::size_t cell, int day) {
        return 1000.0 * static_cast<double>(cell) + day;
      };
  std::function<double(std::size_t cell, int year)> people = [](std::size_t cell, int /*year*/) {
    return 1e6 * static_cast<double>(cell + 1);
  };
  std::string log = "note: t2m is the temperature\n";
  std::string settings = "[scenario]\nwarming = 0.0\n";

  Land land() const;

  /// Returns `directory`. The CSV files give 2 infections a day among 1,000 people.
  std::string write(const std::string& directory) const;
};

/// GeoJSON for a rectangle or any other ring of x, y pairs, named by the field `name`.
std::string box_feature(const std::string& name, double west, double south, double east,
                        double north);
std::string ring_feature(const std::string& name, const std::vector<double>& coordinates);
/// `crs` is such as "EPSG:3857".
std::string feature_collection(const std::vector<std::string>& features,
                               const std::string& crs = "");

inline const Progress no_progress = [](double /*fraction*/, const std::string& /*label*/) {};

}  // namespace aedescast::test
