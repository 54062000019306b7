#pragma once

#include "ingest/regions/zoning.h"
#include "report/export/map_files.h"

namespace aedescast::report {

/// Writes the run's indices of establishment, if it has any: year by year, as their mean, and as
/// the change from a baseline, with the people in each range. `baseline` and `zoning` may be null.
void export_establishment(MapFolder& maps, const ingest::RunFolder* baseline,
                          const ingest::Zoning* zoning, Log& log);

}  // namespace aedescast::report
