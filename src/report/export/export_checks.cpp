#include "report/export/export_checks.h"

#include <algorithm>

#include "core/fail.h"
#include "core/text.h"
#include "pipeline/result_names.h"

namespace aedescast::report {
namespace {

void require_months(const ingest::RunFolder& run) {
  if (run.record().frequency != "yearly") return;
  fail<ConfigError>("--monthly: {} holds yearly values; run it with a finer output.frequency",
                    run.directory().string());
}

}  // namespace

void check_exported_run(const ingest::RunFolder& run, bool monthly, Log& log) {
  if (monthly) require_months(run);
  if (run.variables().empty()) {
    fail<InputError>("{}: the run wrote no maps; name some in output.variables and run again",
                     run.directory().string());
  }
  const std::string& frequency = run.record().frequency;
  if (frequency == "yearly") {
    log.note("the run is yearly, so there are no maps of seasons or of days with R0 above 1");
  } else if (frequency != "daily") {
    log.note(fmt::format("seasons and days with R0 above 1 come from {} means", frequency));
  }
  for (const int year : run.years()) {
    const Period days = run.period(year);
    if (days == year_period(year, run.calendar())) continue;
    log.warn(fmt::format("{} has only {} to {}; its sums and means are of those days", year,
                         to_string(days.first, run.calendar()),
                         to_string(days.last, run.calendar())));
  }
}

void check_exported_baseline(const ingest::RunFolder& run, const ingest::RunFolder& baseline,
                             bool monthly, Log& log) {
  const std::string name = baseline.directory().string();
  check_baseline(run, baseline, log);
  if (monthly) require_months(baseline);
  std::vector<std::string> left_out;
  for (const int year : run.years()) {
    if (baseline.period(year) != run.period(year)) left_out.push_back(std::to_string(year));
  }
  if (left_out.size() == run.years().size()) {
    fail<InputError>("{}: covers the same days as {} in no year; run both for the same period",
                     name, run.directory().string());
  }
  if (!left_out.empty()) {
    log.warn(fmt::format("{}: covers other days of {}, so there is no difference for them", name,
                         list_some(left_out)));
  }
  for (const Variable& variable : run.variables()) {
    if (baseline.has(variable.name)) continue;
    log.warn(fmt::format("{}: has no {}, so there is no difference for it", name, variable.name));
  }
  if (baseline.record().frequency != run.record().frequency) {
    log.warn(name + ": has another output.frequency, which biases differences in counts of days");
  }
}

void warn_of_stale_exports(const ingest::RunFolder& run, const std::filesystem::path& folder,
                           Log& log) {
  std::error_code absent;
  const auto computed = last_write_time(run.directory() / pipeline::files::summary, absent);
  std::vector<std::string> stale;
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
    const std::filesystem::path kind = entry.path().extension();
    const bool is_export = kind == ".tif" || kind == ".csv" || kind == ".gpkg";
    if (is_export && entry.last_write_time(absent) < computed)
      stale.push_back(entry.path().filename());
  }
  if (stale.empty()) return;
  std::sort(stale.begin(), stale.end());
  log.warn(fmt::format(
      "{}: also holds files that are older than the run ({}); remove those of an earlier run",
      folder.string(), list_some(stale)));
}

}  // namespace aedescast::report
