#include "report/districts/district_section.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/text.h"
#include "pipeline/outputs.h"
#include "report/assets.h"
#include "report/escape.h"
#include "report/maps/borders.h"
#include "report/wording.h"

namespace aedescast::report {
namespace {

std::string dates_in_words(Period days) { return readable(days, Calendar::standard); }

std::string json_number(double value) {
  return std::isfinite(value) ? fmt::format("{:.7g}", value) : "null";
}

std::string estimate_json(const Estimate& one) {
  return fmt::format(R"({{"quantiles":{},"threshold":{},"chance":{}}})",
                     json_list(one.quantiles, json_number), json_number(one.threshold),
                     json_number(one.exceedance));
}

std::string period_json(Period days) {
  return fmt::format(R"({{"first":{},"last":{},"text":{}}})", days.first, days.last,
                     json_string(dates_in_words(days)));
}

std::string outlook_layer_json(const OutlookLayer& layer) {
  const auto district_json = [](const DistrictForecast& one) {
    return fmt::format(R"({{"location":{},"coming":{},"whole":{},"past":{},"pastThresholds":{}}})",
                       json_string(one.location), json_list(one.coming, estimate_json),
                       estimate_json(one.whole), json_list(one.past, json_number),
                       json_list(one.past_thresholds, json_number));
  };
  const pipeline::Output* output = layer.counted ? nullptr : pipeline::find_output(layer.variable);
  const std::vector<double> breaks = layer.class_breaks(false);
  return fmt::format(
      R"({{"variable":{},"title":{},"counted":{},"summed":{},"breaks":{},"colours":{},"past":{},)"
      R"("coming":{},"horizon":{},"districts":{}}})",
      json_string(layer.variable),
      json_string(output != nullptr
                      ? fmt::format("Modelled {}: {}", output->name, output->long_name)
                      : "Chance of an outbreak"),
      layer.counted, layer.summed, json_list(breaks, json_number),
      json_list(class_colours(breaks.size()), [](Colour one) { return json_string(to_hex(one)); }),
      json_list(layer.past, period_json), json_list(layer.coming, period_json),
      period_json(layer.horizon()), json_list(layer.districts, district_json));
}

std::string outlines_json(std::span<const Region> regions) {
  if (regions.empty()) return "null";
  // Each region is turned to lie near the first, for countries on the date line.
  Box box = bounds(regions.front());
  for (const Region& region : regions) {
    const Box one = bounds(region);
    const double turn = 360 * std::round((box.west + box.east - one.west - one.east) / 720);
    box = {std::min(box.west, one.west + turn), std::min(box.south, one.south),
           std::max(box.east, one.east + turn), std::max(box.north, one.north)};
  }
  const double width = box.east - box.west;
  const double height = box.north - box.south;
  const Grid frame{{box.south + height / 2, height, 1}, {box.west + width / 2, width, 1}, {}};
  const auto outline_json = [](const Border& border) {
    return fmt::format(R"({{"location":{},"path":"{}"}})", json_string(border.name),
                       svg_path(border));
  };
  return fmt::format(R"({{"units":{},"aspect":{:.4g},"outlines":{}}})", border_units,
                     width / height * std::cos(radians(frame.latitude.first)),
                     json_list(borders_on_map(regions, frame, 200'000), outline_json));
}

/// What was counted a year before the coming intervals, if all of that is known.
double total_a_year_before(const OutlookLayer& layer) {
  double total = 0;
  for (const Period days : layer.coming) {
    const Day then = (days.first + days.last) / 2 - 365;
    const auto step = std::find_if(layer.past.begin(), layer.past.end(),
                                   [&](Period past) { return past.contains(then); });
    if (step == layer.past.end()) return no_value;
    for (const DistrictForecast& one : layer.districts) {
      total += one.past[static_cast<std::size_t>(step - layer.past.begin())];
    }
  }
  return total;
}

/// To three significant digits, since a forecast knows no more.
std::string about(double value) {
  return in_words(parse_number(fmt::format("{:.3g}", value)).value_or(no_value));
}

std::vector<Headline> outlook_headlines(const OutlookLayer& layer) {
  const Estimate total = layer.total.value_or(Estimate{});
  std::vector<Headline> headlines{
      {about(total.median()),
       fmt::format("{} {}, {}", layer.variable, layer.counted ? "expected" : "modelled",
                   dates_in_words(layer.horizon())),
       fmt::format("{} between {} and {}",
                   layer.counted ? "With a chance of 90%," : "With 90% of earlier years' weather,",
                   about(total.quantiles.front()), about(total.quantiles.back()))}};
  if (!layer.counted) return headlines;
  if (const double before = total_a_year_before(layer); !std::isnan(before)) {
    headlines.push_back({in_words(before), layer.variable + " in the same period a year before"});
  }
  const auto likely = std::count_if(
      layer.districts.begin(), layer.districts.end(),
      [](const DistrictForecast& district) { return district.whole.exceedance >= 0.5; });
  if (layer.districts.size() > 1) {
    headlines.push_back({fmt::format("{} of {}", likely, layer.districts.size()),
                         "districts are likely to have an outbreak",
                         "A chance of 50% or more that the period's total passes their threshold"});
  }
  headlines.push_back({dates_in_words(layer.past.back()), "is the latest count that was used"});
  return headlines;
}

}  // namespace

std::string title_of(const DistrictOutlook& outlook) {
  const OutlookLayer& layer = outlook.layers.front();
  return fmt::format("Outlook for {}, {}",
                     layer.counted && layer.variable == "cases" ? "dengue" : layer.variable,
                     dates_in_words(layer.horizon()));
}

void add_district_section(Page& page, const DistrictOutlook& outlook) {
  const OutlookLayer& first = outlook.layers.front();
  page.section("Outlook");
  page.headlines(outlook_headlines(first));
  const auto label_json = [](const auto& entry) {
    return fmt::format("[{},{}]", json_string(entry.first), json_string(entry.second));
  };
  page.markup(fmt::format(
      "<div id=outlook><noscript>The map and the charts need JavaScript.</noscript></div>\n"
      R"(<script id=outlook-data type="application/json">{{"map":{},"labels":{},"layers":{}}})"
      "</script>\n<script type=module>{}{}</script>\n",
      outlines_json(outlook.borders.regions), json_list(outlook.labels(), label_json),
      json_list(outlook.layers, outlook_layer_json), fan_chart_script, outlook_script));
  page.paragraph(
      first.counted
          ? "An outbreak here means a count above the threshold: the upper edge of the endemic "
            "channel, which is drawn from the district's own counts at that time of year in "
            "earlier "
            "years. Where counts are usually near zero, a few cases pass it, so read the chance "
            "together with the number expected."
          : "No counts were given, so these are the model's own figures. Their range shows only "
            "how "
            "much the weather matters, and leaves out the model's error, which is usually larger.");
}

void add_district_table(Page& page, const DistrictOutlook& outlook) {
  const OutlookLayer& layer = outlook.layers.front();
  if (layer.districts.size() < 2) return;
  Table table{{"District", "Expected " + layer.variable, "Low (5%)", "High (95%)"}, {}};
  if (layer.counted)
    table.columns.insert(table.columns.end(), {"Threshold", "Chance above it (%)"});
  const auto labels = outlook.labels();
  std::vector<double> mapped;
  for (const DistrictForecast& one : layer.districts) mapped.push_back(layer.mapped(one.whole));
  for (const std::size_t i : largest_first(mapped)) {
    const Estimate& whole = layer.districts[i].whole;
    table.rows.push_back({labels.at(layer.districts[i].location), whole.median(),
                          whole.quantiles.front(), whole.quantiles.back(), whole.threshold,
                          std::round(100 * whole.exceedance)});
    table.rows.back().resize(table.columns.size());
  }
  page.section("The whole period by district");
  page.table(table, dates_in_words(layer.horizon()) + ". Click a heading to sort by it.");
}

}  // namespace aedescast::report
