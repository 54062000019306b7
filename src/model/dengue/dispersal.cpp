#include "model/dengue/dispersal.h"

#include <algorithm>
#include <cmath>

namespace aedescast::model {
namespace {

double mean_poleward_degrees(const Land& land, const Field& people) {
  double moment = 0;
  double total = 0;
  for (std::size_t cell = 0; cell < land.size(); ++cell) {
    moment += people[cell] * std::abs(land.latitude(cell));
    total += people[cell];
  }
  return total > 0 ? moment / total : 0;
}

/// Leaves out the cell itself, whose exact share is added afterwards. The FFT's rounding then
/// scales with the neighbours' weights, and cannot swamp a cell that is nearly empty.
Convolution::Kernel kernel_to_others(const Land& land, const Field& people, const Mobility& p) {
  const double height = land.grid().cell_height_km() / p.dispersal_scale;
  const double width =
      land.grid().cell_width_km(mean_poleward_degrees(land, people)) / p.dispersal_scale;
  return [=, power = p.dispersal_power](std::size_t rows, std::size_t columns) {
    const double north = height * static_cast<double>(rows);
    const double east = width * static_cast<double>(columns);
    return rows + columns == 0 ? 0 : std::pow(1 + north * north + east * east, -power);
  };
}

}  // namespace

Dispersal::Extent Dispersal::weighted_extent(const Land& land, const Field& weight) {
  std::size_t south = land.grid().rows();
  std::size_t west = land.grid().columns();
  std::size_t north = 0;
  std::size_t east = 0;
  for (std::size_t cell = 0; cell < land.size(); ++cell) {
    if (weight[cell] <= 0) continue;
    south = std::min(south, land.row(cell));
    north = std::max(north, land.row(cell));
    west = std::min(west, land.column(cell));
    east = std::max(east, land.column(cell));
  }
  if (land.grid().circles_globe()) return {south, north - south + 1, 0, land.grid().columns()};
  return {south, north - south + 1, west, east - west + 1};
}

template <class Visit>
Convolution::RowAccess Dispersal::over_row(Visit visit) const {
  return [this, visit](std::size_t extent_row, Convolution::Row values) {
    const std::size_t row = extent_.first_row + extent_row;
    const std::size_t origin = row * land_.grid().columns() + extent_.first_column;
    for (std::size_t cell = land_.row_start(row); cell < land_.row_start(row + 1); ++cell) {
      if (weight_[cell] > 0) visit(cell, values[land_.cells()[cell] - origin]);
    }
  };
}

Dispersal::Dispersal(const Land& land, Field weight, const Field& people, const Mobility& mobility)
    : land_(land),
      weight_(std::move(weight)),
      extent_(weighted_extent(land, weight_)),
      to_other_cells_(extent_.rows, extent_.columns, land.grid().circles_globe(),
                      kernel_to_others(land, people, mobility)),
      per_destination_(land.field()) {
  to_other_cells_.apply(
      over_row([&](std::size_t cell, Convolution::Complex& value) { value = weight_[cell]; }),
      over_row([&](std::size_t cell, const Convolution::Complex& around) {
        per_destination_[cell] = 1 / (weight_[cell] + std::max(around.real(), 0.0));
      }));
}

void Dispersal::apply(Field& first, Field& second, double share) {
  using Complex = Convolution::Complex;
  to_other_cells_.apply(over_row([&](std::size_t cell, Complex& leaving) {
                          leaving = Complex(first[cell], second[cell]) * per_destination_[cell];
                        }),
                        over_row([&](std::size_t cell, const Complex& from_others) {
                          const double staying =
                              1 - share + share * weight_[cell] * per_destination_[cell];
                          const Complex arriving = share * weight_[cell] * from_others;
                          first[cell] = staying * first[cell] + std::max(arriving.real(), 0.0);
                          second[cell] = staying * second[cell] + std::max(arriving.imag(), 0.0);
                        }));
}

}  // namespace aedescast::model
