#include "report/shown_runs.h"

#include <fmt/format.h>

#include "pipeline/outputs.h"
#include "report/wording.h"

namespace aedescast::report {

double ShownRuns::years_to_average() const {
  double count = 0;
  for (const Period part : years()) {
    const Period year = year_period(to_date(part.first, calendar()).year, calendar());
    count += static_cast<double>(part.days()) / year.days();
  }
  return std::max(count, 1.0);
}

std::string ShownRuns::incidence_label() const {
  return years_to_average() > 1 ? "infections per 100,000 a year" : "infections per 100,000";
}

std::string ShownRuns::per_area() const {
  const double hectares = run().reference_area_ha();
  return hectares == 1 ? "per hectare" : fmt::format("per {} hectares", readable(hectares));
}

ShownRuns open_shown_runs(const std::filesystem::path& directory,
                          const std::optional<std::filesystem::path>& baseline, Log& log) {
  ShownRuns shown;
  shown.days = shown.folders.emplace_back(directory, pipeline::all_variables()).period();
  shown.names.push_back(folder_name(directory));
  if (!baseline) return shown;

  const ingest::RunFolder& other = shown.folders.emplace_back(*baseline, pipeline::all_variables());
  check_baseline(shown.run(), other, log);
  const std::string name = folder_name(*baseline);
  shown.names.push_back(name == shown.names[0] || name == "baseline" ? "baseline"
                                                                     : name + " (baseline)");
  if (other.period() != shown.days) {
    shown.days = intersect(shown.days, other.period());
    log.warn(fmt::format("{}: covers other days, so both runs are shown for {} only",
                         baseline->string(), readable(shown.days, shown.calendar())));
  }
  for (const Variable& variable : shown.run().variables()) {
    if (other.has(variable.name)) continue;
    log.warn(fmt::format("{}: has no {}, so that is left out of the maps and regions",
                         baseline->string(), variable.name));
  }
  return shown;
}

std::string folder_name(const std::filesystem::path& directory) {
  return (absolute(directory) / "").lexically_normal().parent_path().filename().string();
}

}  // namespace aedescast::report
