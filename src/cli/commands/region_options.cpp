#include "commands/region_options.h"

#include "core/fail.h"

namespace aedescast::cli {

std::vector<Option> with_region_options(std::vector<Option> options, std::string regions_help) {
  options.push_back({"--regions", "FILE", std::move(regions_help)});
  options.push_back({"--name-field", "NAME", "The field that names the regions"});
  options.push_back({"--layer", "NAME", "The layer of regions, where the file has several"});
  options.push_back({"--whole-cells", "", "Count partly covered cells in full, as on a coast"});
  return options;
}

std::optional<ingest::RegionSource> region_source(const Invocation& invocation) {
  if (const auto path = invocation.value("--regions")) {
    return ingest::RegionSource{*path, invocation.value("--name-field").value_or(""),
                                invocation.value("--layer").value_or(""),
                                invocation.has("--whole-cells")};
  }
  for (const char* option : {"--name-field", "--layer", "--whole-cells"}) {
    if (invocation.has(option)) fail<ConfigError>("{}: needs polygons; add --regions FILE", option);
  }
  return std::nullopt;
}

}  // namespace aedescast::cli
