#include "report/export/export_forecast.h"

#include <fmt/format.h>

#include "core/fail.h"
#include "forecast/result_names.h"
#include "output/gis/geopackage.h"
#include "output/staged_file.h"
#include "report/districts/district_outlook.h"
#include "report/export/qgis_style.h"

namespace aedescast::report {
namespace {

/// A row for each polygon that has a forecast: the whole horizon, then each interval in columns
/// that end in its lead.
Table forecast_attributes(const OutlookLayer& layer, const DistrictOutlook& outlook) {
  Table table{{forecast::columns::location, "name"}, {}};
  for (std::size_t lead = 0; lead <= layer.coming.size(); ++lead) {
    for (const char* name : {"start", "end", "median", "q05", "q95", "threshold", "exceedance"}) {
      table.columns.push_back(lead == 0 ? name : fmt::format("{}_{}", name, lead));
    }
  }
  std::map<std::string, const DistrictForecast*> by_location;
  for (const DistrictForecast& one : layer.districts) by_location[one.location] = &one;
  for (std::size_t i = 0; i < outlook.borders.regions.size(); ++i) {
    const DistrictForecast* district = by_location[outlook.borders.regions[i].name];
    if (district == nullptr) continue;
    auto& row = table.rows.emplace_back();
    row = {district->location, outlook.borders.labels[i]};
    const auto add = [&](Period days, const Estimate& one) {
      row.insert(row.end(),
                 {to_string(days.first, Calendar::standard),
                  to_string(days.last, Calendar::standard), one.median(), one.quantiles.front(),
                  one.quantiles.back(), one.threshold, one.exceedance});
    };
    add(layer.horizon(), district->whole);
    for (std::size_t lead = 0; lead < layer.coming.size(); ++lead) {
      add(layer.coming[lead], district->coming[lead]);
    }
  }
  return table;
}

}  // namespace

bool holds_forecast(const std::filesystem::path& directory) {
  std::error_code unreadable;
  return exists(directory / forecast::files::forecast, unreadable) ||
         exists(directory / forecast::files::forecast_totals, unreadable);
}

std::filesystem::path export_forecast(const std::filesystem::path& directory,
                                      const std::optional<ingest::RegionSource>& regions,
                                      Log& log) {
  const DistrictOutlook outlook = read_district_outlook(directory, regions, log);
  if (outlook.layers.empty()) {
    fail<InputError>(
        "{}: the forecast has no districts; make it with --regions, or open {} in a GIS",
        directory.string(), forecast::files::forecast_maps);
  }
  if (outlook.borders.regions.empty()) {
    fail<InputError>("{}: the forecast has no polygons to map; give them with --regions",
                     directory.string());
  }
  std::filesystem::path folder = directory / "gis";
  for (const OutlookLayer& layer : outlook.layers) {
    const std::string name = layer.counted ? "forecast" : "forecast_" + layer.variable;
    output::write_geopackage(folder / (name + ".gpkg"), outlook.borders.regions,
                             forecast_attributes(layer, outlook));
    const std::vector<double> breaks = layer.class_breaks(true);
    output::write_file(folder / (name + ".qml"),
                       qgis_polygon_style(layer.counted ? "exceedance" : "median", breaks,
                                          class_colours(breaks.size())));
  }
  return folder;
}

}  // namespace aedescast::report
