#include "pipeline/initial_state.h"

#include <cmath>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/last_step.h"
#include "pipeline/state_file.h"

namespace aedescast::pipeline {
namespace {

void replace_stage(Field& stage, const std::string& name, const Config& config, const Land& land,
                   Log& log) {
  const std::string file = config.run.initial_state.string();
  const Field given = ingest::read_last_step(file, name, land, "run.initial_state");
  std::size_t missing = 0;
  for (std::size_t cell = 0; cell < land.size(); ++cell) {
    if (given[cell] < 0) {
      fail<InputError>("{}: '{}' is {:.4g} at {:.6g}°N {:.6g}°E; mosquitoes cannot be negative",
                       file, name, given[cell], land.latitude(cell), land.longitude(cell));
    }
    if (std::isnan(given[cell])) {
      ++missing;
    } else {
      stage[cell] = given[cell] / config.reference_area_ha;
    }
  }
  if (missing == 0) return;
  log.warn(fmt::format("{}: '{}' has no value in {} land cells, where it starts cold", file, name,
                       missing));
}

}  // namespace

InitialState read_initial_state(const Config& config, const Land& land,
                                std::span<const model::Mosquitoes> cold, Log& log) {
  const std::filesystem::path& path = config.run.initial_state;
  if (is_state_file(path)) {
    SavedState saved = read_state(path, land);
    if (saved.species != species_names(config)) {
      fail<InputError>("{}: is the state of {}; set mosquito.species to that", path.string(),
                       join(saved.species, " and "));
    }
    for (std::size_t k = 0; k < cold.size(); ++k) {
      const std::size_t recent_days = saved.state.species[k].recent_temperatures.size();
      if (recent_days == cold[k].state().recent_temperatures.size()) continue;
      fail<InputError>("{}: remembers {} days of warmth; set mosquito.diapause.spring_days to that",
                       path.string(), recent_days);
    }
    const Calendar calendar = saved.stamp.calendar;
    const Date last = saved.stamp.last_date;
    log.note(fmt::format("initial state: {}, from the end of {}", path.string(), to_string(last)));
    return {std::move(saved.state), to_date(to_day(last, calendar) + 1, calendar)};
  }
  InitialState initial;
  for (const model::Mosquitoes& one : cold) initial.state.species.push_back(one.state());
  model::MosquitoState& stages = initial.state.species.front();
  for (const auto& stage : model::life_stages()) {
    replace_stage(stages.*stage.values, std::string(stage.name), config, land, log);
  }
  log.note(
      fmt::format("initial state: the five stages of {} in {} at its last time, read as per {} ha",
                  species_names(config).front(), path.string(), config.reference_area_ha));
  return initial;
}

}  // namespace aedescast::pipeline
