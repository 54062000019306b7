#pragma once

#include "ingest/formats/dataset.h"

namespace aedescast::ingest {

/// Messages of one parameter, level and grid become the steps of one variable. Call it through
/// `open_dataset`. The path need not exist once it has returned.
std::shared_ptr<const Dataset> open_grib(const std::filesystem::path& path,
                                         const std::string& label);

}  // namespace aedescast::ingest
