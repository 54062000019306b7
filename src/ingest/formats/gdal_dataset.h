#pragma once

#include "ingest/formats/dataset.h"

namespace aedescast::ingest {

/// Each band becomes a variable without dates.
std::shared_ptr<const Dataset> open_raster(const Origin& origin, bool is_tiff);

}  // namespace aedescast::ingest
