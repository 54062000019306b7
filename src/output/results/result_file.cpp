#include "output/results/result_file.h"

#include <netcdf.h>

#include <cmath>

#include "core/fail.h"
#include "core/library_lock.h"
#include "core/text.h"
#include "output/variables.h"

namespace aedescast::output {
namespace {

// Far above any run's, so that a foreign file is refused before memory is taken for it.
constexpr std::size_t most_coordinates = 1'000'000;
constexpr std::size_t most_result_cells = 1'000'000'000;

}  // namespace

ResultFile::ResultFile(std::filesystem::path path) : path_(std::move(path)) {
  const auto lock = lock_libraries();
  // netCDF would take a relative path such as "https://…" for an address.
  const std::string local = std::filesystem::weakly_canonical(absolute(path_)).string();
  const int status = nc_open(local.c_str(), NC_NOWRITE, &id_);
  if (status != NC_NOERR) refuse(fmt::format("cannot be opened ({})", nc_strerror(status)));
}

ResultFile::~ResultFile() {
  const auto lock = lock_libraries();
  bands_.reset();
  nc_close(id_);
}

void ResultFile::refuse(std::string_view cause) const {
  fail<InputError>("{}: {}; write the results again with aedescast run", path_.string(), cause);
}

void ResultFile::check(int status, std::string_view subject) const {
  if (status != NC_NOERR) refuse(fmt::format("cannot read {} ({})", subject, nc_strerror(status)));
}

bool ResultFile::has(std::string_view variable) const {
  const auto lock = lock_libraries();
  int id = 0;
  return nc_inq_varid(id_, std::string(variable).c_str(), &id) == NC_NOERR;
}

int ResultFile::find(std::string_view variable) const {
  int id = 0;
  if (nc_inq_varid(id_, std::string(variable).c_str(), &id) != NC_NOERR) {
    refuse(fmt::format("has no variable '{}'", variable));
  }
  return id;
}

std::vector<std::size_t> ResultFile::shape(int variable) const {
  int rank = 0;
  check(nc_inq_varndims(id_, variable, &rank), "dimensions");
  std::vector<int> dimensions(static_cast<std::size_t>(rank));
  check(nc_inq_vardimid(id_, variable, dimensions.data()), "dimensions");
  std::vector<std::size_t> lengths(dimensions.size());
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    check(nc_inq_dimlen(id_, dimensions[i], &lengths[i]), "dimensions");
  }
  return lengths;
}

std::string ResultFile::text(const char* attribute) const { return text(NC_GLOBAL, attribute); }

std::string ResultFile::text(int variable, const char* attribute) const {
  const auto lock = lock_libraries();
  nc_type type = NC_NAT;
  std::size_t length = 0;
  if (nc_inq_att(id_, variable, attribute, &type, &length) != NC_NOERR) return {};
  if (type == NC_STRING && length == 1) {
    char* stored = nullptr;
    check(nc_get_att_string(id_, variable, attribute, &stored), attribute);
    std::string value = stored != nullptr ? stored : "";
    nc_free_string(1, &stored);
    return value;
  }
  if (type != NC_CHAR) return {};
  std::string value(length, '\0');
  check(nc_get_att_text(id_, variable, attribute, value.data()), attribute);
  return value.substr(0, value.find('\0'));
}

std::vector<double> ResultFile::coordinates(std::string_view variable) const {
  const int id = find(variable);
  std::size_t count = 1;
  for (const std::size_t length : shape(id)) {
    count *= std::min(length, most_coordinates + 1);
    if (count == 0 || count > most_coordinates) {
      refuse(fmt::format("'{}' has no plausible length", variable));
    }
  }
  std::vector<double> values(count);
  check(nc_get_var_double(id_, id, values.data()), variable);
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
    const std::vector<double> edges = coordinates(text(find(name), "bounds"));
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
  Grid grid{axis("lat"), axis("lon"), std::nullopt};
  if (grid.size() > most_result_cells) refuse("has more cells than any run");
  std::size_t length = 0;
  if (nc_inq_attlen(id_, NC_GLOBAL, "plane_cell_km", &length) == NC_NOERR && length == 1) {
    check(nc_get_att_double(id_, NC_GLOBAL, "plane_cell_km", &grid.plane_cell_km.emplace()),
          "plane_cell_km");
  }
  return grid;
}

Land ResultFile::land() const {
  const Grid cells = grid();
  const std::vector<float> people = read_grid("population", std::nullopt, cells);
  std::vector<std::uint32_t> on_land;
  for (std::uint32_t cell = 0; cell < people.size(); ++cell) {
    if (people[cell] != fill_value) on_land.push_back(cell);
  }
  if (on_land.empty()) refuse("has no land");
  return {cells, std::move(on_land)};
}

Calendar ResultFile::calendar() const {
  const auto lock = lock_libraries();
  const auto calendar = parse_calendar(text(find("time"), "calendar"));
  if (!calendar) refuse("names no known calendar");
  return *calendar;
}

std::vector<Period> ResultFile::intervals() const {
  const auto lock = lock_libraries();
  const auto words = split(text(find("time"), "units"), ' ');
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

std::vector<float> ResultFile::read_grid(std::string_view variable, std::optional<std::size_t> step,
                                         const Grid& grid) const {
  const auto lock = lock_libraries();
  const int id = find(variable);
  std::vector<std::size_t> start{0, 0};
  std::vector<std::size_t> count{grid.rows(), grid.columns()};
  std::vector<std::size_t> lengths = shape(id);
  if (step && !lengths.empty()) {
    start.insert(start.begin(), *step);
    count.insert(count.begin(), 1);
    lengths.front() = 1;
  }
  if (lengths != count) refuse(fmt::format("'{}' is not on the run's grid", variable));
  std::vector<float> values(grid.size());
  check(nc_get_vara_float(id_, id, start.data(), count.data(), values.data()), variable);
  return values;
}

Field ResultFile::read(std::string_view variable, std::optional<std::size_t> step,
                       const Land& land) const {
  if (step && !bands_) bands_.emplace(path_);
  std::optional<Field> found =
      step ? bands_->read(std::string(variable), *step, land) : std::nullopt;
  if (!found) {
    const std::vector<float> map = read_grid(variable, step, land.grid());
    found = land.field();
    for (std::size_t i = 0; i < land.size(); ++i) (*found)[i] = map[land.cells()[i]];
  }
  Field values = std::move(*found);
  for (std::size_t i = 0; i < land.size(); ++i) {
    if (values[i] == fill_value || !std::isfinite(values[i])) {
      refuse(fmt::format("'{}' has no value at {:.6g}°N {:.6g}°E, which is land", variable,
                         land.latitude(i), land.longitude(i)));
    }
  }
  return values;
}

}  // namespace aedescast::output
