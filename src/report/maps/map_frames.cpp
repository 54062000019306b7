#include "report/maps/map_frames.h"

#include <fmt/format.h>

#include "ingest/results/period_reader.h"
#include "report/maps/blocks.h"
#include "report/wording.h"

namespace aedescast::report {
namespace {

constexpr std::size_t most_frames = 400;  ///< more than a slider has places for

std::vector<MapLayer> empty_layers(const ShownRuns& shown) {
  std::vector<MapLayer> layers;
  const auto add = [&](std::string_view name, const char* title, const std::string& units) {
    if (shown.all_have(name)) layers.push_back({shown.run().variable(name), title, units});
  };
  add("adults", "Adult mosquitoes", "females " + shown.per_area());
  add("suitability", "Suitability", "for mosquitoes, from 0 to 1");
  add("prevalence", "Prevalence", "share of people infectious");
  add("temperature", "Temperature", "°C");
  add("r0", "R0", "dengue spreads above 1");
  add("vaccination_rate", "Vaccination", "share of the susceptible a day");
  return layers;
}

std::vector<Period> periods_of(const ShownRuns& shown, Frequency frequency) {
  std::vector<Period> periods;
  for (const Period year : shown.years()) {
    for (const Period part : time_steps(year, frequency, shown.calendar())) periods.push_back(part);
  }
  return periods;
}

/// Gives up days for weeks and months before it gives up cells, but keeps the seasons if it can.
Blocks plan_frames(const ShownRuns& shown, std::size_t most_values, MapFrames& maps) {
  const Land& cells = shown.run().land();
  const std::size_t across = std::max(cells.grid().rows(), cells.grid().columns());
  maps.block_side = least_block_side(cells.grid());
  Blocks blocks(cells, maps.block_side);
  const auto too_many = [&] {
    return maps.layers.size() * shown.folders.size() * maps.periods.size() * blocks.land().size() >
           most_values;
  };

  using enum Frequency;
  std::size_t runs_too_coarse = shown.folders.size();
  for (const Frequency frequency : {daily, weekly, monthly, yearly}) {
    for (const ingest::RunFolder& run : shown.folders) {
      if (frequency_name(frequency) == run.record().frequency) --runs_too_coarse;
    }
    maps.frequency = frequency;
    maps.periods = periods_of(shown, frequency);
    if (runs_too_coarse > 0 || maps.periods.size() > most_frames) continue;
    if (frequency == monthly || !too_many()) break;
  }
  while (too_many() && maps.block_side < across) blocks = Blocks(cells, ++maps.block_side);
  return blocks;
}

bool by_people(const MapLayer& layer) {
  return layer.variable.over_space == OverSpace::mean_by_people;
}

void fit_scale(MapLayer& layer) {
  ValueRange range;
  for (const auto& run : layer.frames) {
    for (const auto& frame : run) {
      for (const float value : frame) range.add(value);
    }
  }
  layer.scale = scale_for(layer.variable, range);
  if (layer.scale.logarithmic) layer.units += ", log scale";
}

}  // namespace

std::vector<Tick> MapLayer::ticks(double width) const {
  const ChartAxis axis{
      "", scale.logarithmic ? Scale::log : Scale::linear, {}, scale.low, scale.high};
  std::vector<Tick> marks =
      fit_axis(axis, {}, Reach::data,
               scale.logarithmic ? 6 : std::clamp(static_cast<int>(width / 40), 6, 10))
          .ticks;
  if (variable.name == "r0" && scale.centre) {
    // The threshold goes first, so that others make room for it.
    const auto same = std::find_if(marks.begin(), marks.end(),
                                   [&](const Tick& tick) { return tick.value == *scale.centre; });
    const Tick centre = same != marks.end() ? *same : Tick{*scale.centre, readable(*scale.centre)};
    marks.insert(marks.begin(), centre);
  }

  std::vector<Tick> kept;
  for (const Tick& tick : marks) {
    const auto collides = [&](const Tick& other) {
      const double apart =
          width * std::abs(scale.position(tick.value) - scale.position(other.value));
      const bool at_end =
          std::min(scale.position(other.value), 1 - scale.position(tick.value)) < 0.05;
      return apart < text_width(tick.text + other.text, 12) * (at_end ? 0.65 : 0.5) + 3;
    };
    if (std::none_of(kept.begin(), kept.end(), collides)) kept.push_back(tick);
  }
  return kept;
}

double map_aspect(const Grid& grid) {
  const double middle = (grid.latitude.edge(0) + grid.latitude.edge(grid.rows())) / 2;
  const double width = grid.cell_width_km(middle) * static_cast<double>(grid.columns());
  // A strip one cell wide is stretched until it can be seen.
  return std::clamp(width / (grid.cell_height_km() * static_cast<double>(grid.rows())), 0.25, 6.0);
}

std::size_t least_block_side(const Grid& grid) {
  constexpr std::size_t most_blocks_across = 720;
  return (std::max(grid.rows(), grid.columns()) + most_blocks_across - 1) / most_blocks_across;
}

void MapFrames::coarsen() {
  const Blocks blocks(land, 2);
  for (MapLayer& layer : layers) {
    for (std::size_t run = 0; run < layer.frames.size(); ++run) {
      for (std::vector<float>& frame : layer.frames[run]) {
        frame =
            blocks.means({frame.begin(), frame.end()}, by_people(layer) ? people[run] : area_km2);
      }
    }
  }
  for (Field& counts : people) counts = blocks.sums(counts);
  area_km2 = blocks.sums(area_km2);
  land = blocks.land();
  block_side *= 2;
}

MapFrames read_map_frames(const ShownRuns& shown, std::size_t most_values,
                          const Progress& progress) {
  MapFrames maps;
  maps.layers = empty_layers(shown);
  const Blocks blocks = plan_frames(shown, most_values, maps);
  const Field& cell_area = shown.run().land().area_km2();
  maps.land = blocks.land();
  maps.area_km2 = blocks.sums(cell_area);

  const auto all_days =
      static_cast<double>(shown.folders.size() * maps.layers.size()) * shown.days.days();
  double days_read = 0;
  for (const ingest::RunFolder& run : shown.folders) {
    Field people;
    for (MapLayer& layer : maps.layers) layer.frames.emplace_back();
    for (const Period days : shown.years()) {
      const int year = to_date(days.first, run.calendar()).year;
      people = run.population(year);
      for (MapLayer& layer : maps.layers) {
        ingest::PeriodReader scan(run, layer.variable, days);
        for (const Period part : time_steps(days, maps.frequency, run.calendar())) {
          progress(days_read / all_days, fmt::format("{} {}", layer.variable.name, year));
          // A lone cell keeps its value even if nobody lives in it.
          const bool weigh_people = by_people(layer) && maps.block_side > 1;
          layer.frames.back().push_back(
              blocks.means(scan.read(part), weigh_people ? people : cell_area));
          days_read += part.days();
        }
      }
    }
    maps.people.push_back(blocks.sums(people));
  }
  for (MapLayer& layer : maps.layers) fit_scale(layer);
  return maps;
}

}  // namespace aedescast::report
