#include "ingest/weather/file_set.h"

#include <algorithm>
#include <climits>
#include <set>

#include "core/fail.h"
#include "ingest/limits.h"
#include "ingest/parse/path_pattern.h"
#include "ingest/weather/stamps.h"

namespace aedescast::ingest {
namespace {

/// Every year from the first to the last needs a file, where the paths tell their years.
void check_years_have_files(const std::vector<PathMatch>& matches, const std::string& pattern,
                            const Request& request) {
  std::set<int> years;
  for (const PathMatch& match : matches) {
    if (!match.year) return;
    years.insert(*match.year);
  }
  const int first =
      request.first_year.value_or(std::min(*years.begin(), request.last_year.value_or(INT_MAX)));
  const int last = request.last_year.value_or(std::max(*years.rbegin(), first));
  for (int year = first; year <= last; ++year) {
    if (years.contains(year)) continue;
    fail<InputError>(
        "{}: no such file, and the run needs {}; download it, or change run.start "
        "and run.end (there are files from {} to {})",
        fill_pattern(pattern, year), year, *years.begin(), *years.rbegin());
  }
}

std::vector<std::filesystem::path> wanted_paths(Quantity quantity, const VariableInput& input,
                                                const Request& request) {
  std::vector<PathMatch> matches;
  for (const std::string& pattern : input.paths) {
    const std::vector<PathMatch> found =
        find_paths(pattern, "give the right one as " + setting_of(quantity, "path"));
    matches.insert(matches.end(), found.begin(), found.end());
  }
  check_years_have_files(matches, input.paths.front(), request);
  std::vector<std::filesystem::path> paths;
  std::set<std::filesystem::path> seen;
  for (const PathMatch& match : matches) {
    if (match.year && *match.year < request.first_year.value_or(INT_MIN)) continue;
    if (match.year && *match.year - 1 > request.last_year.value_or(INT_MAX)) continue;
    if (seen.insert(match.path).second) paths.push_back(match.path);
  }
  return paths;
}

void check_is_weather(const ChosenVariable& chosen) {
  const VariableHeader& variable = chosen.variable();
  check_readable(chosen.origin, variable, limits::weather_cells);
  if (!variable.layout) {
    fail<InputError>("{}: {} {}", chosen.origin.label(), variable.name, irregular_grid_refusal);
  }
  if (!variable.time) {
    fail<InputError>("{}: {} has no dates; weather needs NetCDF with a time axis, or GRIB",
                     chosen.origin.label(), variable.name);
  }
  const History& past = variable.history;
  for (const Statistic statistic :
       {variable.time_method, past.over_day, past.over_month, past.over_years}) {
    if (statistic != Statistic::spread) continue;
    fail<InputError>(
        "{}: {} is a range, a variance or a standard deviation; give means of temperature and sums "
        "of rain",
        chosen.origin.label(), variable.name);
  }
}

void add_file(FileSet& file_set, const ChosenVariable& chosen, const VariableInput& input,
              Log& log) {
  check_is_weather(chosen);
  VariableHeader variable = chosen.variable();
  const std::string label = chosen.origin.label();
  const Grid& grid = variable.layout->grid;
  if (file_set.files.empty()) {
    file_set.grid = grid;
    file_set.calendar = variable.time->calendar;
    file_set.first_dataset = chosen.dataset;
    if (variable.layout->cell_size_is_guessed) {
      log.warn(fmt::format("{}: holds one point; it is taken as a cell of {}°", label,
                           grid.latitude.step));
    }
    if (variable.layout->degrees_are_guessed) {
      log.note(fmt::format("{}: its axes have no unit, and are taken as degrees", label));
    }
    if (!variable.valid_range.empty()) {
      log.note(fmt::format("{}: {} counts as missing outside its valid range, {}", label,
                           variable.name, variable.valid_range));
    }
    const std::string& shift = variable.time->time_shift;
    if (shift.find_first_of("123456789") != std::string::npos) {
      log.note(fmt::format("{}: its days are shifted from UTC by {}, and are used as they are",
                           label, shift));
    }
    if (chosen.is_guess) {
      log.warn(fmt::format("{}: {} is taken as the {}, being the only variable; set {} to confirm",
                           label, variable.name, quantity_name(file_set.quantity),
                           setting_of(file_set.quantity, "variable")));
    }
  } else if (!grid.matches(file_set.grid)) {
    fail<InputError>("{}: has {}, but {} has {}; download every file for the same area", label,
                     grid.describe(), file_set.files.front().origin.label(),
                     file_set.grid.describe());
  } else if (!calendars_agree(variable.time->calendar, file_set.calendar)) {
    fail<InputError>("{}: is in the {} calendar, but {} is in {}; use files of one calendar", label,
                     calendar_name(variable.time->calendar), file_set.files.front().origin.label(),
                     calendar_name(file_set.calendar));
  }
  variable.layout.reset();
  const std::string units = input.units.empty() ? variable.units : input.units;
  const bool is_quick = chosen.origin.member.empty() && chosen.dataset->format() != "GRIB";
  file_set.files.push_back({chosen.origin, std::move(variable), units, is_quick});
}

void add_files(FileSet& file_set, const VariableInput& input, const Request& request, Log& log) {
  const Quantity quantity = file_set.quantity;
  // A glob or a list may take in the files of other variables, as in an unpacked download.
  const bool may_skip = input.paths.size() > 1 || has_wildcard(input.paths.front());
  std::string complaint;
  std::size_t skipped = 0;
  for (const std::filesystem::path& path : wanted_paths(quantity, input, request)) {
    const VariableSearch search = search_file(path, quantity, input.variable);
    for (const ChosenVariable& chosen : search.found) add_file(file_set, chosen, input, log);
    if (search.found.empty() && skipped++ == 0) complaint = search.complaint;
    if (skipped > 0 && !may_skip) break;
  }
  if (file_set.files.empty() || (skipped > 0 && !may_skip)) throw InputError(complaint);
  if (skipped > 0) {
    log.note(fmt::format("{}: {} of the files that match hold none, and are passed over",
                         quantity_name(quantity), skipped));
  }
}

}  // namespace

bool calendars_agree(Calendar a, Calendar b) {
  const auto is_gregorian = [](Calendar calendar) {
    return calendar == Calendar::standard || calendar == Calendar::proleptic_gregorian;
  };
  return a == b || (is_gregorian(a) && is_gregorian(b));
}

std::string FileSet::label() const {
  const std::string first = files.front().origin.label();
  return files.size() == 1 ? first : fmt::format("{} and {} more", first, files.size() - 1);
}

FileSet file_set_of(Quantity quantity, const ChosenVariable& chosen, Log& log) {
  FileSet file_set;
  file_set.quantity = quantity;
  add_file(file_set, chosen, {}, log);
  settle_stamps(file_set, log);
  file_set.cadence = find_cadence(file_set);
  return file_set;
}

FileSet find_files(Quantity quantity, const VariableInput& input, const Request& request,
                   Log& log) {
  if (input.paths.empty()) {
    fail<ConfigError>("{}: is not set; give the path of the {} files", setting_of(quantity, "path"),
                      quantity_name(quantity));
  }
  FileSet file_set;
  file_set.quantity = quantity;
  file_set.units_are_set = !input.units.empty();
  if (input.arrays) {
    add_file(file_set, search_arrays(input, quantity), input, log);
  } else {
    add_files(file_set, input, request, log);
  }
  settle_stamps(file_set, log);
  file_set.cadence = find_cadence(file_set);
  return file_set;
}

}  // namespace aedescast::ingest
