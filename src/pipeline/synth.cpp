#include "pipeline/synth.h"

#include <list>

#include "core/fail.h"
#include "ingest/results/year_files.h"
#include "output/netcdf/map_writer.h"
#include "output/result_folder.h"
#include "pipeline/inputs.h"

namespace aedescast::pipeline {
namespace {

struct WeatherFile {
  Variable variable;  ///< its name also starts the file's
  Field DayWeather::*values;
};

std::vector<WeatherFile> weather_files(bool daily_range) {
  const auto renamed = [](const char* output, const char* name, const char* long_name) {
    Variable described = *find_output(output);
    described.name = name;
    described.long_name = long_name;
    return described;
  };

  std::vector<WeatherFile> files{
      {renamed("temperature", "t2m", "daily mean temperature"), &DayWeather::temperature},
      {renamed("precipitation", "tp", "total precipitation"), &DayWeather::precipitation}};
  if (!daily_range) return files;
  files.push_back(
      {renamed("temperature", "tmin", "daily minimum temperature"), &DayWeather::minimum});
  files.push_back(
      {renamed("temperature", "tmax", "daily maximum temperature"), &DayWeather::maximum});
  return files;
}

}  // namespace

std::vector<std::string> write_synthetic_inputs(const Config& config, const RunOptions& options,
                                                Log& log, const Progress& progress) {
  if (config.source != SourceKind::synthetic) {
    fail<ConfigError>("synthetic: the configuration has no such table; add a line '[synthetic]'");
  }
  const std::unique_ptr<ingest::Source> source = open_source(config, log);
  const auto& [land, calendar] = std::tie(source->domain().land, source->domain().calendar);
  const Period period = run_period(config.run, source->domain(), log);
  const std::vector<Period> years = time_steps(period, Frequency::yearly, calendar);
  const std::vector<WeatherFile> files = weather_files(config.mosquito.diurnal);
  const OutputSettings& settings = config.output;

  std::vector<std::string> names;
  for (const Period days : years) {
    const int year = to_date(days.first, calendar).year;
    names.push_back(ingest::year_file_name("pop", year));
    for (const WeatherFile& file : files)
      names.push_back(ingest::year_file_name(file.variable.name, year));
  }
  output::refuse_existing_results(settings.directory, names, options.overwrite);

  // Without the folder, so that the files tell nothing of the machine that made them.
  Config recorded = config;
  recorded.output.directory.clear();
  const output::Provenance provenance{options.command_line, {}, to_toml(recorded)};
  auto name = names.begin();
  DayWeather weather;
  for (const Period days : years) {
    output::MapContents contents{"Synthetic input, not observations",
                                 {},
                                 days,
                                 calendar,
                                 Frequency::yearly,
                                 1,
                                 settings.compression,
                                 settings.significant_bits};
    const Field people = source->people(to_date(days.first, calendar).year);
    output::MapWriter(settings.directory / *name++, land, contents, provenance, &people)
        .finish("")
        .commit();

    contents.frequency = Frequency::daily;
    std::list<output::MapWriter> maps;
    for (const WeatherFile& file : files) {
      contents.variables = {file.variable};
      maps.emplace_back(settings.directory / *name++, land, contents, provenance);
    }
    for (Day day = days.first; day <= days.last; ++day) {
      source->read(day, weather);
      auto file = files.begin();
      for (output::MapWriter& map : maps) {
        map.add(day, 0, weather.*(file++->values));
        map.flush();
      }
      if (progress) progress((day + 1.0 - period.first) / period.days(), to_string(day, calendar));
    }
    for (output::MapWriter& map : maps) map.finish("").commit();
  }
  return names;
}

}  // namespace aedescast::pipeline
