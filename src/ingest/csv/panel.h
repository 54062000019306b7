#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/calendar.h"
#include "core/log.h"
#include "ingest/csv/observations.h"

namespace aedescast::ingest {

/// One interval at one place. NaN stands for what the table does not give.
struct PanelRow {
  Period days;
  double value;          ///< what was counted
  double temperature;    ///< °C, the interval's mean
  double precipitation;  ///< mm over the interval
  double population;     ///< people
};

struct PanelPlace {
  std::string name;                ///< empty if the table has no column of places
  std::optional<double> latitude;  ///< °N
  std::vector<PanelRow> rows;      ///< in order of time, and never overlapping
};

/// Counts by place and interval, with the weather that stands beside them.
struct Panel {
  std::vector<PanelPlace> places;     ///< in the file's order; there is at least one
  std::map<Day, std::string> labels;  ///< each interval's time as the file spells it, by first day
};

/// Which part of a table of counts is wanted.
struct CountRequest {
  std::string region = {};  ///< empty: every place
  bool one_place = false;   ///< refuses a table of several if `region` is empty
  bool covariates = true;   ///< weather, people and latitude; columns that are not read cannot fail
};

/// Reads a table of counts, long or wide, or a line list, onto the days of `calendar`. Rows without
/// a count are kept. Throws InputError.
Panel read_panel(const ObservationFile& file, Calendar calendar, Log& log,
                 const CountRequest& request = {});

}  // namespace aedescast::ingest
