// One day of each kernel on a globe of half-degree cells, a third of them land.

#include <benchmark/benchmark.h>

#include <cmath>

#include "core/parallel.h"
#include "model/dengue/diffusion.h"
#include "model/dengue/dispersal.h"
#include "model/dengue/epidemic.h"
#include "model/mosquito/mosquitoes.h"

namespace aedescast::model {
namespace {

Land striped_globe() {
  const Grid grid{{-89.75, 0.5, 360}, {-179.75, 0.5, 720}, std::nullopt};
  std::vector<std::uint32_t> cells;
  for (std::uint32_t cell = 0; cell < grid.size(); ++cell) {
    if (cell % 120 < 40) cells.push_back(cell);
  }
  return {grid, cells};
}

struct Globe {
  Land land = striped_globe();
  Field people = land.field();
  Forcing forcing;

  Globe() {
    set_thread_count(1);
    forcing.weather = {land.field(), land.field(5), land.field(), land.field()};
    for (std::size_t cell = 0; cell < land.size(); ++cell) {
      const double temperature = 55 * std::cos(radians(land.latitude(cell))) - 26;
      const bool inhabited = land.latitude(cell) > -56 && land.latitude(cell) < 78;
      people[cell] = inhabited ? 50 * land.area_km2()[cell] : 0;
      forcing.weather.temperature[cell] = temperature;
      forcing.weather.minimum[cell] = temperature - 4;
      forcing.weather.maximum[cell] = temperature + 4;
    }
    forcing.next_minimum = forcing.weather.minimum;
  }

  template <class Day>
  void measure(benchmark::State& state, const Day& day) const {
    for ([[maybe_unused]] auto iteration : state) day();
    state.counters["cell_days"] = {static_cast<double>(land.size()),
                                   benchmark::Counter::kIsIterationInvariantRate};
  }
};

void life_cycle_day(benchmark::State& state) {
  const Globe globe;
  LifeCycleParameters parameters;
  parameters.diurnal = state.range(0) != 0;
  Mosquitoes mosquitoes(globe.land, parameters, {}, true);
  mosquitoes.set_density(globe.land.field(50));
  globe.measure(state, [&] { mosquitoes.step({150, 1}, globe.forcing); });
}
BENCHMARK(life_cycle_day)->ArgName("diurnal")->Arg(0)->Arg(1)->Unit(benchmark::kMillisecond);

void dengue_day_without_movement(benchmark::State& state) {
  const Globe globe;
  Epidemic epidemic(globe.land, {}, {}, {.diffusion = 0, .migration = 0, .dispersal_rate = 0});
  epidemic.set_population(globe.people);
  epidemic.state() = naive_state(globe.people);
  const Field suitability = globe.land.field(0.5);
  const Field mortality = globe.land.field(0.1);
  const VectorConditions vector{epidemic.parameters().traits, suitability, mortality};
  globe.measure(state, [&] {
    epidemic.set_conditions(globe.forcing.weather.temperature, {&vector, 1});
    epidemic.step();
  });
}
BENCHMARK(dengue_day_without_movement)->Unit(benchmark::kMillisecond);

void diffusion_of_five_fields(benchmark::State& state) {
  const Globe globe;
  Diffusion diffusion(globe.land, globe.people);
  std::vector fields(5, globe.people);
  const std::array all{&fields[0], &fields[1], &fields[2], &fields[3], &fields[4]};
  globe.measure(state, [&] { diffusion.apply(all, 1); });
}
BENCHMARK(diffusion_of_five_fields)->Unit(benchmark::kMillisecond);

void dispersal_of_two_fields(benchmark::State& state) {
  const Globe globe;
  Dispersal dispersal(globe.land, globe.people, globe.people, {});
  Field exposed = globe.people;
  Field infectious = globe.people;
  globe.measure(state, [&] { dispersal.apply(exposed, infectious, 0.01); });
}
BENCHMARK(dispersal_of_two_fields)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace aedescast::model
