#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cmath>
#include <filesystem>
#include <numbers>

#include "output/staged_file.h"
#include "pipeline/inputs.h"
#include "pipeline/simulation.h"

namespace aedescast {
namespace {

/// Seasonal warmth, and rain on one day in three.
std::string twenty_years_of_site_weather() {
  constexpr Calendar calendar = Calendar::proleptic_gregorian;
  std::string csv = "date,tmean_c,precip_mm,tmin_c,tmax_c\n";
  for (Day day = to_day({2000, 1, 1}, calendar); day < to_day({2020, 1, 1}, calendar); ++day) {
    const double mean = 26 - 3 * std::cos(2 * std::numbers::pi * day / 365.25);
    csv += fmt::format("{},{:.1f},{},{:.1f},{:.1f}\n", to_string(day, calendar), mean,
                       day % 3 == 0 ? day % 23 : 0, mean - 4, mean + 4);
  }
  return csv;
}

/// One run as `calibrate` makes it: a year of spin-up and twenty of mosquitoes and dengue.
void site_twenty_years(benchmark::State& state) {
  pipeline::Config config;
  config.source = pipeline::SourceKind::site;
  config.site.weather =
      std::filesystem::temp_directory_path() / fmt::format("aedescast-site-{}.csv", getpid());
  config.site.latitude = 18;
  config.mosquito.diurnal = state.range(0) != 0;
  const bool reads_again = state.range(1) != 0;
  output::write_file(config.site.weather, twenty_years_of_site_weather());

  Log log;
  auto source = pipeline::open_source(config, log);
  while (state.KeepRunning()) {
    if (reads_again) source = pipeline::open_source(config, log);
    benchmark::DoNotOptimize(pipeline::simulate(config, *source, log).back().infections);
  }
  std::filesystem::remove(config.site.weather);
}

BENCHMARK(site_twenty_years)
    ->ArgNames({"diurnal", "read_csv"})
    ->Args({0, 0})
    ->Args({0, 1})
    ->Args({1, 0})
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime();

}  // namespace
}  // namespace aedescast
