#include "ingest/settings/settings.h"

namespace aedescast::ingest {

void describe(SettingsTable& table, ObservationFile& file) {
  table.path("observations.path", file.path, "CSV of counts at one place, a row an interval");
  table.choice("observations.kind", file.kind, {"cases", "eggs", "adults"},
               "What was counted; it is held against infections, eggs_laid or adults");
  table.text("observations.date_column", file.date_column,
             "Header of the dates, where it is none of the usual ones");
  table.text(
      "observations.end_column", file.end_column,
      "Header of each interval's last day, if the file has them; the dates are then first days");
  table.text("observations.value_column", file.value_column,
             "Header of the counts, where it is none of the usual ones");
  table.choice(
      "observations.dated_by", file.dated_by, {"auto", "first_day", "last_day"},
      "Which end of its interval a date is; auto is the first for cases, the last for traps");
  table.integer("observations.interval_days", file.interval_days, "days", {0, 366},
                "Length of every interval; 0 takes it from the dates");
  describe(table, file.format);
}

}  // namespace aedescast::ingest
