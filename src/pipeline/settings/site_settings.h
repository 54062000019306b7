#pragma once

#include "ingest/site/site.h"
#include "pipeline/settings/table.h"

namespace aedescast::pipeline {

/// Adds the keys of `[input.site]`.
void describe(SettingsTable& table, ingest::SiteInput& site);

/// Adds `date_order` and `decimal_mark` under `format.table`.
void describe(SettingsTable& table, ingest::CsvFormat& format);

void describe_temperature_unit(SettingsTable& table, const std::string& key,
                               ingest::TemperatureUnit& unit, const std::string& help);

/// Adds `decimal_mark` alone, for files that hold no dates.
void describe_decimal_mark(SettingsTable& table, ingest::CsvFormat& format);

}  // namespace aedescast::pipeline
