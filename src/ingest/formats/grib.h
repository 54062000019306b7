#pragma once

#include <gdal.h>

#include <vector>

#include "ingest/formats/dataset.h"

namespace aedescast::ingest {

/// A variable, and the band that holds each of its steps.
struct BandGroup {
  VariableHeader variable;
  std::vector<GDALRasterBandH> bands;
};

/// Sorts the messages of an open GRIB file by parameter and level. `blank` has their grid.
std::vector<BandGroup> group_grib_messages(const Origin& origin, GDALDatasetH file,
                                           const VariableHeader& blank);

/// GDAL silently drops a last message that is cut short. This throws InputError.
void check_grib_ending(const Origin& origin);

}  // namespace aedescast::ingest
