// Results that were computed outside the project, and pinned ones that stand in for them.

#include <cmath>
#include <map>

#include "core/table.h"
#include "ingest/results/written_csv.h"
#include "support/netcdf_values.h"
#include "support/program.h"
#include "support/weather_files.h"

namespace aedescast::test {
namespace {

Outcome run_kerala_reference(const Scratch& out, const Words& options) {
  const std::string files = shared_path("data/kerala/kerala_era5_{year}.nc");
  return run_aedescast(Words{"run", "--temperature", files, "--precipitation", files, "--set",
                             "input.population.density=800", "--years", "2022:2024", "--output",
                             out.path()} +
                       options);
}

Outcome run_like_pmodel(const Scratch& folder) {
  const std::string config =
      folder.write("pmodel.toml", read_file(source_path("config/pmodel.toml")));
  return run_aedescast({"run", config, "--output", folder / "out"});
}

std::size_t nearest_index(const std::vector<double>& axis, double value) {
  const auto closer = [&](double a, double b) { return std::abs(a - value) < std::abs(b - value); };
  return static_cast<std::size_t>(std::min_element(axis.begin(), axis.end(), closer) -
                                  axis.begin());
}

const std::vector<double>& remembered_values(const std::string& path, const char* variable) {
  static std::map<std::pair<std::string, std::string>, std::vector<double>> read_before;
  std::vector<double>& values = read_before[{path, variable}];
  if (values.empty()) values = netcdf_values(path, variable);
  return values;
}

/// The days of one cell in the maps of a file.
std::vector<double> days_of_cell(const std::string& path, const std::string& variable,
                                 double latitude, double longitude, bool long_names = false) {
  const auto& latitudes = remembered_values(path, long_names ? "latitude" : "lat");
  const auto& longitudes = remembered_values(path, long_names ? "longitude" : "lon");
  const auto& maps = remembered_values(path, variable.c_str());
  std::vector<double> days;
  for (std::size_t at = nearest_index(latitudes, latitude) * longitudes.size() +
                        nearest_index(longitudes, longitude);
       at < maps.size(); at += latitudes.size() * longitudes.size()) {
    days.push_back(maps[at]);
  }
  return days;
}

/// Infinite where either side has a NaN, which every comparison would otherwise pass over.
double largest_difference(const std::vector<double>& a, const std::vector<double>& b) {
  double largest = a.size() == b.size() ? 0 : INFINITY;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    const double difference = std::abs(a[i] - b[i]);
    largest = std::isnan(difference) ? INFINITY : std::max(largest, difference);
  }
  return largest;
}

TEST(Reference, ANotANumberFailsTheComparison) {
  EXPECT_EQ(largest_difference({5, 1}, {1, 1}), 4);
  EXPECT_EQ(largest_difference({5, NAN, 1}, {1, 1, 1}), INFINITY);
}

// PModel's own results are not part of the project. These are those of release 0.1.0, which
// matched them, so that a checkout without them still notices a departure.
TEST(Reference, PModelsSettingsGiveThePinnedStages) {
  const Scratch folder;
  GriddedFile file;
  file.latitudes = {-25, 10, 45};
  file.longitudes = {0, 35};
  file.times = spaced(0, 1, 365);
  file.time_attributes = {{"units", "days since 2023-01-01"}};
  const auto write = [&](const char* name, const FileVariable& variable) {
    file.variables = {variable};
    file.write_netcdf(folder / name);
  };
  const auto temperature = [](double day, double latitude, double) {
    return 28 - std::abs(latitude) / 3 - latitude / 4 * std::cos((day - 15) / 58) + std::sin(day);
  };
  const auto rain = [](double day, double, double) { return std::max(0.0, 12 * std::sin(day)); };
  const auto people = [](double, double, double longitude) { return 30 + 50 * longitude; };
  write("ERA5land_global_t2m_daily_0.5_2023.nc", {"t2m", temperature, {{"units", "degC"}}});
  write("ERA5land_global_tp_daily_0.5_2023.nc", {"tp", rain, {{"units", "mm"}}});
  file.times = {0};
  write("pop_dens_2023_global_0.5.nc", {"dens", people, {{"units", "km-2"}}});
  const Outcome outcome = run_like_pmodel(folder);
  ASSERT_EQ(outcome.status, 0) << outcome.err;

  struct Place {
    double latitude, longitude;
    std::size_t day;
  };
  const std::array<Place, 3> places{{{-25, 0, 330}, {10, 35, 200}, {45, 35, 270}}};
  const std::map<std::string, std::array<double, 3>> pinned{
      {"eggs", {5.02992e8, 2.40361e11, 1.59864e9}},
      {"ed", {0, 0, 4.07827e9}},
      {"juv", {5.94294e7, 3.27137e9, 4.21810e8}},
      {"imm", {7.24415e6, 6.53937e8, 5.77047e7}},
      {"adults", {1.08493e7, 2.49526e9, 8.42047e7}}};
  for (const auto& [stage, expected] : pinned) {
    for (std::size_t i = 0; i < places.size(); ++i) {
      const auto [latitude, longitude, day] = places[i];
      EXPECT_NEAR(
          days_of_cell(folder / "out/abundance_2023.nc", stage, latitude, longitude).at(day),
          expected[i], 1e-4 * (expected[i] + 1))
          << stage << " at " << latitude;
    }
  }
}

TEST(Reference, TheSampleGivesTheResultsOfTheFirstRelease) {
  const Scratch out;
  const Outcome outcome = run_aedescast({"run", source_path("config/sample.toml"), "--output",
                                         out.path(), "--set", "output.frequency=yearly"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const Table summary = ingest::read_written_csv(out / "summary.csv");
  const std::map<std::string, std::array<double, 3>> pinned{
      {"mean_adults", {6234.173, 6398.202, 6482.672}},
      {"infections", {7111909, 4043455, 25590.49}},
      {"peak_prevalence", {0.02383486, 0.01292700, 7.948960e-5}},
      {"r0_hotspot_fraction", {0.2731187, 0.2882024, 0.2918698}}};
  for (const auto& [column, expected] : pinned) {
    for (std::size_t year = 0; year < expected.size(); ++year) {
      EXPECT_NEAR(summary.numbers(column).at(year), expected[year], 1e-5 * expected[year])
          << column;
    }
  }
}

TEST(Reference, PModelsFilesGivePModelsNumbers) {
  SKIP_WITHOUT_SHARED_FILES();
  const Scratch folder;
  std::filesystem::copy(shared_path("reference/pmodel"), folder.path());
  const Outcome outcome = run_like_pmodel(folder);
  ASSERT_EQ(outcome.status, 0) << outcome.err;

  const std::string reference = folder / "expected_2023.nc";
  int land_series = 0;
  for (const char* stage : {"eggs", "ed", "juv", "imm", "adults"}) {
    for (const double latitude : netcdf_values(reference, "latitude")) {
      for (const double longitude : netcdf_values(reference, "longitude")) {
        const auto expected = days_of_cell(reference, stage, latitude, longitude, true);
        const auto found =
            days_of_cell(folder / "out/abundance_2023.nc", stage, latitude, longitude);
        ASSERT_EQ(std::isnan(expected.back()), found.back() == -9999);
        if (std::isnan(expected.back())) continue;
        const double peak = *std::max_element(expected.begin(), expected.end());
        EXPECT_LE(largest_difference(found, expected), 1e-3 * (peak + 1))
            << stage << " at " << latitude << ", " << longitude;
        ++land_series;
      }
    }
  }
  EXPECT_EQ(land_series, 5 * 35);
}

TEST(Reference, KeralaDayByDay) {
  SKIP_WITHOUT_SHARED_FILES();
  const Scratch out;
  const Outcome outcome = run_kerala_reference(
      out,
      {"--warming", "1.5", "--set",
       "output.variables=temperature,precipitation,adults,suitability,prevalence,infections,r0"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_NEAR(ingest::read_written_csv(out / "summary.csv").numbers("population")[0], 71'634'531,
              1);

  const Table cells = ingest::read_written_csv(shared_path("reference/kerala/cells.csv"));
  const std::vector<double> latitudes = cells.numbers("lat");
  const std::vector<double> longitudes = cells.numbers("lon");
  for (std::size_t column = 3; column < cells.columns.size(); ++column) {
    const std::string& variable = cells.columns[column];
    std::map<std::pair<double, double>, std::vector<double>> series;
    for (std::size_t row = 0; row < cells.rows.size(); ++row) {
      series[{latitudes[row], longitudes[row]}].push_back(
          std::get<double>(cells.rows[row][column]));
    }
    ASSERT_EQ(series.size(), 3U);
    const bool epidemic = variable == "prevalence" || variable == "infections";
    for (const auto& [place, expected] : series) {
      std::vector<double> found;
      for (const char* year : {"2022.nc", "2023.nc", "2024.nc"}) {
        const std::string file = (epidemic || variable == "r0" ? "dengue_" : "abundance_");
        const auto days = days_of_cell(out / (file + year), variable, place.first, place.second);
        found.insert(found.end(), days.begin(), days.end());
      }
      const double peak = *std::max_element(expected.begin(), expected.end());
      EXPECT_LE(largest_difference(found, expected), (epidemic ? 0.02 : 1e-3) * peak)
          << variable << " at " << place.first;
    }
  }
}

TEST(Reference, KeralaIncidenceUnderWarmingAndVaccination) {
  SKIP_WITHOUT_SHARED_FILES();
  const Words doses{"--set", "vaccination.doses_per_year=5e6", "--set"};
  const std::vector<std::pair<Words, std::array<double, 3>>> rows{
      {{"--warming", "0"}, {8.3, 12.7, 210.4}},
      {{"--warming", "1.5"}, {138.4, 109.4, 4340.7}},
      {{"--warming", "2.5"}, {323.8, 357.3, 7374.8}},
      {doses + Words{"vaccination.strategy=uniform"}, {7.2, 7.2, 29.0}},
      {doses + Words{"vaccination.strategy=climate_adaptive"}, {4.5, 2.7, 3.1}}};
  for (const auto& [options, expected] : rows) {
    const Scratch out;
    const Outcome outcome =
        run_kerala_reference(out, options + Words{"--set", "output.frequency=yearly"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const auto found = ingest::read_written_csv(out / "summary.csv").numbers("incidence_per_100k");
    for (std::size_t year = 0; year < 3; ++year) {
      EXPECT_NEAR(found.at(year), expected[year], 0.02 * expected[year]) << options.back();
    }
  }
}

}  // namespace
}  // namespace aedescast::test
