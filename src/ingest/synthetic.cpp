#include "ingest/synthetic.h"

#include <cmath>
#include <numbers>
#include <numeric>

#include "core/fail.h"
#include "core/parallel.h"

namespace aedescast::ingest {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

/// A point of the world: 0 to 1 from west to east and from south to north.
struct Position {
  double x;
  double y;
};

enum class Draw : std::uint64_t { city_x, city_y, bump_x, bump_y, rain_phase, rain_amount };

/// From 0 to 1. A hash (SplitMix64's) and not a generator, so that days can be read in any order.
double uniform_draw(int seed, Draw purpose, int index) {
  std::uint64_t bits = static_cast<std::uint64_t>(seed) << 40U ^
                       static_cast<std::uint64_t>(purpose) << 32U ^
                       static_cast<std::uint32_t>(index);
  bits += 0x9e3779b97f4a7c15U;
  bits = (bits ^ bits >> 30U) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ bits >> 27U) * 0x94d049bb133111ebU;
  return static_cast<double>((bits ^ bits >> 31U) >> 11U) * 0x1p-53;
}

double gaussian_bump(Position at, Position centre, double radius) {
  const double distance = std::hypot(at.x - centre.x, at.y - centre.y) / radius;
  return std::exp(-distance * distance / 2);
}

bool is_sea(Position at) {
  return at.x < 0.42 - 0.36 * at.y + 0.05 * std::sin(9 * at.y) + 0.02 * std::sin(23 * at.y);
}

/// From about −1 to 1, before its mean is taken off.
double anomaly_shape(const SyntheticWorld& world, Position at) {
  const double gradient = 1 - 2 * at.y;
  double bumps = 0;
  for (int index = 0; index < 6; ++index) {
    const Position centre{uniform_draw(world.seed, Draw::bump_x, index),
                          uniform_draw(world.seed, Draw::bump_y, index)};
    bumps += (index % 2 == 0 ? 1 : -1) * gaussian_bump(at, centre, 0.15);
  }
  if (world.anomaly == SyntheticWorld::Anomaly::mixed) return (gradient + bumps) / 2;
  return world.anomaly == SyntheticWorld::Anomaly::gradient ? gradient : bumps;
}

/// The n-th city has 1/n of the density of the first, as real ones roughly do.
double people_per_km2(const SyntheticWorld& world, Position at) {
  double density = world.rural_density;
  for (int index = 0; index < world.cities; ++index) {
    Position centre{0.15 + 0.7 * uniform_draw(world.seed, Draw::city_x, index),
                    0.15 + 0.7 * uniform_draw(world.seed, Draw::city_y, index)};
    while (world.coast && is_sea({centre.x - 0.03, centre.y})) centre.x += 0.01;
    density += world.city_density / (index + 1) * gaussian_bump(at, centre, world.city_radius);
  }
  return density;
}

Grid synthetic_grid(const SyntheticWorld& world) {
  if (!world.region) {
    return plane_grid(static_cast<std::size_t>(world.cells), world.side_km / world.cells,
                      world.latitude, world.longitude);
  }
  const auto axis = [&](double from, double span) {
    const double cells = std::max(std::round(span / world.resolution), 1.0);
    const double step = span > 0 ? span / cells : world.resolution;
    return Axis{from + step / 2, step, static_cast<std::size_t>(cells)};
  };
  const Box& box = *world.region;
  const double width = std::min(box.east - box.west + (box.east < box.west ? 360 : 0), 360.0);
  const double west = box.west - 360 * std::floor((box.west + 180) / 360);
  return {axis(box.south, box.north - box.south), axis(west, width), std::nullopt};
}

Position position_of(const Grid& grid, std::size_t grid_cell) {
  const auto middle = [](std::size_t index, std::size_t count) {
    return (static_cast<double>(index) + 0.5) / static_cast<double>(count);
  };
  return {middle(grid_cell % grid.columns(), grid.columns()),
          middle(grid_cell / grid.columns(), grid.rows())};
}

