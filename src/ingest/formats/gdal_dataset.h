#pragma once

#include "ingest/formats/dataset.h"

namespace aedescast::ingest {

/// Messages of one parameter and level become the steps of one variable.
std::shared_ptr<const Dataset> open_grib(const Origin& origin);

/// Each band becomes a variable without dates.
std::shared_ptr<const Dataset> open_raster(const Origin& origin, bool is_tiff);

}  // namespace aedescast::ingest
