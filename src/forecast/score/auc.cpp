#include "forecast/score/auc.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/statistics.h"

namespace aedescast::forecast {
namespace {

constexpr std::size_t density_bands = 25;

/// From 0.01 people a km² to 10,000. The outer bands take all beyond.
std::size_t density_band(double people_per_km2) {
  const double band = 4 * std::log10(std::max(people_per_km2, 0.01) / 0.01);
  return std::min(static_cast<std::size_t>(band), density_bands - 1);
}

}  // namespace

double auc(const Field& map, std::span<const std::size_t> present, const Field& background) {
  std::vector<double> found;
  for (const std::size_t cell : present) found.push_back(map[cell]);
  std::ranges::sort(found);
  double wins = 0;
  double weight = 0;
  for (std::size_t cell = 0; cell < background.size(); ++cell) {
    const auto [tied, higher] = std::equal_range(found.begin(), found.end(), map[cell]);
    wins +=
        background[cell] * static_cast<double>((found.end() - tied) + (found.end() - higher)) / 2;
    weight += background[cell];
  }
  return weight > 0 && !found.empty() ? wins / (weight * static_cast<double>(found.size()))
                                      : no_value;
}

Field equally_peopled_land(const Field& land_km2, const Field& people_per_km2,
                           std::span<const std::size_t> present) {
  std::array<double, density_bands> records{};
  std::array<double, density_bands> area_km2{};
  for (const std::size_t cell : present) ++records.at(density_band(people_per_km2[cell]));
  for (std::size_t cell = 0; cell < land_km2.size(); ++cell) {
    area_km2.at(density_band(people_per_km2[cell])) += land_km2[cell];
  }
  Field weights = land_km2;
  for (std::size_t cell = 0; cell < weights.size(); ++cell) {
    const std::size_t band = density_band(people_per_km2[cell]);
    if (weights[cell] > 0) weights[cell] *= records.at(band) / area_km2.at(band);
  }
  return weights;
}

}  // namespace aedescast::forecast
