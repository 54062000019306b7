#include "report/maps/map_viewer.h"

#include <fmt/format.h>

#include <numeric>

#include "core/text.h"
#include "report/assets.h"
#include "report/charts/chart_parts.h"
#include "report/escape.h"
#include "report/maps/map_packing.h"
#include "report/wording.h"

namespace aedescast::report {
namespace {

constexpr std::size_t most_border_points = 50'000;

constexpr double tallest_map = 430;  ///< pixels

/// All layers if they are then large enough to read. Else the fewest that keep a map within
/// `tallest_map`, in rows that are evenly filled.
std::size_t layers_per_row(std::size_t layers, double layer_aspect) {
  const double width_in_one_row = full_page_width / static_cast<double>(layers);
  if (std::min(width_in_one_row, width_in_one_row / layer_aspect) > 200) return layers;
  const auto needed =
      static_cast<std::size_t>(std::ceil(full_page_width / (tallest_map * layer_aspect)));
  const std::size_t rows = (layers + needed - 1) / needed;
  return (layers + rows - 1) / rows;
}

std::string border_json(const Border& border) {
  return fmt::format(R"({{"name":{},"path":"{}"}})", json_string(fit_text(border.name, 400, 12)),
                     svg_path(border));
}

std::string borders_json(std::span<const Region> regions, const Grid& grid) {
  const std::vector<Border> borders = borders_on_map(regions, grid, most_border_points);
  return fmt::format(R"({{"units":{},"width":{},"opacity":{},"regions":{}}})", border_units,
                     border_width(borders), border_opacity, json_list(borders, border_json));
}

std::string layer_json(const MapLayer& layer, const std::vector<std::string>& frames,
                       double width) {
  std::vector<Colour> palette(256);
  for (std::size_t i = 0; i < palette.size(); ++i) {
    palette[i] = layer.scale.colour_at(static_cast<double>(i) / 255);
  }
  const auto tick_json = [&](const Tick& tick) {
    return fmt::format(R"({{"position":{:.4f},"text":{}}})", layer.scale.position(tick.value),
                       json_string(tick.text));
  };
  return fmt::format(
      R"({{"name":"{}","title":{},"units":{},"low":{},"high":{},"logarithmic":{},"palette":{},)"
      R"("borderColour":"{}","ticks":{},"frames":{}}})",
      layer.variable.name, json_string(layer.title), json_string(layer.units), layer.scale.low,
      layer.scale.high, layer.scale.logarithmic,
      json_list(palette, [](Colour colour) { return json_string(to_hex(colour)); }),
      to_hex(border_colour(layer.scale.ramp)), json_list(layer.ticks(width), tick_json),
      json_list(frames, [](const std::string& packed) { return '"' + packed + '"'; }));
}

std::string grid_json(const Grid& grid) {
  return fmt::format(R"({{"rows":{},"columns":{},"south":{},"west":{},"height":{},"width":{}}})",
                     grid.rows(), grid.columns(), grid.latitude.edge(0), grid.longitude.edge(0),
                     grid.latitude.step, grid.longitude.step);
}

/// Where the slider starts: at the most dengue, or else at the most of the first layer.
std::size_t busiest_frame(const MapFrames& maps) {
  auto layer = std::find_if(maps.layers.begin(), maps.layers.end(),
                            [](const MapLayer& one) { return one.variable.name == "prevalence"; });
  if (layer == maps.layers.end()) layer = maps.layers.begin();
  std::vector<double> totals;
  for (const std::vector<float>& frame : layer->frames.front()) {
    totals.push_back(std::inner_product(frame.begin(), frame.end(), maps.people[0].begin(), 0.0));
  }
  return static_cast<std::size_t>(std::max_element(totals.begin(), totals.end()) - totals.begin());
}

std::string viewer_caption(const MapFrames& maps) {
  const std::string blocks =
      maps.block_side > 1 ? fmt::format(" over blocks of {0} × {0} cells", maps.block_side) : "";
  return fmt::format(
      "The maps show {} means{}, rounded for display. Each colour scale is the same for all dates. "
      "Grey is outside the run, and where nobody lives there is no dengue.",
      frequency_name(maps.frequency), blocks);
}

}  // namespace

std::string map_viewer_scripts(MapFrames maps, const ShownRuns& shown,
                               std::span<const Region> regions, std::size_t most_bytes) {
  const std::size_t border_bytes =
      std::min(borders_json(regions, maps.land.grid()).size(), most_bytes / 2);
  const PackedMaps packed = pack_maps(maps, most_bytes - border_bytes);

  const double layer_aspect = maps.aspect() * static_cast<double>(shown.folders.size());
  const std::size_t abreast = layers_per_row(maps.layers.size(), layer_aspect);
  const double layer_width = std::min((full_page_width + 20) / static_cast<double>(abreast) - 20,
                                      1.25 * tallest_map * layer_aspect);
  std::vector<std::string> layers;
  for (std::size_t i = 0; i < maps.layers.size(); ++i) {
    layers.push_back(layer_json(maps.layers[i], packed.frames[i], layer_width));
  }
  const auto date_json = [&](Period days) { return json_string(readable(days, shown.calendar())); };
  return fmt::format(
      R"(<script id=map-data type="application/json">{{"grid":{},"aspect":{},"abreast":{},)"
      R"("layerWidth":{:.0f},"sea":"{}","caption":{},"runs":{},"dates":{},"firstDate":{},)"
      R"("borders":{},"topCode":{},"land":"{}","layers":[{}]}}</script>)"
      "\n<script type=module>{}</script>\n",
      grid_json(maps.land.grid()), maps.aspect(), abreast, layer_width, to_hex(sea_colour),
      json_string(viewer_caption(maps)), json_list(shown.names, json_string),
      json_list(maps.periods, date_json), busiest_frame(maps),
      borders_json(regions, maps.land.grid()), packed.top_code, packed.land, join(layers, ","),
      map_script);
}

}  // namespace aedescast::report
