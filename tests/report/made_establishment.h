#pragma once

#include <fmt/format.h>

#include <cmath>

#include "support/made_run.h"
#include "support/weather_files.h"

namespace aedescast::report {

/// Writes a run of 2021 and 2022 in which aegypti's establishment follows the longitude: it is
/// twice `by_column` in the first year and half of it in the second.
inline std::string run_with_establishment(const std::string& directory,
                                          std::vector<double> by_column) {
  test::MadeRun{.last = {2022, 12, 31}, .variables = {"adults"}}.write(directory);
  for (const int year : {2021, 2022}) {
    test::GriddedFile file;
    file.latitudes = test::spaced(10.5, 1, 3);
    file.longitudes = test::spaced(70.5, 1, 4);
    file.times = {0};
    file.time_attributes = {{"units", fmt::format("days since {}-01-01", year)}};
    const auto value = [&](double /*time*/, double /*latitude*/, double longitude) {
      return by_column.at(static_cast<std::size_t>(longitude - 70)) * (year == 2021 ? 2 : 0.5);
    };
    file.variables = {{"establishment_aegypti", value, {}}};
    file.write_netcdf(fmt::format("{}/establishment_{}.nc", directory, year));
  }
  return directory;
}

}  // namespace aedescast::report