Land synthetic_land(const SyntheticWorld& world) {
  constexpr std::size_t most_cells = 30'000'000;
  const Grid grid = synthetic_grid(world);
  if (grid.size() > most_cells) {
    fail<ConfigError>("synthetic: {} is more than {} cells; choose a coarser grid", grid.describe(),
                      most_cells);
  }
  std::vector<std::uint32_t> cells;
  for (std::uint32_t cell = 0; cell < grid.size(); ++cell) {
    if (!world.coast || !is_sea(position_of(grid, cell))) cells.push_back(cell);
  }
  return {grid, std::move(cells)};
}

class SyntheticSource : public Source {
 public:
  SyntheticSource(const SyntheticWorld& world, const Request& request)
      : world_(world), daily_range_(request.daily_range) {
    domain_.land = synthetic_land(world);
    domain_.period = {year_period(request.first_year.value(), domain_.calendar).first,
                      year_period(request.last_year.value() + 1, domain_.calendar).last};
    const Land& land = domain_.land;
    anomaly_ = people_ = rain_offset_ = land.field();
    for (std::size_t cell = 0; cell < land.size(); ++cell) {
      const Position at = position_of(land.grid(), land.cells()[cell]);
      people_[cell] = people_per_km2(world, at) * land.area_km2()[cell];
      if (!world.spatial) continue;
      anomaly_[cell] = world.anomaly_amplitude * anomaly_shape(world, at);
      rain_offset_[cell] = 0.3 * at.x + 0.2 * at.y;
    }
    const Field& area = land.area_km2();
    const double mean = std::inner_product(area.begin(), area.end(), anomaly_.begin(), 0.0) /
                        std::accumulate(area.begin(), area.end(), 0.0);
    for (double& degrees : anomaly_) degrees -= mean;
  }

  const Domain& domain() const override { return domain_; }
  Field people(int /*year*/) override { return people_; }

  void read(Day day, DayWeather& weather) override {
    const int number = day_of_year(day, domain_.calendar);
    const auto season = [&](double peak_day) {
      return world_.seasonal ? std::cos(full_turn * (number - peak_day) / 365) : 0;
    };
    const double mean = world_.mean_temperature + world_.amplitude * season(world_.peak_day);
    // Each day a band of rain lies somewhere else. Its amount is exponential, as real rain's is.
    const double band_start = uniform_draw(world_.seed, Draw::rain_phase, day);
    const double wet_mm = world_.mean_rain / world_.wet_day_share *
                          (1 + world_.rain_seasonality * season(world_.rain_peak_day)) *
                          -std::log1p(-uniform_draw(world_.seed, Draw::rain_amount, day));

    const std::size_t size = anomaly_.size();
    weather.temperature.resize(size);
    weather.precipitation.resize(size);
    weather.minimum.resize(daily_range_ ? size : 0);
    weather.maximum.resize(daily_range_ ? size : 0);
    for_each_block(size, [&](Block block) {
      for (std::size_t cell = block.begin; cell < block.end; ++cell) {
        const double phase = band_start + rain_offset_[cell];
        const bool wet = (phase < 1 ? phase : phase - 1) < world_.wet_day_share;
        weather.temperature[cell] = mean + anomaly_[cell];
        weather.precipitation[cell] = wet ? wet_mm : 0;
        if (!daily_range_) continue;
        weather.minimum[cell] = weather.temperature[cell] - world_.daily_range / 2;
        weather.maximum[cell] = weather.temperature[cell] + world_.daily_range / 2;
      }
    });
  }

 private:
  SyntheticWorld world_;
  bool daily_range_;
  Domain domain_;
  Field anomaly_;      ///< °C
  Field rain_offset_;  ///< how far along the path of the rain bands a cell lies, from 0 to ½
  Field people_;
};

}  // namespace

std::unique_ptr<Source> open_synthetic(const SyntheticWorld& world, const Request& request) {
  return std::make_unique<SyntheticSource>(world, request);
}

}  // namespace aedescast::ingest
