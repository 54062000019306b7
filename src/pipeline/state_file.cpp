#include "pipeline/state_file.h"

#include <netcdf>

#include <cmath>

#include "core/fail.h"
#include "core/library_lock.h"
#include "core/text.h"

namespace aedescast::pipeline {
namespace {

/// Version 1 held albopictus alone, under the same names, and no establishment.
constexpr int state_format_version = 2;
constexpr const char* state_title = "aedescast state";

/// What ends the names of a species' variables and attributes.
std::string suffix_of(const std::string& species) {
  return species == model::known_species().front().name ? "" : "_" + species;
}

[[noreturn]] void refuse_state(const std::filesystem::path& path, std::string_view cause) {
  fail<InputError>("{}: this state file is damaged ({}); remove it and use the year before's",
                   path.string(), cause);
}

/// Reads a state file's parts, and checks their sizes before netCDF writes through a pointer.
class StateReader {
 public:
  explicit StateReader(const std::filesystem::path& path)
      : path_(path), file_(path.string(), netCDF::NcFile::read) {}

  bool has(const std::string& variable) const { return !file_.getVar(variable).isNull(); }

  std::string text(const std::string& name) const {
    std::string value;
    attribute(name).getValues(value);
    return value;
  }

  double number(const std::string& name) const {
    if (attribute(name).getAttLength() != 1) refuse_state(path_, name + " is not one number");
    double value = 0;
    attribute(name).getValues(&value);
    return value;
  }

  int count(const std::string& name, int most) const {
    const double value = number(name);
    if (!(value >= 0 && value <= most)) refuse_state(path_, name + " is out of range");
    return static_cast<int>(value);
  }

  Date date(const std::string& name) const {
    const auto parsed = parse_date(text(name));
    if (!parsed) refuse_state(path_, name + " is no date");
    return *parsed;
  }

  /// False if the variable has another length.
  template <class Number>
  bool read(const std::string& name, std::span<Number> values) const {
    if (!has(name)) refuse_state(path_, name + " is missing");
    const netCDF::NcVar variable = file_.getVar(name);
    if (variable.getDimCount() != 1 || variable.getDim(0).getSize() != values.size()) return false;
    variable.getVar(values.data());
    return true;
  }

  bool is_on(const Land& land) const {
    const auto has_axis = [&](const std::string& name, const Axis& axis) {
      std::vector<double> centres(axis.size);
      return read(name, std::span(centres)) &&
             std::abs(centres.front() - axis.first) < 1e-3 * axis.step &&
             std::abs(centres.back() - axis.centre(axis.size - 1)) < 1e-3 * axis.step;
    };
    std::vector<std::uint32_t> cells(land.size());
    return has_axis("lat", land.grid().latitude) && has_axis("lon", land.grid().longitude) &&
           read("cell", std::span(cells)) &&
           std::equal(cells.begin(), cells.end(), land.cells().begin());
  }

 private:
  netCDF::NcGroupAtt attribute(const std::string& name) const {
    const netCDF::NcGroupAtt found = file_.getAtt(name);
    if (found.isNull()) refuse_state(path_, name + " is missing");
    return found;
  }

