#include "ingest/results/result_file.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "core/library_lock.h"
#include "core/text.h"
#include "core/variable.h"
#include "ingest/limits.h"

namespace aedescast::ingest {

/// Replaces the advice of the readers of inputs, which is to download the file again.
auto ResultFile::or_refuse(const std::string& cause, const auto& work) const {
  try {
    return work();
  } catch (const InputError&) {
    refuse(cause + ", as it is damaged or of another kind");
  }
}

ResultFile::ResultFile(std::filesystem::path path) : path_(std::move(path)) {
  dataset_ = or_refuse("cannot be opened", [&] { return open_dataset({path_}); });
  header_ = dataset_->netcdf_header();
  if (header_ == nullptr) refuse("is no NetCDF file");
}

void ResultFile::refuse(std::string_view cause) const {
  fail<InputError>("{}: {}; write the results again with aedescast run", path_.string(), cause);
}

bool ResultFile::has(std::string_view variable) const {
  return header_->find(std::string(variable)) != nullptr;
}

const NetcdfHeader::Entry& ResultFile::find(const std::string& variable) const {
  if (!has(variable)) refuse(fmt::format("has no variable '{}'", variable));
  return *header_->find(variable);
}

std::string ResultFile::text(const char* attribute) const {
  const auto lock = lock_libraries();
  return header_->text(NetcdfHeader::global(), attribute);
}

std::vector<double> ResultFile::coordinates(const std::string& variable) const {
  const NetcdfHeader::Entry& entry = find(variable);
  if (entry.size() == 0 || entry.size() > limits::axis_points) {
    refuse(fmt::format("'{}' has no plausible length", variable));
  }
  std::vector<double> values = header_->values(entry);
  for (const double value : values) {
    if (!(std::abs(value) < 1e8)) refuse(fmt::format("'{}' has missing values", variable));
  }
  return values;
}

Axis ResultFile::axis(const char* name) const {
  const std::vector<double> centres = coordinates(name);
  Axis axis{centres.front(), 0, centres.size()};
  if (axis.size > 1) {
    axis.step = (centres.back() - centres.front()) / static_cast<double>(axis.size - 1);
  } else {
    const std::vector<double> edges = coordinates(header_->text(find(name), "bounds"));
    axis.step = edges.back() - edges.front();
  }
  for (std::size_t i = 0; i < axis.size; ++i) {
    if (!(std::abs(centres[i] - axis.centre(i)) < 0.01 * axis.step)) {
      refuse(fmt::format("'{}' does not ascend evenly", name));
    }
  }
  return axis;
}

Grid ResultFile::grid() const {
  const auto lock = lock_libraries();
  const Grid grid{axis("lat"), axis("lon"),
                  header_->number(NetcdfHeader::global(), "plane_cell_km")};
  if (grid.size() > limits::weather_cells) refuse("has more cells than any run");
  return grid;
}

Land ResultFile::land() const {
  const Land everywhere(grid());
  CellReader people = reader("population", everywhere);
  CellList cells = or_refuse("cannot read population", [&] { return people.probe(0); });
  if (cells.empty()) refuse("has no land");
  return {everywhere.grid(), std::move(cells)};
}

Calendar ResultFile::calendar() const {
  const auto lock = lock_libraries();
  const auto calendar = parse_calendar(header_->text(find("time"), "calendar"));
  if (!calendar) refuse("names no known calendar");
  return *calendar;
}

std::vector<Period> ResultFile::intervals() const {
  const auto lock = lock_libraries();
  const auto words = split(header_->text(find("time"), "units"), ' ');
  const auto origin = words.size() >= 3 && words[0] == "days" ? parse_date(words[2]) : std::nullopt;
  if (!origin) refuse("does not count time in days since a date");
  const Day zero = to_day(*origin, calendar());
  const std::vector<double> bounds = coordinates("time_bnds");
  std::vector<Period> intervals;
  for (std::size_t i = 0; i + 1 < bounds.size(); i += 2) {
    intervals.push_back({zero + static_cast<Day>(std::lround(bounds[i])),
                         zero + static_cast<Day>(std::lround(bounds[i + 1])) - 1});
  }
  if (intervals.empty()) refuse("has no time steps");
  return intervals;
}

CellReader ResultFile::reader(std::string_view variable, const Land& land) const {
  const std::vector<VariableHeader>& all = dataset_->variables();
  const auto found = std::find_if(all.begin(), all.end(),
                                  [&](const VariableHeader& one) { return one.name == variable; });
  const auto cells = found != all.end() ? same_cells_in(*found, land) : std::nullopt;
  if (!cells) refuse(fmt::format("has no '{}' on the run's grid", variable));
  return {dataset_, static_cast<std::size_t>(found - all.begin()), *cells};
}

Field ResultFile::read_with_gaps(std::string_view variable, std::size_t step,
                                 const Land& land) const {
  const std::string name(variable);
  if (!readers_.contains(name)) readers_.emplace(name, reader(name, land));
  Field values = land.field();
  const std::span on_land(values.data(), land.size());
  or_refuse("cannot read " + name, [&] { readers_.at(name).read(step, {}, on_land); });
  std::ranges::replace(on_land, double{fill_value}, std::nan(""));
  return values;
}

Field ResultFile::read(std::string_view variable, std::size_t step, const Land& land) const {
  Field values = read_with_gaps(variable, step, land);
  for (std::size_t i = 0; i < land.size(); ++i) {
    if (std::isfinite(values[i])) continue;
    refuse(fmt::format("'{}' has no value at {:.6g}°N {:.6g}°E, which is land", variable,
                       land.latitude(i), land.longitude(i)));
  }
  return values;
}

}  // namespace aedescast::ingest
