#pragma once

#include "command.h"
#include "ingest/regions/read_regions.h"

namespace aedescast::cli {

/// Adds --regions, --name-field, --layer and --whole-cells to a command's options.
std::vector<Option> with_region_options(std::vector<Option> options, std::string regions_help);

/// What those options say, if --regions was given.
std::optional<ingest::RegionSource> region_source(const Invocation& invocation);

}  // namespace aedescast::cli
