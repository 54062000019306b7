#include "ingest/formats/layout.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace aedescast::ingest {
namespace {

/// How far a coordinate may be from its place, in cells. Gaussian latitudes stay within this.
constexpr double drift_allowed = 0.05;

/// The nearest number of few decimals, if that is within the tolerance.
double snap_to_decimal(double value, double tolerance) {
  for (const double scale : {1.0, 1e1, 1e2, 1e3, 1e4}) {
    const double rounded = std::round(value * scale) / scale;
    if (std::abs(rounded - value) <= tolerance) return rounded + 0.0;  // never −0
  }
  return value;
}

/// Into −180…180, where 180 itself becomes −180.
double wrap_longitude(double longitude) {
  return snap_to_decimal(longitude - 360 * std::floor((longitude + 180 + 1e-9) / 360), 1e-9);
}

/// Whether the step from the last column round to the first is like the others.
bool closes_on_itself(const Axis& longitude) {
  return std::abs(longitude.edge(longitude.size) - longitude.edge(0) - 360) <
         drift_allowed * longitude.step;
}

struct FittedAxis {
  Axis axis;
  std::vector<std::uint32_t> order;
};

/// A single point gets a step of 0.
std::optional<FittedAxis> fit_axis(std::span<const double> values) {
  std::vector<std::uint32_t> order(values.size());
  std::iota(order.begin(), order.end(), 0U);
  std::stable_sort(order.begin(), order.end(),
                   [&](auto a, auto b) { return values[a] < values[b]; });
  constexpr double float_error = 1.6e-5;  // half the spacing of floats near 360
  const double first = snap_to_decimal(values[order.front()], float_error);
  if (values.size() == 1) return FittedAxis{{first, 0, 1}, order};

  const double span = snap_to_decimal(values[order.back()], float_error) - first;
  const Axis axis{first, snap_to_decimal(span / static_cast<double>(values.size() - 1), 1e-12),
                  values.size()};
  if (axis.step < 1e-6) return std::nullopt;
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (std::abs(values[order[i]] - axis.centre(i)) > drift_allowed * axis.step) {
      return std::nullopt;
    }
  }
  return FittedAxis{axis, std::move(order)};
}

std::optional<FittedAxis> fit_longitudes(std::span<const double> values) {
  if (auto fitted = fit_axis(values)) return fitted;
  // A region across the seam, such as 350…359, 0…10, is even once its lower part has gone round.
  const auto [lowest, highest] = std::minmax_element(values.begin(), values.end());
  std::vector<double> turned(values.begin(), values.end());
  for (double& value : turned) value += value < (*lowest + *highest) / 2 ? 360 : 0;
  return fit_axis(turned);
}

/// Starts a grid in −180…180, and one that circles the globe as far west as it can.
void start_in_the_west(Layout& layout) {
  Axis& axis = layout.grid.longitude;
  const bool repeats_first_column =
      axis.size > 1 && std::abs(axis.centre(axis.size - 1) - axis.first - 360) < axis.step / 100;
  if (repeats_first_column) layout.columns.resize(--axis.size);

  std::size_t start = 0;
  if (closes_on_itself(axis)) {
    for (std::size_t i = 1; i < axis.size; ++i) {
      if (wrap_longitude(axis.centre(i)) < wrap_longitude(axis.centre(i - 1))) start = i;
    }
  }
  std::rotate(layout.columns.begin(), layout.columns.begin() + std::ptrdiff_t(start),
              layout.columns.end());
  axis.first = wrap_longitude(axis.centre(start));
}

}  // namespace

std::optional<Layout> fit_layout(std::span<const double> latitudes,
                                 std::span<const double> longitudes,
                                 std::optional<double> lone_step) {
  const auto within = [](std::span<const double> values, double bound) {
    return !values.empty() && std::all_of(values.begin(), values.end(),
                                          [&](double value) { return std::abs(value) <= bound; });
  };
  if (!within(latitudes, 90.001) || !within(longitudes, 720)) return std::nullopt;
  auto rows = fit_axis(latitudes);
  auto columns = fit_longitudes(longitudes);
  if (!rows || !columns) return std::nullopt;

  Layout layout{{rows->axis, columns->axis, {}}, std::move(rows->order), std::move(columns->order)};
  constexpr double era5_land_step = 0.1;
  const double known_step = lone_step.value_or(std::max(rows->axis.step, columns->axis.step));
  layout.cell_size_is_guessed = known_step == 0;
  for (Axis* axis : {&layout.grid.latitude, &layout.grid.longitude}) {
    if (axis->size == 1) axis->step = layout.cell_size_is_guessed ? era5_land_step : known_step;
  }
  start_in_the_west(layout);
  return layout;
}

std::optional<Layout> crop(const Grid& grid, const Box& box) {
  Layout part{grid, {}, {}};
  for (std::uint32_t row = 0; row < grid.rows(); ++row) {
    if (box.contains(grid.latitude.centre(row), box.west)) part.rows.push_back(row);
  }
  for (std::uint32_t column = 0; column < grid.columns(); ++column) {
    if (box.contains(box.south, grid.longitude.centre(column))) part.columns.push_back(column);
  }
  if (part.rows.empty() || part.columns.empty()) return std::nullopt;

  const auto before_seam = std::adjacent_find(part.columns.begin(), part.columns.end(),
                                              [](auto a, auto b) { return b != a + 1; });
  if (before_seam != part.columns.end()) {
    if (!closes_on_itself(grid.longitude)) return std::nullopt;
    std::rotate(part.columns.begin(), before_seam + 1, part.columns.end());
  }
  part.grid.latitude.first = snap_to_decimal(grid.latitude.centre(part.rows.front()), 1e-9);
  part.grid.latitude.size = part.rows.size();
  part.grid.longitude.first = wrap_longitude(grid.longitude.centre(part.columns.front()));
  part.grid.longitude.size = part.columns.size();
  return part;
}

}  // namespace aedescast::ingest
