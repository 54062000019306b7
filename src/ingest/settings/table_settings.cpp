#include "ingest/settings/settings.h"

namespace aedescast::ingest {

void describe(SettingsTable& table, CsvFormat& format) {
  table.choice(format.table + ".date_order", format.date_order, {"auto", "dmy", "mdy", "ymd"},
               "Order of day, month and year, if the table's dates could be read in several ways");
  table.choice(format.table + ".weeks", format.weeks, {"auto", "iso", "mmwr", "january"},
               "How weeks are numbered: iso weeks start on Monday, mmwr weeks on Sunday, and "
               "january weeks every seven days from 1 January");
  table.integer(format.table + ".year", format.year, "", {0, 9999},
                "Year of the table's weeks or months, if it names none; 0 leaves it unset");
  table.texts(format.table + ".select", format.select,
              R"(Conditions that a row must meet to be read, each like "disease=dengue")");
  describe_undated_format(table, format);
}

void describe_temperature_unit(SettingsTable& table, const std::string& key, TemperatureUnit& unit,
                               const std::string& help) {
  table.choice(key, unit, {"auto", "celsius", "fahrenheit", "kelvin", "tenths"}, help);
}

void describe_rain_unit(SettingsTable& table, const std::string& key, RainUnit& unit,
                        const std::string& help) {
  table.choice(
      key, unit,
      {"auto", "mm", "cm", "m", "inches", "tenths", "mm/day", "m/day", "mm/hour", "kg m-2 s-1"},
      help);
}

void describe_undated_format(SettingsTable& table, CsvFormat& format) {
  table.choice(format.table + ".decimal_mark", format.decimal_mark, {"auto", "point", "comma"},
               "Decimal mark, if the table's numbers could be read with either");
  table.text(format.table + ".encoding", format.encoding,
             R"(Encoding of a CSV that is not Unicode, such as "CP874" or "Big5")");
  table.text(format.table + ".sheet", format.sheet,
             "Sheet of a workbook to read; if unset, the largest");
}

}  // namespace aedescast::ingest
