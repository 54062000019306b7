// What two degrees of warming do: to dengue in a run, and to the mosquitoes of one place.
// Usage: warming CONFIG

#include <aedescast/core/version.h>
#include <aedescast/model/life_cycle.h>
#include <aedescast/pipeline/run.h>

#include <iostream>

namespace {

double adults_after_a_year(double temperature_celsius) {
  aedescast::LifeCycle place(/*latitude=*/10, /*people_per_km2=*/800);
  aedescast::Abundance today;
  for (int day = 1; day <= 365; ++day) today = place.step(day, temperature_celsius, /*rain_mm=*/6);
  return today.adults;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) {
    std::cerr << "usage: warming CONFIG\n";
    return 2;
  }
  std::cout << "aedescast " << aedescast::version_number() << '\n';
  aedescast::Configuration configuration(argv[1]);
  for (const double warming : {0.0, 2.0}) {
    const aedescast::Results results =
        run_in_memory(configuration.set("scenario.warming", warming));
    std::cout << "+" << warming << " °C: " << results.yearly.at("incidence_per_100k").front()
              << " infections per 100,000 in the first year; " << adults_after_a_year(24 + warming)
              << " adults a hectare at " << 24 + warming << " °C\n";
  }
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 1;
}
