#pragma once

#include "command.h"
#include "output/gis/regions.h"

namespace aedescast::cli {

/// Adds --regions, --name-field, --layer and --whole-cells to a command's options.
std::vector<Option> with_region_options(std::vector<Option> options, std::string regions_help);

/// What those options say, if --regions was given.
std::optional<output::RegionSource> region_source(const Invocation& invocation);

}  // namespace aedescast::cli
