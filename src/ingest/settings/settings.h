#pragma once

#include "core/settings/table.h"
#include "ingest/csv/observations.h"
#include "ingest/file_inputs.h"
#include "ingest/site/site.h"
#include "ingest/synthetic.h"

namespace aedescast::ingest {

/// Reads a TOML file as editors save it. Throws ConfigError.
Document read_document(const std::filesystem::path& path);

// Each of these adds the keys of its struct.
void describe(SettingsTable& table, FileInputs& input);
void describe(SettingsTable& table, ObservationFile& file);
void describe(SettingsTable& table, SiteInput& site);
void describe(SettingsTable& table, SyntheticWorld& world);

/// Adds the keys for dates, numbers, encodings, sheets and rows under `format.table`.
void describe(SettingsTable& table, CsvFormat& format);

void describe_temperature_unit(SettingsTable& table, const std::string& key, TemperatureUnit& unit,
                               const std::string& help);

void describe_rain_unit(SettingsTable& table, const std::string& key, RainUnit& unit,
                        const std::string& help);

/// Adds `decimal_mark`, `encoding` and `sheet` alone, for files that hold no dates.
void describe_undated_format(SettingsTable& table, CsvFormat& format);

}  // namespace aedescast::ingest
