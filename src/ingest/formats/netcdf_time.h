#pragma once

#include <memory>
#include <string>

#include "ingest/formats/netcdf_header.h"
#include "ingest/formats/variable_header.h"

namespace aedescast::ingest {

/// Dates, or the reason why there are none.
struct DecodedTime {
  std::shared_ptr<const TimeAxis> axis;
  std::string refusal;
};

/// GPW has no time axis. It lists the years of its first rasters in the variable's name, as in
/// "Population Count, v4.11 (2000, 2005): 30 arc-minutes". Null if there is no such list.
std::shared_ptr<const TimeAxis> years_listed_in(const std::string& name);

DecodedTime decode_time(const NetcdfHeader& file, const NetcdfHeader::Entry& coordinate);

}  // namespace aedescast::ingest
