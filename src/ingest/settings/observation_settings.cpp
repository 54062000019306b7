#include "ingest/settings/settings.h"

namespace aedescast::ingest {

void describe(SettingsTable& table, ObservationFile& file) {
  table.path("observations.path", file.path,
             "Table of counts at one place or many: a CSV file or a workbook");
  table.choice("observations.kind", file.kind, {"cases", "eggs", "adults"},
               "What was counted; cases are compared with the model's infections, eggs with "
               "eggs_laid, and adults with adults");
  const auto column = [&](const std::string& key, std::string& field, const std::string& what) {
    table.text("observations." + key, field,
               "Header of the " + what + ", where it is none of the usual ones");
  };
  column("date_column", file.date_column, "dates");
  table.text(
      "observations.end_column", file.end_column,
      "Header of each interval's last day, if the file has them; the dates are then first days");
  column("value_column", file.value_column, "counts");
  column("place_column", file.place_column, "places");
  column("temperature_column", file.temperature_column, "mean temperatures");
  column("precipitation_column", file.precipitation_column, "rain");
  column("population_column", file.population_column, "numbers of people");
  describe_temperature_unit(table, "observations.temperature_unit", file.temperature_unit,
                            "Unit of the table's temperatures; auto takes the header's, or else "
                            "kelvin or °C by their size");
  describe_rain_unit(table, "observations.precipitation_unit", file.precipitation_unit,
                     "Unit of the table's rain; auto takes the header's, or else mm in each "
                     "interval, unless that would be implausibly dry");
  table.choice("observations.layout", file.layout,
               {"auto", "long", "times_across", "places_across", "line_list"},
               "Whether the table has a row for each place and interval, a column for each "
               "interval, a column for each place, or a row for each case");
  table.choice("observations.cumulative", file.cumulative, {"auto", "no", "yes"},
               "Whether the counts are running totals; auto goes by the header");
  table.choice("observations.absent", file.absent, {"gap", "zero"},
               "What an interval stands for if it has no row, an empty cell or a dash");
  table.choice("observations.repeats", file.repeats, {"refuse", "sum"},
               "What to do with several rows of one place and interval, such as age groups");
  table.choice("observations.dated_by", file.dated_by, {"auto", "first_day", "last_day"},
               "Whether a date is the first or the last day of its interval; auto takes the first "
               "for cases and the last for traps");
  table.integer("observations.interval_days", file.interval_days, "days", {0, 366},
                "Length of every interval; 0 takes it from the dates");
  describe(table, file.format);
}

}  // namespace aedescast::ingest
