#include "ingest/results/run_folder.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/results/result_file.h"
#include "ingest/results/year_files.h"

namespace aedescast::ingest {
namespace {

std::string result_file_name(MapFile kind, int year) { return year_file_name(name_of(kind), year); }

std::vector<int> years_of_run(const std::filesystem::path& directory) {
  const std::set<int> years = years_in_folder(directory, name_of(MapFile::abundance));
  return {years.begin(), years.end()};
}

void add_log_lines(const std::string& text, Log& log) {
  constexpr std::string_view warning = "warning: ";
  constexpr std::string_view note = "note: ";
  for (const std::string& line : split(text, '\n')) {
    if (line.starts_with(warning)) {
      log.warn(line.substr(warning.size()));
    } else if (!line.empty()) {
      log.note(line.substr(line.starts_with(note) ? note.size() : 0));
    }
  }
}

bool had_short_spin_up(std::map<std::string, std::string> settings) {
  return settings["dengue.enabled"] == "true" && settings["dengue.start"] == R"("endemic")" &&
         settings["run.initial_state"].empty() &&
         (settings["run.continuous"] == "false" ||
          parse_number(settings["run.spin_up_years"]).value_or(0) < settling_years);
}

}  // namespace

std::map<std::string, std::string> RunRecord::settings_by_key() const {
  // The program wrote this text itself: a heading or a whole assignment on each line.
  std::map<std::string, std::string> values;
  std::string table;
  for (const std::string& line : split(settings, '\n')) {
    const std::size_t equals = line.find(" = ");
    if (line.starts_with('[')) {
      const std::size_t name = std::min(line.find_first_not_of('['), line.size());
      table = line.substr(name, line.find(']') - name) + ".";
    } else if (!line.starts_with('#') && equals != std::string::npos) {
      std::string& value = values[table + line.substr(0, equals)];
      value += (value.empty() ? "" : ", ") + line.substr(equals + 3);
    }
  }
  return values;
}

RunFolder::RunFolder(std::filesystem::path directory, std::vector<Variable> known)
    : directory_(std::move(directory)),
      years_(years_of_run(directory_)),
      variables_(std::move(known)) {
  if (years_.empty()) {
    fail<InputError>("{}: {}; give the folder that aedescast run wrote", directory_.string(),
                     is_directory(directory_) ? "holds no run (no abundance_YEAR.nc)"
                                              : "there is no such folder");
  }
  land_ = file(MapFile::abundance, years_.front()).land();
  calendar_ = file(MapFile::abundance, years_.front()).calendar();

  Log log;
  for (const int year : years_) {
    add_year(year);
    add_log_lines(file(MapFile::abundance, year).text("input_log"), log);
  }
  const ResultFile& last = file(MapFile::abundance, years_.back());
  record_ = {last.text("source"), last.text("history"), last.text("frequency"),
             last.text("settings"), log.lines()};
}

RunFolder::RunFolder(RunFolder&& other) noexcept = default;
RunFolder::~RunFolder() = default;

bool RunFolder::holds_run(const std::filesystem::path& directory) {
  return !years_of_run(directory).empty();
}

void RunFolder::add_year(int year) {
  const ResultFile& abundance = file(MapFile::abundance, year);
  if (!abundance.grid().matches(grid()) || abundance.calendar() != calendar_) {
    abundance.refuse(fmt::format("has another grid or calendar than {}", years_.front()));
  }
  const std::vector<Period> intervals = abundance.intervals();
  for (std::size_t index = 0; index < intervals.size(); ++index) {
    const Period days = intervals[index];
    if (days.empty() || intersect(days, year_period(year, calendar_)) != days) {
      abundance.refuse(fmt::format("has a time step that is not in {}", year));
    }
    if (!steps_.empty() && days.first != steps_.back().days.last + 1) {
      abundance.refuse(fmt::format("goes on from {}, but the results before end on {}",
                                   to_string(days.first, calendar_),
                                   to_string(steps_.back().days.last, calendar_)));
    }
    steps_.push_back({year, index, days});
  }

  const bool has_dengue = exists(directory_ / result_file_name(MapFile::dengue, year));
  const int first_year = years_.front();
  if (has_dengue != exists(directory_ / result_file_name(MapFile::dengue, first_year))) {
    fail<InputError>(
        "{}: is missing, though other years have dengue; put it back or run again",
        (directory_ / result_file_name(MapFile::dengue, has_dengue ? first_year : year)).string());
  }
  if (has_dengue) {
    const ResultFile& dengue = file(MapFile::dengue, year);
    if (dengue.intervals() != intervals || !dengue.grid().matches(grid())) {
      dengue.refuse("has other days or cells than " + result_file_name(MapFile::abundance, year));
    }
  }
  std::erase_if(variables_, [&](const Variable& variable) {
    return (variable.file == MapFile::dengue && !has_dengue) ||
           !file(variable.file, year).has(variable.name);
  });
}

const ResultFile& RunFolder::file(MapFile kind, int year) const {
  auto& open = open_files_.at(static_cast<std::size_t>(kind));
  const std::filesystem::path path = directory_ / result_file_name(kind, year);
  if (!open || open->path() != path) open = std::make_unique<ResultFile>(path);
  return *open;
}

std::vector<Step> RunFolder::steps(Period days) const {
  std::vector<Step> found;
  auto step = std::partition_point(steps_.begin(), steps_.end(),
                                   [&](const Step& one) { return one.days.last < days.first; });
  for (; step != steps_.end() && !intersect(step->days, days).empty(); ++step) {
    found.push_back(*step);
  }
  return found;
}

bool RunFolder::has(std::string_view name) const {
  return std::ranges::find(variables_, name, &Variable::name) != variables_.end();
}

const Variable& RunFolder::variable(std::string_view name) const {
  if (has(name)) return *std::ranges::find(variables_, name, &Variable::name);
  fail<InputError>("{}: the run did not write {}; add it to output.variables and run again",
                   directory_.string(), name);
}

double RunFolder::reference_area_ha() const {
  return parse_number(record_.settings_by_key()["mosquito.reference_area_ha"]).value_or(1);
}

Field RunFolder::population(int year) const {
  return file(MapFile::abundance, year).read("population", 0, land_);
}

Field RunFolder::incidence_per_100k(int year, const Field& infections) const {
  // Where people move, the run has divided day by day.
  const ResultFile& abundance = file(MapFile::abundance, year);
  const bool is_recorded = abundance.has("incidence_per_100k");
  Field incidence = is_recorded ? abundance.read("incidence_per_100k", 0, land_) : land_.field();
  const Field people = population(year);
  for (std::size_t i = 0; i < people.size(); ++i) {
    if (!is_recorded) incidence[i] = 1e5 * infections[i] / people[i];
    if (people[i] <= 0) incidence[i] = std::nan("");
  }
  return incidence;
}

Field RunFolder::read(const Variable& variable, const Step& step) const {
  return file(variable.file, step.year).read(variable.name, step.index, land_);
}

void check_baseline(const RunFolder& run, const RunFolder& baseline, Log& log) {
  const auto refuse = [&](const std::string& difference) {
    fail<InputError>("{}: cannot be a baseline for {}: {}; run both on the same inputs",
                     baseline.directory().string(), run.directory().string(), difference);
  };
  if (!run.grid().matches(baseline.grid())) {
    refuse(fmt::format("it has {}, not {}", baseline.grid().describe(), run.grid().describe()));
  }
  if (!run.land().matches(baseline.land())) refuse("other cells are land in it");
  if (run.calendar() != baseline.calendar()) refuse("it has another calendar");
  if (intersect(run.period(), baseline.period()).empty()) refuse("they have no day in common");
  if (run.reference_area_ha() != baseline.reference_area_ha()) {
    refuse("it has another mosquito.reference_area_ha");
  }

  std::string differing = run.period().first != baseline.period().first ? "run.start" : "";
  auto ours = run.record().settings_by_key();
  auto theirs = baseline.record().settings_by_key();
  if (had_short_spin_up(ours) || had_short_spin_up(theirs)) {
    log.warn(
        fmt::format("{}: the comparison with it rests on an endemic start with under {} years of "
                    "spin-up, which "
                    "can multiply the effect of a scenario; run both with run.spin_up_years = 30",
                    baseline.directory().string(), settling_years));
  }
  // Runs from before this setting cycled through one year.
  for (auto* settings : {&ours, &theirs}) settings->try_emplace("run.spin_up_span", "1");
  for (const char* key : {"run.spin_up_years", "run.spin_up_span", "run.continuous",
                          "run.initial_state", "dengue.start"}) {
    if (differing.empty() && ours[key] != theirs[key]) differing = key;
  }
  if (differing.empty()) return;
  log.warn(fmt::format(
      "{}: has another {}, and so other immunity and mosquitoes, which can outweigh or reverse the "
      "effect of a scenario; start both runs alike",
      baseline.directory().string(), differing));
}

}  // namespace aedescast::ingest
