#include "pipeline/folder/resume.h"

#include "core/fail.h"
#include "ingest/results/year_files.h"
#include "ingest/settings/settings.h"
#include "pipeline/folder/fingerprints.h"
#include "pipeline/folder/year.h"
#include "pipeline/spin_up.h"
#include "pipeline/state_file.h"

namespace aedescast::pipeline {
namespace {

[[noreturn]] void refuse_resume(const Config& config, std::string_view cause,
                                std::string_view remedy) {
  fail<ConfigError>("{}: cannot be resumed, because {}; {}, or start again with --overwrite",
                    config.output.directory.string(), cause, remedy);
}

/// Compares values and not text, so that a release that adds settings can resume an older run.
void require_same_settings(Config earlier, Config current) {
  SettingsTable then;
  SettingsTable now;
  describe(then, earlier);
  describe(now, current);
  const auto text = [](const Setting& setting) {
    const std::optional<Value> value = setting.value();
    return value ? to_toml(*value) : "unset";
  };
  const std::vector<std::string> unused = unused_tables(current);
  for (std::size_t index = 0; index < now.settings().size(); ++index) {
    const std::string& key = now.settings()[index].key;
    const auto holds_key = [&](const std::string& table) { return is_under(key, table); };
    if (key == "run.preset" || key == "run.start" || key == "run.end" ||
        key == "output.directory" ||
        (earlier.source == current.source &&
         std::any_of(unused.begin(), unused.end(), holds_key))) {
      continue;
    }
    const std::string was = text(then.settings()[index]);
    const std::string is = text(now.settings()[index]);
    if (was == is) continue;
    refuse_resume(current, fmt::format("{} was {} and is now {}", key, was, is), "change it back");
  }
}

void require_same_days(const Simulation& simulation, const SavedState& saved) {
  const Config& config = simulation.config();
  const Calendar calendar = simulation.domain().calendar;
  const Date first = to_date(simulation.period().first, calendar);
  if (saved.stamp.first_date != first || saved.stamp.calendar != calendar) {
    refuse_resume(config,
                  fmt::format("it began on {} ({} calendar) and this run begins on {}",
                              to_string(saved.stamp.first_date),
                              calendar_name(saved.stamp.calendar), to_string(first)),
                  "give the same run.start");
  }
  if (to_day(saved.stamp.last_date, calendar) > simulation.period().last) {
    refuse_resume(config, "it already reaches " + to_string(saved.stamp.last_date),
                  "give a later run.end");
  }
}

/// Whether more years, or the data that the spin-up's last day lacked, have come since.
bool spin_up_has_changed(const Simulation& simulation, const RunSettings& earlier,
                         const StateStamp& stamp, Log& log) {
  const RunSettings& now = simulation.config().run;
  if (now.spin_up_span != earlier.spin_up_span) {
    log.note(fmt::format(
        "resume: the years of weather for the spin-up were {0} and are now {1}, so the run starts "
        "again; run.spin_up_span = {0} would have kept its results",
        earlier.spin_up_span, now.spin_up_span));
    return true;
  }
  const Day last = to_day(stamp.last_date, stamp.calendar);
  if (!stamp.provisional || is_provisional(simulation, last) ||
      !simulation.spin_up_period().contains(last))
    return false;
  log.note(
      "resume: the last day of the spin-up's weather is complete now, so the run starts again");
  return true;
}

/// With no state there is at most the first year's maps, of a run that was killed as it saved them.
void require_nothing_to_lose(const Simulation& simulation, int first_year) {
  const Config& config = simulation.config();
  const std::filesystem::path& folder = config.output.directory;
  if (std::filesystem::exists(folder / "run.toml")) {
    const Config earlier = read_config(ingest::read_document(folder / "run.toml"));
    require_same_settings(with_feasible_spin_up(earlier, 0), with_feasible_spin_up(config, 0));
  }
  for (const int year : ingest::years_in_folder(folder, "abundance")) {
    if (year != first_year)
      refuse_resume(config, "its state files are gone", "put the last one back");
  }
}

}  // namespace

std::optional<ResumePoint> find_resume_point(const Simulation& simulation, const Config& asked,
                                             ingest::FingerprintedSource& inputs, Log& log) {
  const Config& config = simulation.config();
  const std::filesystem::path& folder = config.output.directory;
  const Calendar calendar = simulation.domain().calendar;
  const int first_year = to_date(simulation.period().first, calendar).year;
  const std::set<int> years = ingest::years_in_folder(folder, "state");
  std::optional<int> first_changed;
  for (auto year = years.rbegin(); year != years.rend(); ++year) {
    if (first_changed && *year >= *first_changed) continue;
    const std::filesystem::path path = folder / ingest::year_file_name("state", *year);
    SavedState saved = read_state(path, simulation.domain().land);
    // The settings are compared as they work out with the inputs of that time.
    const int whole_years = saved.stamp.whole_years;
    const Config earlier =
        with_feasible_spin_up(read_config(parse_document(saved.settings, path)), whole_years);
    require_same_settings(earlier, with_feasible_spin_up(asked, whole_years));
    require_same_days(simulation, saved);
    if (spin_up_has_changed(simulation, earlier.run, saved.stamp, log)) return std::nullopt;
    const Day last = to_day(saved.stamp.last_date, calendar);
    const bool ends_as_before = last == simulation.period().last;
    const bool whole = last == year_period(*year, calendar).last || ends_as_before;
    if (!whole || (saved.stamp.provisional && !is_provisional(simulation, last))) continue;
    if (!first_changed) first_changed = first_changed_year(simulation, inputs, *year, log);
    if (*year < *first_changed) return ResumePoint{*year, last + 1, std::move(saved.state)};
  }
  if (years.empty()) require_nothing_to_lose(simulation, first_year);
  return std::nullopt;
}

}  // namespace aedescast::pipeline
