#include "report/export/export.h"

#include "commands/region_options.h"
#include "core/fail.h"
#include "core/text.h"

namespace aedescast::cli {
namespace {

void export_action(const Invocation& invocation) {
  report::ExportRequest request{invocation.operand, invocation.value("--baseline"),
                                region_source(invocation), invocation.has("--monthly")};
  if (const auto text = invocation.value("--season-adults")) {
    request.season_adults = parse_number(*text).value_or(0);
    if (request.season_adults <= 0) {
      fail<ConfigError>("--season-adults {}: not a positive number; give females a hectare", *text);
    }
  }
  fmt::print("{}\n", report::export_run(request, invocation.log, invocation.progress).string());
}

const Registration export_command({
    .name = "export",
    .group = Group::look,
    .summary = "Write GeoTIFF maps, and totals by region, into DIR/gis",
    .operand = {"DIR", "The folder of a run"},
    .options = with_region_options(
        {{"--monthly", "", "Twelve bands a map, and a row a month in regions.csv"},
         {"--baseline", "OTHER_DIR", "Also write the differences from the run in this folder"},
         {"--season-adults", "N", "Females a hectare from which a day is in season; default 100"}},
        "Polygons to total by, in any format and CRS that GDAL reads"),
    .action = export_action,
});

}  // namespace
}  // namespace aedescast::cli
