#include "aedescast/model/life_cycle.h"

#include "configuration_contents.h"
#include "core/fail.h"
#include "model/mosquito/mosquitoes.h"
#include "pipeline/config.h"

namespace aedescast {
namespace {

double require_within(double value, double low, double high, std::string_view name) {
  if (value >= low && value <= high) return value;
  fail<InputError>("LifeCycle: {} is {}; give a value from {} to {}", name, value, low, high);
}

}  // namespace

struct LifeCycle::Place {
  Land land;
  model::Mosquitoes mosquitoes;
  model::Forcing forcing;

  Place(double latitude, const pipeline::Config& config)
      : land(plane_grid(1, 1, latitude, 0)),
        mosquitoes(land, simulated_species(config).front().life_cycle, config.suitability, true),
        forcing{{land.field(), land.field(), {}, {}}, {}} {}
};

LifeCycle::LifeCycle(double latitude, double people_per_km2, const Configuration& configuration) {
  pipeline::Config config = pipeline::read_config(configuration.contents().document);
  if (simulated_species(config).size() > 1) {
    fail<ConfigError>(
        "LifeCycle: follows one species; set mosquito.species to one, and make a LifeCycle for "
        "each");
  }
  config.mosquito.diurnal = false;
  place_ = std::make_unique<Place>(require_within(latitude, -90, 90, "latitude"), config);
  place_->mosquitoes.set_density(
      place_->land.field(require_within(people_per_km2, 0, 1e5, "people_per_km2")));
}

LifeCycle::LifeCycle(LifeCycle&& other) noexcept = default;
LifeCycle& LifeCycle::operator=(LifeCycle&& other) noexcept = default;
LifeCycle::~LifeCycle() = default;

Abundance LifeCycle::step(int day_of_year, double temperature_celsius, double rain_mm) {
  DayWeather& weather = place_->forcing.weather;
  weather.temperature[0] = require_within(temperature_celsius, -70, 60, "temperature_celsius");
  weather.precipitation[0] = require_within(rain_mm, 0, 1000, "rain_mm");
  place_->mosquitoes.step({require_within(day_of_year, 1, 366, "day_of_year"), 1}, place_->forcing);

  const model::MosquitoState& state = place_->mosquitoes.state();
  const model::MosquitoDay& today = place_->mosquitoes.today();
  return {state.eggs[0],   state.diapausing_eggs[0], state.juveniles[0],  state.immatures[0],
          state.adults[0], today.eggs_laid[0],       today.suitability[0]};
}

}  // namespace aedescast
