#include "ingest/table_survey.h"

#include <fmt/format.h>

#include <cmath>

#include "core/text.h"
#include "ingest/csv/counts/count_names.h"
#include "ingest/csv/counts/count_table.h"
#include "ingest/csv/counts/layout.h"
#include "ingest/csv/counts/places.h"
#include "ingest/input_summary.h"
#include "ingest/site/weather_rows.h"

namespace aedescast::ingest {
namespace {

Observed kind_of_counts(const Csv& csv, ObservationFile file) {
  const Observed given = file.kind;
  for (const Observed kind : {given, Observed::eggs, Observed::adults}) {
    file.kind = kind;
    if (find_counts(csv, file)) return kind;
  }
  return given;
}

bool is_weather_of_one_place(const Csv& csv, const ObservationFile& file) {
  return CovariateColumns(csv, file).has_weather() &&
         layout_of(csv, file) == CountLayout::automatic &&
         csv.groups(named_place_columns(csv, file.place_column)).first_rows.size() == 1;
}

void warn_of_implausible_means(const std::vector<PanelRow>& rows, const SiteInput& site, Log& log) {
  constexpr double any_climate = 45;  // °N
  const Land land(plane_grid(1, 1, site.latitude.value_or(any_climate), site.longitude));
  InputSummary summary(land);
  for (const PanelRow& row : rows) {
    const double rain = row.precipitation / row.days.days();
    for (Day day = row.days.first; day <= row.days.last; ++day) {
      if (!std::isnan(row.temperature)) summary.add_temperature({&row.temperature, 1});
      if (!std::isnan(rain)) summary.add_rain({&rain, 1});
    }
  }
  for (const std::string& doubt : summary.doubts()) log.warn(doubt);
}

}  // namespace

bool names_table(const std::filesystem::path& path) {
  return is_one_of(to_lower(path.extension().string()),
                   {".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"});
}

TableSurvey survey_table(ObservationFile counts, const std::string& region, const SiteInput& site,
                         bool as_site, Log& log) {
  if (!as_site) {
    Csv csv = open_count_table(counts, log);
    counts.kind = kind_of_counts(csv, counts);
    if (!is_weather_of_one_place(csv, counts)) {
      return {"counts of " + std::string(name_of(counts.kind)),
              read_counts(std::move(csv), counts, {.region = region}, table_calendar, log)};
    }
  }
  PanelPlace place;
  int whole_days = 0;
  for (const WeatherRow& row : read_weather_rows(open_site_table(site, log), site, false, log)) {
    place.rows.push_back({row.days, no_value, row.mean, row.rain, no_value});
    if (!std::isnan(row.mean + row.rain)) whole_days += row.days.days();
  }
  const int days = place.rows.back().days.last - place.rows.front().days.first + 1;
  if (whole_days < days) {
    log.warn(
        fmt::format("{}: {} of {} days lack a temperature or rain; a run fills gaps of up to "
                    "input.max_gap_days",
                    site.weather.string(), days - whole_days, days));
  }
  warn_of_implausible_means(place.rows, site, log);
  return {"a site's weather", {{std::move(place)}, {}}};
}

}  // namespace aedescast::ingest
