#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "aedescast/core/error.h"
#include "ingest/csv/counts/count_names.h"
#include "ingest/csv/counts/count_table.h"
#include "ingest/csv/read_sheet.h"
#include "ingest/site/weather_rows.h"

// An input is the text of a table. It is read as counts and as weather, and no file is touched.
namespace aedescast::ingest {
namespace {

/// Rows that are read are in order, never overlap, and hold nothing below zero.
template <class Row>
void check_rows(const std::vector<Row>& rows, double Row::*amount) {
  if (rows.empty()) std::abort();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].days.empty() || rows[i].*amount < 0) std::abort();
    if (i > 0 && rows[i].days.first <= rows[i - 1].days.last) std::abort();
  }
}

void try_table(const std::string& text, bool as_weather) {
  Log log;
  ObservationFile file;
  if (text.ends_with("\n\n")) file.format.year = 2020;
  try {
    Csv csv(split_into_cells({text, ""}, "table", file.format), counts_name(file), log);
    if (as_weather) return check_rows(read_weather_rows(csv, {}, false, log), &WeatherRow::rain);
    for (const PanelPlace& place :
         read_counts(std::move(csv), file, {}, table_calendar, log).places) {
      check_rows(place.rows, &PanelRow::value);
    }
  } catch (const InputError&) {  // a refusal is a right answer
  }
}

}  // namespace
}  // namespace aedescast::ingest

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(reinterpret_cast<const char*>(data), size);
  for (const bool as_weather : {false, true}) aedescast::ingest::try_table(text, as_weather);
  return 0;
}
