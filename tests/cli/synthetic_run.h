#pragma once

#include <set>

#include "support/netcdf_values.h"
#include "support/program.h"

namespace aedescast::test {

/// A small generated coast with an epidemic and vaccination, in a folder of its own.
class SyntheticRun : public testing::Test {
 protected:
  Words arguments(const std::string& folder, const Words& options = {}) const {
    return Words{"run", config, "--output", scratch / folder} + options;
  }

  Outcome run_into(const std::string& folder, const Words& options = {}) const {
    return run_aedescast(arguments(folder, options));
  }

  void must_run(const std::string& folder, const Words& options = {}) const {
    const Outcome outcome = run_into(folder, options);
    ASSERT_EQ(outcome.status, 0) << outcome.err;
  }

  /// Hidden ones included.
  std::set<std::string> files_in(const std::string& folder) const {
    std::set<std::string> names;
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(scratch / folder, absent)) {
      names.insert(entry.path().filename());
    }
    return names;
  }

  void expect_same_year(const std::string& a, const std::string& b, int year) const {
    for (const auto& [kind, variable] : {std::pair{"abundance", "adults"},
                                         {"dengue", "infections"},
                                         {"state", "adults"},
                                         {"state", "ed"},
                                         {"state", "I"},
                                         {"state", "S1"},
                                         {"state", "Im"},
                                         {"state", "V0"}}) {
      const std::string name = std::string("/") + kind + "_" + std::to_string(year) + ".nc";
      EXPECT_TRUE(netcdf_values(scratch / (a + name), variable) ==
                  netcdf_values(scratch / (b + name), variable))
          << variable << " in " << name;
    }
  }

  void expect_same_results(const std::string& a, const std::string& b, int last_year) const {
    ASSERT_EQ(files_in(a), files_in(b));
    for (const std::string table : {"/summary.csv", "/timeseries.csv", "/overview.csv"}) {
      EXPECT_TRUE(read_file(scratch / (a + table)) == read_file(scratch / (b + table))) << table;
    }
    for (int year = 2021; year <= last_year; ++year) expect_same_year(a, b, year);
  }

  Scratch scratch;
  std::string config = scratch.write("world.toml", R"(
    [run]
    start = 2021
    [synthetic]
    region = [10, -26, 13, -24]
    resolution = 0.5
    coast = true
    mean_temperature = 26
    [vaccination]
    doses_per_year = 1e5
    strategy = "climate_adaptive"
  )");
};

}  // namespace aedescast::test
