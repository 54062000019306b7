#pragma once

#include <memory>
#include <vector>

#include "core/aggregation.h"
#include "core/frequency.h"
#include "core/variable.h"
#include "output/netcdf/cf.h"
#include "output/netcdf/chunk_writer.h"

namespace aedescast::output {

/// What a file of maps holds, and how it stores it.
struct MapContents {
  std::string title;
  std::vector<Variable> variables;
  Period days;  ///< within one year
  Calendar calendar = Calendar::proleptic_gregorian;
  Frequency frequency = Frequency::daily;
  double reference_area_ha = 1;  ///< what the values of variables per hectare are really per
  int compression = 1;
  int significant_bits = 23;
  bool has_incidence = false;  ///< as a map of its own, where `population` cannot give it
};

/// A CF NetCDF file that is filled a day at a time. The land must outlive it.
class MapWriter {
 public:
  /// With `people`, the file also holds `population` and `cell_area`.
  MapWriter(const std::filesystem::path& path, const Land& land, MapContents contents,
            const Provenance& provenance, const Field* people = nullptr);

  /// Takes a day of the variable at this place in the contents. Days come in order.
  void add(Day day, std::size_t variable, const Field& values);

  /// In place of its days, takes the whole time step of a variable.
  void add_step(std::size_t variable, const Field& values);

  /// Call after each day: writes the time step if the day completed it.
  void flush();

  /// Writes `incidence_per_100k`, or replaces the `population` that the file was made with.
  void write_constant(const std::string& variable, const Field& values);

  /// Records how the inputs were read, and gives up the whole file, still to be committed.
  StagedFile finish(const std::string& input_log);

 private:
  StagedFile file_;
  const Land& land_;
  MapContents contents_;
  std::vector<Period> steps_;
  std::size_t step_ = 0;
  bool step_is_complete_ = false;
  std::vector<std::optional<TemporalAggregate>> sums_;  ///< where the step is more than a day
  std::vector<std::vector<float>> ready_;               ///< the completed step
  std::unique_ptr<ChunkWriter> writer_;
};

}  // namespace aedescast::output
