#include <cmath>

#include "companion/companion.h"
#include "companion/folder.h"
#include "companion/result_names.h"
#include "core/fail.h"
#include "output/staged_file.h"

namespace aedescast::companion {
namespace {

/// A flag may replace a file's temperature in either scale, but a file must make up its mind.
void refuse_both_scales(const Document& document, const std::string& stem) {
  const Assignment* fahrenheit = document.find(stem + "_f");
  const Assignment* celsius = document.find(stem + "_c");
  if (fahrenheit != nullptr && celsius != nullptr &&
      fahrenheit->typed.has_value() == celsius->typed.has_value()) {
    fail<ConfigError>("{}: {} and {} are both set; keep one", celsius->origin, celsius->key,
                      fahrenheit->key);
  }
}

model::TemperatureCourse temperature_course_of(const HostVectorSettings& settings, Log& log) {
  // Calendar months differ in length by this much.
  constexpr double slack_months = 0.1;
  const ingest::TemperatureSeries series = ingest::read_temperature_series(settings.series, log);
  model::TemperatureCourse course{series.months, series.celsius};
  for (double& temperature : course.fahrenheit) temperature = model::to_fahrenheit(temperature);

  // The last row stands for as long as the others do on average.
  const auto rows = static_cast<double>(series.months.size());
  double covered = series.months.back() * rows / (rows - 1);
  const double whole_years = 12 * std::round(covered / 12);
  if (std::abs(covered - whole_years) < slack_months && whole_years > series.months.back())
    covered = whole_years;

  const std::string file = settings.series.file.string();
  if (settings.series_repeats) {
    check_series_length(rows * settings.model.months / covered,
                        "the time between the temperatures");
    course.period = covered;
    log.note(fmt::format("{}: the temperatures repeat every {:.4g} months", file, covered));
  } else if (covered + slack_months < settings.model.months) {
    fail<InputError>(
        "{}: covers {:.4g} of the {:g} months; shorten host_vector.months, or set "
        "host_vector.temperature_repeats = true",
        file, covered, settings.model.months);
  }
  return course;
}

Table host_vector_series(const model::HostVectorCourse& course) {
  Table table{{columns::month}, {}};
  table.columns.insert(table.columns.end(), model::host_vector_names.begin(),
                       model::host_vector_names.end());
  for (std::size_t step = 0; step < course.months.size(); ++step) {
    auto& row = table.rows.emplace_back(1, course.months[step]);
    row.insert(row.end(), course.states[step].begin(), course.states[step].end());
  }
  return table;
}

Table host_vector_summary(const model::HostVectorCourse& course) {
  Table table{{"compartment", "minimum", columns::maximum, "end", columns::end_share}, {}};
  for (std::size_t i = 0; i < model::host_vector_names.size(); ++i) {
    table.rows.push_back({std::string(model::host_vector_names[i]), course.minimum[i],
                          course.maximum[i], course.states.back()[i], course.end_share(i)});
  }
  return table;
}

}  // namespace

HostVectorResults run_host_vector(const Document& document, bool overwrite, Log& log,
                                  const Progress& progress) {
  const auto all = read_settings<WithFolder<HostVectorSettings>>(document);
  const auto& [settings, directory] = all;
  refuse_both_scales(document, "host_vector.temperature");
  refuse_both_scales(document, "host_vector.optimum");
  check_series_length(settings.model.months / settings.model.step_months,
                      "host_vector.step_months");
  const auto lock =
      claim_companion_folder(directory, {files::timeseries, files::compartments, "run.toml"},
                             {settings.series.file}, overwrite, log);

  model::HostVectorParameters parameters = settings.model;
  std::vector<std::string> unused;
  if (!settings.series.file.empty()) {
    parameters.temperature = temperature_course_of(settings, log);
    unused = {"host_vector.temperature_f", "host_vector.temperature_c"};
    for (const std::string& key : unused) {
      if (document.find(key) != nullptr)
        log.warn(key + " is not used, since host_vector.temperature_file is set");
    }
  }
  const model::HostVectorCourse course = model::solve_host_vector(parameters, progress);

  HostVectorResults results{directory, host_vector_summary(course)};
  output::write_csv(directory / files::timeseries, host_vector_series(course));
  output::write_csv(directory / files::compartments, results.compartments);
  output::write_file(directory / "run.toml", companion_record(all, unused));
  return results;
}

}  // namespace aedescast::companion
