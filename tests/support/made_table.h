#pragma once

#include <string>
#include <vector>

#include "core/calendar.h"

namespace aedescast::test {

/// Made-up cases and weather by place, with a season and with waves that the places share.
struct MadeTable {
  std::vector<std::string> places = {"North", "Middle", "South"};
  bool monthly = true;
  Date first = {2015, 1, 1};
  Date last = {2020, 12, 31};
  bool with_weather = true;
  double scale = 1;                  ///< of every count; counts are whole only at 1
  Date spoilt_after = {9999, 1, 1};  ///< later intervals have other counts and other weather

  std::string csv() const;

  /// A square for each place, side by side from 76°E, 10°N and 0.1° wide. The field `name` has
  /// `labels` if there are any, and `code` the places.
  std::string geojson(const std::vector<std::string>& labels = {}) const;
};

}  // namespace aedescast::test
