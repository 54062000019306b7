#include "report/export/export.h"

#include "commands/region_options.h"
#include "core/fail.h"
#include "core/text.h"
#include "forecast/result_names.h"
#include "ingest/results/run_folder.h"
#include "report/export/export_forecast.h"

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
  if (report::holds_forecast(request.directory)) {
    if (!ingest::RunFolder::holds_run(request.directory)) {
      if (request.baseline || request.monthly) {
        fail<ConfigError>(
            "{}: needs the maps of a run, and {} has a forecast; leave the option out",
            request.baseline ? "--baseline" : "--monthly", invocation.operand);
      }
      fmt::print(
          "{}\n",
          report::export_forecast(request.directory, request.regions, invocation.log).string());
      return;
    }
    // Beside a run, any polygons that were given are the run's.
    if (exists(request.directory / forecast::files::forecast_regions)) {
      report::export_forecast(request.directory, {}, invocation.log);
    }
  }
  fmt::print("{}\n", report::export_run(request, invocation.log, invocation.progress).string());
}

const Registration export_command({
    .name = "export",
    .group = Group::look,
    .summary = "Write maps, totals by region and forecasts by district into DIR/gis",
    .operand = {"DIR", "The folder of a run or a forecast"},
    .options = with_region_options(
        {{"--monthly", "",
          "Give each map a band for each month, and regions.csv a row for each month"},
         {"--baseline", "OTHER_DIR", "Also write the differences from the run in this folder"},
         {"--season-adults", "N",
          "Adult females a hectare that a day needs to count as in season; the default is 100"}},
        "File of polygons, such as districts, to total the results by"),
    .action = export_action,
});

}  // namespace
}  // namespace aedescast::cli
