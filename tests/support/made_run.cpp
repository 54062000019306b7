#include "support/made_run.h"

#include <fmt/format.h>
#include <netcdf.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>

#include "core/table.h"
#include "core/text.h"

namespace aedescast::test {
namespace {

class MadeFile {
 public:
  explicit MadeFile(const std::string& path) { check(nc_create(path.c_str(), NC_NETCDF4, &id_)); }
  MadeFile(const MadeFile&) = delete;
  ~MadeFile() { nc_close(id_); }

  int dimension(const char* name, std::size_t length) const {
    int dimension = 0;
    check(nc_def_dim(id_, name, length, &dimension));
    return dimension;
  }

  int variable(const std::string& name, nc_type type, const std::vector<int>& dimensions,
               const std::vector<double>& values) const {
    int variable = 0;
    check(nc_def_var(id_, name.c_str(), type, static_cast<int>(dimensions.size()),
                     dimensions.data(), &variable));
    if (type == NC_FLOAT) check(nc_def_var_fill(id_, variable, NC_FILL, &fill_value));
    check(nc_put_var_double(id_, variable, values.data()));
    return variable;
  }

  int axis(const std::string& name, const Axis& axis, int ends) const {
    std::vector<double> centres;
    std::vector<double> edges;
    for (std::size_t i = 0; i < axis.size; ++i) {
      centres.push_back(axis.centre(i));
      edges.insert(edges.end(), {axis.edge(i), axis.edge(i + 1)});
    }
    const int along = dimension(name.c_str(), axis.size);
    text(variable(name, NC_DOUBLE, {along}, centres), "bounds", name + "_bnds");
    variable(name + "_bnds", NC_DOUBLE, {along, ends}, edges);
    return along;
  }

  void text(int variable, const char* name, std::string_view value) const {
    check(nc_put_att_text(id_, variable, name, value.size(), value.data()));
  }

  void number(const char* name, double value) const {
    check(nc_put_att_double(id_, NC_GLOBAL, name, NC_DOUBLE, 1, &value));
  }

 private:
  static void check(int status) {
    if (status != NC_NOERR) throw std::runtime_error(nc_strerror(status));
  }

  int id_ = 0;
};

void write_made_year(const MadeRun& run, const std::string& directory, MapFile kind, Period days) {
  const int year = to_date(days.first, run.calendar).year;
  const Day new_year = year_period(year, run.calendar).first;
  const std::vector<Period> steps = time_steps(days, run.frequency, run.calendar);
  const MadeFile file(fmt::format("{}/{}_{}.nc", directory, name_of(kind), year));
  const int ends = file.dimension("bnds", 2);
  const int time = file.dimension("time", steps.size());
  const int lat = file.axis("lat", run.grid.latitude, ends);
  const int lon = file.axis("lon", run.grid.longitude, ends);

  std::vector<double> middles;
  std::vector<double> bounds;
  for (const Period step : steps) {
    middles.push_back(step.first - new_year + step.days() / 2.0);
    bounds.push_back(step.first - new_year);
    bounds.push_back(step.last + 1 - new_year);
  }
  const int times = file.variable("time", NC_DOUBLE, {time}, middles);
  file.text(times, "units", fmt::format("days since {}-01-01 00:00:00", year));
  file.text(times, "calendar", calendar_name(run.calendar));
  file.variable("time_bnds", NC_DOUBLE, {time, ends}, bounds);
  file.text(NC_GLOBAL, "source", "aedescast 0.0.0");
  file.text(NC_GLOBAL, "frequency", frequency_name(run.frequency));
  file.text(NC_GLOBAL, "input_log", run.log);
  file.text(NC_GLOBAL, "settings", run.settings);
  if (run.grid.plane_cell_km) file.number("plane_cell_km", *run.grid.plane_cell_km);

  const Land land = run.land();
  std::vector<double> people(run.grid.size(), fill_value);
  for (const std::uint32_t cell : land.cells()) people[cell] = run.people(cell, year);
  file.variable("population", NC_FLOAT, {lat, lon}, people);
  for (const std::string& name : run.variables) {
    const Variable variable = made_variable(name);
    if (variable.file != kind) continue;
    std::vector<double> values(steps.size() * run.grid.size(), fill_value);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const int divisor = variable.over_time == OverTime::sum ? 1 : steps[i].days();
      for (const std::uint32_t cell : land.cells()) {
        double sum = 0;
        for (Day day = steps[i].first; day <= steps[i].last; ++day) {
          sum += run.value(name, cell, day - new_year + 1);
        }
        values[i * run.grid.size() + cell] = sum / divisor;
      }
    }
    file.variable(name, NC_FLOAT, {time, lat, lon}, values);
  }
}

}  // namespace

