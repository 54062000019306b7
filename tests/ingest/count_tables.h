#pragma once

#include <fmt/format.h>

#include "aedescast/core/error.h"
#include "ingest/csv/panel.h"
#include "support/files.h"

namespace aedescast::ingest {

/// For tests that write a table of counts and read it back.
class CountTables : public testing::Test {
 protected:
  Panel panel(const std::string& csv) {
    file.path = scratch.write("counts.csv", csv);
    return read_panel(file, table_calendar, log);
  }

  /// Each row as "place first last value".
  static std::vector<std::string> rows_of(const Panel& read) {
    std::vector<std::string> lines;
    for (const PanelPlace& place : read.places) {
      for (const PanelRow& row : place.rows) {
        lines.push_back(fmt::format("{}{}{} {} {}", place.name, place.name.empty() ? "" : " ",
                                    to_string(row.days.first, table_calendar),
                                    to_string(row.days.last, table_calendar), row.value));
      }
    }
    return lines;
  }
  std::vector<std::string> rows(const std::string& csv) { return rows_of(panel(csv)); }

  std::string error(const std::string& csv) {
    return test::error_from<InputError>([&] { panel(csv); });
  }

  test::Scratch scratch;
  ObservationFile file;
  Log log;
};

}  // namespace aedescast::ingest
