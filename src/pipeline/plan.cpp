#include "pipeline/plan.h"

namespace aedescast::pipeline {

Needs estimate_needs(const Simulation& simulation) {
  const Config& config = simulation.config();
  const Land& land = simulation.domain().land;
  const Calendar calendar = simulation.domain().calendar;
  const bool dengue = config.epidemic.enabled;
  const std::size_t field_bytes = land.padded_size() * sizeof(double);
  const std::size_t variables = config.output.variables.size();

  // Beside the state there are the day's weather and rates, the stencils of diffusion, and a buffer
  // or two for each output.
  const std::size_t species = simulated_species(config).size();
  const std::size_t trials = needs_establishment(config) ? species : 0;
  const std::size_t state_fields = (dengue ? 9 + 18 * species : 1 + 16 * species) + 26 * trials;
  const std::size_t working_fields =
      (dengue ? 23 + 13 * species : 7 + 8 * species) + 18 * trials + 2 * variables;
  constexpr std::size_t program_bytes = 60'000'000;
  Needs needs;
  needs.memory_bytes = program_bytes + simulation.domain().buffer_bytes +
                       (state_fields + working_fields) * field_bytes;
  if (dengue && config.mobility.dispersal_rate > 0) {
    const std::size_t fft_bytes_per_cell = land.grid().circles_globe() ? 32 : 64;
    needs.memory_bytes += fft_bytes_per_cell * land.grid().size();
  }

  constexpr std::size_t headers_and_tables_bytes = 400'000;
  constexpr std::size_t chunk_index_bytes = 80;
  const std::size_t stored_cells =
      config.output.compression > 0 ? land.size() + land.grid().size() / 20 : land.grid().size();
  const std::size_t map_bytes = stored_cells * sizeof(float) + chunk_index_bytes;
  for (const Period year : time_steps(simulation.period(), Frequency::yearly, calendar)) {
    const std::size_t maps =
        2 + 2 * trials + variables * time_steps(year, config.output.frequency, calendar).size();
    needs.disk_bytes +=
        headers_and_tables_bytes + (state_fields + 1) * field_bytes + maps * map_bytes;
  }
  return needs;
}

}  // namespace aedescast::pipeline