std::vector<Variable> made_variables() {
  std::vector<Variable> all{
      {"adults", "ha-1", "adult females", OverSpace::mean_by_area, OverTime::mean},
      {"temperature", "degC", "temperature", OverSpace::mean_by_area, OverTime::mean},
      {"infections", "1", "infections", OverSpace::sum, OverTime::sum},
      {"r0", "1", "reproduction number", OverSpace::mean_by_people, OverTime::mean}};
  all[2].file = all[3].file = MapFile::dengue;
  return all;
}

Variable made_variable(std::string_view name) {
  for (const Variable& variable : made_variables()) {
    if (variable.name == name) return variable;
  }
  throw std::invalid_argument(fmt::format("a made run cannot hold {}", name));
}

Land MadeRun::land() const {
  std::vector<std::uint32_t> cells;
  for (std::uint32_t cell = 0; cell < grid.size(); ++cell) {
    if (std::find(sea.begin(), sea.end(), cell) == sea.end()) cells.push_back(cell);
  }
  return {grid, cells};
}

std::string MadeRun::write(const std::string& directory) const {
  std::filesystem::create_directories(directory);
  const bool has_dengue = std::any_of(
      variables.begin(), variables.end(),
      [](const std::string& name) { return made_variable(name).file == MapFile::dengue; });
  const double dengue = has_dengue ? 1 : std::nan("");
  Table summary{{"year", "days", "infections"}, {}};
  Table overview{{"date", "temperature", "precipitation", "adults", "suitability", "population",
                  "infections", "prevalence", "r0", "ever_infected", "infections_per_capita"},
                 {}};
  const Period all{to_day(first, calendar), to_day(last, calendar)};
  for (int year = first.year; year <= last.year; ++year) {
    const Period days = intersect(all, year_period(year, calendar));
    write_made_year(*this, directory, MapFile::abundance, days);
    if (has_dengue) write_made_year(*this, directory, MapFile::dengue, days);
    summary.rows.push_back({1.0 * year, 1.0 * days.days(), 2 * dengue * days.days()});
    for (Day day = days.first; day <= days.last; ++day) {
      overview.rows.push_back({to_string(day, calendar), 25.0, 3.0, 500.0, 0.5, 1000.0, 2 * dengue,
                               0.01 * dengue, 1.5 * dengue, 0.3 * dengue, 0.1 * dengue});
    }
  }
  std::ofstream(directory + "/summary.csv") << to_csv(summary);
  std::ofstream(directory + "/overview.csv") << to_csv(overview);
  return directory;
}

std::string box_feature(const std::string& name, double west, double south, double east,
                        double north) {
  return ring_feature(name, {west, south, east, south, east, north, west, north});
}

std::string ring_feature(const std::string& name, const std::vector<double>& coordinates) {
  std::vector<std::string> points;
  for (std::size_t i = 0; i <= coordinates.size(); i += 2) {
    const std::size_t at = i % coordinates.size();
    points.push_back(fmt::format("[{},{}]", coordinates[at], coordinates[at + 1]));
  }
  return fmt::format(R"({{"type":"Feature","properties":{{"name":"{}","code":7}},)"
                     R"("geometry":{{"type":"Polygon","coordinates":[[{}]]}}}})",
                     name, join(points));
}

std::string feature_collection(const std::vector<std::string>& features, const std::string& crs) {
  const std::string named =
      crs.empty() ? "" : R"("crs":{"type":"name","properties":{"name":")" + crs + R"("}},)";
  return R"({"type":"FeatureCollection",)" + named + R"("features":[)" + join(features) + "]}";
}

}  // namespace aedescast::test
