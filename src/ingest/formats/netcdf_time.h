#pragma once

#include <memory>
#include <string>

#include "ingest/formats/netcdf_header.h"
#include "ingest/formats/variable.h"

namespace aedescast::ingest {

/// Dates, or the reason why there are none.
struct DecodedTime {
  std::shared_ptr<const TimeAxis> axis;
  std::string refusal;
};

DecodedTime decode_time(const NetcdfHeader& file, const NetcdfHeader::Entry& coordinate);

}  // namespace aedescast::ingest