  std::filesystem::path path_;
  netCDF::NcFile file_;
};

std::vector<std::string> species_in(const StateReader& file) {
  std::vector<std::string> names;
  for (const model::Species& one : model::known_species()) {
    const std::string name(one.name);
    if (file.has("adults" + suffix_of(name))) names.push_back(name);
  }
  return names;
}

/// The file's state, with every field still empty.
State outline_of_state(const StateReader& file, std::span<const std::string> species) {
  State state;
  state.infections_per_capita = file.number("infections_per_capita");
  if (file.has("S0")) state.dengue = model::naive_state({}, species.size());
  for (const std::string& name : species) {
    model::MosquitoState& one = state.species.emplace_back();
    one.days_simulated = file.count("days_simulated", 1'000'000'000);
    one.recent_temperatures.resize(
        static_cast<std::size_t>(file.count("recent_days" + suffix_of(name), 366)));
    if (!file.has("trial_adults" + suffix_of(species.front()))) continue;
    state.establishment.push_back(
        {one,
         {file.count("trial_days_south", 1000), file.count("trial_days_north", 1000)},
         std::vector<Field>(model::establishment_years)});
  }
  return state;
}

SavedState read_checked_state(const std::filesystem::path& path, const Land& land) {
  const StateReader file(path);
  const double version = file.number("format_version");
  if (version != 1 && version != state_format_version) {
    fail<InputError>("{}: has state format {}, and this aedescast knows only up to {}; upgrade it",
                     path.string(), version, state_format_version);
  }
  if (!file.is_on(land)) {
    fail<InputError>(
        "{}: is for another grid or other land cells than the {} in {}; use the inputs and the "
        "region that it was made with",
        path.string(), with_thousands(static_cast<double>(land.size())), land.grid().describe());
  }
  SavedState saved;
  const auto calendar = parse_calendar(file.text("calendar"));
  if (!calendar) refuse_state(path, "its calendar is unknown");
  saved.stamp = {*calendar, file.date("first_date"), file.date("last_date"),
                 file.count("provisional", 1) != 0};
  saved.settings = file.text("settings");

  saved.species = species_in(file);
  if (saved.species.empty()) refuse_state(path, "adults is missing");
  saved.state = outline_of_state(file, saved.species);
  if (version == 1) {
    // That spin-up had one year to repeat or none, and the days simulated tell which.
    const int days_run =
        to_day(saved.stamp.last_date, *calendar) + 1 - to_day(saved.stamp.first_date, *calendar);
    saved.stamp.whole_years = saved.state.species.front().days_simulated > days_run ? 1 : 0;
  } else {
    saved.stamp.whole_years = file.count("whole_years", 1'000'000);
  }
  for (const auto& [name, units, long_name, values, is_count] :
       state_fields(saved.state, saved.species)) {
    *values = land.field();
    const double least = units == "degC" ? -273 : 0;
    const auto plausible = [least](double value) { return value >= least && value < 1e30; };
    if (!file.read(name, std::span(*values).first(land.size())) ||
        !std::all_of(values->begin(), values->end(), plausible)) {
      refuse_state(path, name + " has impossible values");
    }
  }
  return saved;
}

/// Adds the dimension of the land cells, which CF calls a reduced horizontal grid.
netCDF::NcDim put_land_cells(netCDF::NcFile& file, const Land& land) {
  const netCDF::NcDim cells = file.addDim("cell", land.size());
  const netCDF::NcVar index = file.addVar("cell", netCDF::ncInt, cells);
  index.putAtt("long_name", "index of the land cell in the grid");
  index.putAtt("compress", "lat lon");
  index.putVar(land.cells().data());
  std::vector<double> degrees(land.size());
  const auto put = [&](const char* name, const char* standard_name, const char* units,
                       auto centre) {
    for (std::size_t cell = 0; cell < land.size(); ++cell) degrees[cell] = (land.*centre)(cell);
    const netCDF::NcVar coordinate = file.addVar(name, netCDF::ncDouble, cells);
    coordinate.putAtt("standard_name", standard_name);
    coordinate.putAtt("units", units);
    coordinate.putVar(degrees.data());
  };
  put("cell_lat", "latitude", "degrees_north", &Land::latitude);
  put("cell_lon", "longitude", "degrees_east", &Land::longitude);
  return cells;
}

}  // namespace

std::vector<model::StateField> state_fields(State& state, std::span<const std::string> species) {
  std::vector<model::StateField> fields{
      {"census", "1", "people, as the inputs last gave them", &state.population, true}};
  const auto add = [&](auto& part, const std::string& suffix) {
    for (model::StateField& field : model::state_fields(part))
      fields.emplace_back(std::move(field)).name += suffix;
  };
  if (state.dengue) add(*state.dengue, "");
  for (std::size_t k = 0; k < species.size(); ++k) {
    const std::string suffix = suffix_of(species[k]);
    add(state.species[k], suffix);
    if (state.dengue) add(state.dengue->vectors[k], suffix);
    if (!state.establishment.empty()) add(state.establishment[k], suffix);
  }
  return fields;
}

output::StagedFile write_state(const std::filesystem::path& path, State& state,
                               std::span<const std::string> species, const Land& land,
                               const StateStamp& stamp, const output::Provenance& provenance) {
  const std::vector<model::StateField> fields = state_fields(state, species);
  const std::size_t bytes = 256'000 + 24 * (land.grid().rows() + land.grid().columns()) +
                            (fields.size() + 3) * land.size() * sizeof(double);
  const bool is_large = bytes > 100'000'000;
  output::StagedFile staged(path);
  output::write_netcdf(staged, bytes, [&](netCDF::NcFile& file) {
    output::put_provenance(file, state_title, provenance, state_format_version);
    file.putAtt("calendar", std::string(calendar_name(stamp.calendar)));
    file.putAtt("first_date", to_string(stamp.first_date));
    file.putAtt("last_date", to_string(stamp.last_date));
    file.putAtt("provisional", netCDF::ncInt, static_cast<int>(stamp.provisional));
    file.putAtt("days_simulated", netCDF::ncInt, state.species.front().days_simulated);
    file.putAtt("whole_years", netCDF::ncInt, stamp.whole_years);
    for (std::size_t k = 0; k < species.size(); ++k) {
      file.putAtt("recent_days" + suffix_of(species[k]), netCDF::ncInt,
                  static_cast<int>(state.species[k].recent_temperatures.size()));
    }
    if (!state.establishment.empty()) {
      file.putAtt("trial_days_south", netCDF::ncInt, state.establishment.front().trial_days[0]);
      file.putAtt("trial_days_north", netCDF::ncInt, state.establishment.front().trial_days[1]);
    }
    file.putAtt("infections_per_capita", netCDF::ncDouble, state.infections_per_capita);
    output::put_grid(file, land.grid());

    const netCDF::NcDim cells = put_land_cells(file, land);
    for (const model::StateField& field : fields) {
      const netCDF::NcVar variable = file.addVar(field.name, netCDF::ncDouble, cells);
      variable.setFill(false, static_cast<const void*>(nullptr));
      variable.putAtt("long_name", field.long_name);
      output::put_units(variable, std::string(field.units));
      if (field.is_count) variable.putAtt("cell_methods", "area: sum");
      variable.putAtt("coordinates", "cell_lat cell_lon");
      variable.putVar(field.values->data());
      if (is_large) staged.start_flushing();
    }
  });
  return staged;
}

bool is_state_file(const std::filesystem::path& path) {
  const auto lock = lock_libraries();
  try {
    return std::filesystem::is_regular_file(path) && StateReader(path).text("title") == state_title;
  } catch (const std::exception&) {
    return false;
  }
}

SavedState read_state(const std::filesystem::path& path, const Land& land) {
  const auto lock = lock_libraries();
  try {
    return read_checked_state(path, land);
  } catch (const netCDF::exceptions::NcException& error) {
    refuse_state(path, split(error.what(), '\n').front());
  }
}

}  // namespace aedescast::pipeline
