#pragma once

#include "core/table.h"
#include "forecast/score/scored_maps.h"
#include "ingest/csv/presence.h"

namespace aedescast::forecast {

struct PresenceSettings {
  ingest::PresenceFile file;
};

void describe(SettingsTable& table, PresenceSettings& settings);

/// The records of mosquitoes and of dengue. Throws ConfigError or InputError.
std::vector<ingest::PresenceRecords> load_presence(const PresenceSettings& settings, Log& log);

/// For each species that has both records and maps, a row for each of its maps and then for
/// temperature and people alone. Throws InputError if there is no such species.
Table score_presence(const ScoredMaps& maps, std::span<const ingest::PresenceRecords> records,
                     Log& log);

}  // namespace aedescast::forecast
