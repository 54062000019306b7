#include "output/netcdf/map_writer.h"

#include <netcdf>

#include "core/parallel.h"

namespace aedescast::output {
namespace {

constexpr int map_format_version = 1;

void define_variable(netCDF::NcFile& file, const Variable& variable, const Grid& grid,
                     const MapContents& contents) {
  const netCDF::NcVar map =
      define_map(file, std::string(variable.name), {"time"}, grid, contents.compression);
  map.putAtt("long_name", std::string(variable.long_name));
  if (!variable.standard_name.empty()) {
    map.putAtt("standard_name", std::string(variable.standard_name));
  }
  put_units(map, variable, contents.reference_area_ha);
  put_significant_bits(map, contents.significant_bits);
}

void define_constants(netCDF::NcFile& file, const Grid& grid, int compression) {
  const netCDF::NcVar population = define_map(file, "population", {}, grid, compression);
  population.putAtt("long_name", "population count in the cell");
  population.putAtt("units", "1");
  population.putAtt("cell_methods", "area: sum");
  const netCDF::NcVar area = define_map(file, "cell_area", {}, grid, compression);
  area.putAtt("long_name", "area of the cell");
  area.putAtt("standard_name", "cell_area");
  area.putAtt("units", "km2");
  area.putAtt("cell_methods", "area: sum");
}

void define_incidence(netCDF::NcFile& file, const Grid& grid, int compression) {
  const netCDF::NcVar incidence = define_map(file, "incidence_per_100k", {}, grid, compression);
  incidence.putAtt("long_name",
                   "infections per 100,000 of the people present, summed over the days");
  incidence.putAtt("units", "1e-5");
}

}  // namespace

MapWriter::MapWriter(const std::filesystem::path& path, const Land& land, MapContents contents,
                     const Provenance& provenance, const Field* people)
    : file_(path),
      land_(land),
      contents_(std::move(contents)),
      steps_(time_steps(contents_.days, contents_.frequency, contents_.calendar)),
      sums_(contents_.variables.size()),
      ready_(contents_.variables.size(), std::vector<float>(land.padded_size())) {
  const Grid& grid = land.grid();
  const std::size_t header_bytes = 256'000 + 24 * (grid.rows() + grid.columns());
  write_netcdf(file_, header_bytes, [&](netCDF::NcFile& file) {
    put_provenance(file, contents_.title, provenance, map_format_version);
    file.putAtt("frequency", std::string(frequency_name(contents_.frequency)));
    put_time(file, steps_, contents_.calendar);
    put_grid(file, grid);
    for (const Variable& variable : contents_.variables) {
      define_variable(file, variable, grid, contents_);
    }
    if (people != nullptr) define_constants(file, grid, contents_.compression);
    if (contents_.has_incidence) define_incidence(file, grid, contents_.compression);
  });
  writer_ = std::make_unique<ChunkWriter>(file_, land, contents_.compression);
  if (people == nullptr) return;
  write_constant("population", *people);
  write_constant("cell_area", land.area_km2());
}

void MapWriter::write_constant(const std::string& variable, const Field& values) {
  const std::vector<float> narrowed(values.begin(), values.end());
  writer_->write(std::array{ChunkWriter::Map{variable, narrowed, std::nullopt}});
}

void MapWriter::add(Day day, std::size_t variable, const Field& values) {
  const Period step = steps_[step_];
  const Field* whole = &values;
  if (step.days() > 1) {
    std::optional<TemporalAggregate>& sum = sums_[variable];
    if (!sum || sum->days() != step)
      sum.emplace(contents_.variables[variable].over_time, step, land_);
    sum->add({day, day}, values);
    whole = &sum->values();
  }
  if (day == step.last) add_step(variable, *whole);
}

void MapWriter::add_step(std::size_t variable, const Field& values) {
  step_is_complete_ = true;
  for_each_block(values.size(), [&](Block block) {
    const std::span narrowed =
        std::span(ready_[variable]).subspan(block.begin, block.end - block.begin);
    const double* const wide = &values[block.begin];
    for (std::size_t i = 0; i < narrowed.size(); ++i) narrowed[i] = static_cast<float>(wide[i]);
    round_bits(narrowed, contents_.significant_bits);
  });
}

void MapWriter::flush() {
  if (!step_is_complete_) return;
  std::vector<ChunkWriter::Map> maps;
  for (std::size_t index = 0; index < ready_.size(); ++index) {
    maps.push_back({std::string(contents_.variables[index].name), ready_[index], step_});
  }
  writer_->write(maps);
  step_is_complete_ = false;
  ++step_;
}

StagedFile MapWriter::finish(const std::string& input_log) {
  writer_->put_text("input_log", input_log);
  writer_->close();
  return std::move(file_);
}

}  // namespace aedescast::output
