#include "ingest/people/raster.h"

#include <algorithm>

#include "core/fail.h"
#include "ingest/formats/tiles.h"
#include "ingest/people/projected.h"

namespace aedescast::ingest {
namespace {

/// Up to this many cells, counts are read beyond the grid too, to say how many people are there.
constexpr std::size_t most_cells_to_count = 20'000'000;

/// Where each stored row and column of a raster in degrees falls on the run's grid.
class DegreeRaster {
 public:
  DegreeRaster(const VariableHeader& variable, const Grid& grid)
      : rows_(variable.rows), columns_(variable.columns) {
    const Layout& layout = *variable.layout;
    const Grid& own = layout.grid;
    auto by_row = overlap_rows(grid, own.latitude);
    auto by_column = overlap_columns(grid, own.longitude);
    for (std::size_t i = 0; i < own.rows(); ++i) {
      rows_[layout.rows[i]] = {std::move(by_row[i]), own.latitude.centre(i), own.cell_area_km2(i)};
    }
    for (std::size_t i = 0; i < own.columns(); ++i) {
      columns_[layout.columns[i]] = {std::move(by_column[i]), own.longitude.centre(i), 1};
    }
  }

  bool reaches_grid(const Window& window) const {
    const auto any_overlap = [](std::span<const Line> lines) {
      return std::any_of(lines.begin(), lines.end(),
                         [](const Line& line) { return !line.overlaps.empty(); });
    };
    return any_overlap(std::span(rows_).subspan(window.first_row, window.rows)) &&
           any_overlap(std::span(columns_).subspan(window.first_column, window.columns));
  }

  void regrid(const Window& window, std::span<const double> values, Regridding& regridding) const {
    for (std::size_t i = 0; i < window.rows; ++i) {
      const Line& row = rows_[window.first_row + i];
      for (std::size_t j = 0; j < window.columns; ++j) {
        const Line& column = columns_[window.first_column + j];
        const double value = values[i * window.columns + j];
        if (std::isnan(value) || column.area == 0) continue;
        regridding.add({row.overlaps, column.overlaps, row.area, row.centre, column.centre}, value);
      }
    }
  }

 private:
  struct Line {
    std::vector<Overlap> overlaps;
    double centre = 0;
    double area = 0;  ///< of a row's cells; for a column 1, or 0 if it repeats the first
  };

  std::vector<Line> rows_;
  std::vector<Line> columns_;
};

/// Calls `work` with the raster in the form that suits it.
template <class Work>
void with_placed_raster(const Origin& origin, const VariableHeader& variable, const Grid& grid,
                        const Work& work) {
  if (variable.layout) return work(DegreeRaster(variable, grid));
  work(ProjectedRaster(origin, variable, grid));
}

void convert_people(const ChosenVariable& chosen, double scale, std::span<double> values) {
  constexpr double rounding = 1e-3;
  for (double& value : values) {
    if (value < -rounding) {
      fail<InputError>(
          "{}: {} holds {:g}, and its values cannot be negative; declare it as the "
          "no-data value, with gdal_edit.py -a_nodata or ncatted",
          chosen.origin.label(), chosen.variable().name, value);
    }
    value = value < 0 ? 0 : value * scale;
  }
}

}  // namespace

void check_overlaps(const Origin& origin, const VariableHeader& variable, const Grid& grid) {
  with_placed_raster(origin, variable, grid, [&](const auto& raster) {
    if (raster.reaches_grid({0, 0, variable.rows, variable.columns})) return;
    fail<InputError>(
        "{}: its grid{} does not overlap the weather's ({}); use a population file "
        "for that area",
        origin.label(), variable.layout ? " (" + variable.layout->grid.describe() + ")" : "",
        grid.describe());
  });
}

bool regrid_raster(const ChosenVariable& chosen, std::size_t step, PeopleUnit unit,
                   Regridding& regridding) {
  const VariableHeader& variable = chosen.variable();
  const bool counts_all =
      !unit.is_density && variable.rows * variable.columns <= most_cells_to_count;
  bool saw_all = true;
  with_placed_raster(chosen.origin, variable, regridding.grid(), [&](const auto& raster) {
    const auto wanted = [&](const Window& window) {
      const bool is_wanted = counts_all || raster.reaches_grid(window);
      saw_all = saw_all && is_wanted;
      return is_wanted;
    };
    for_each_tile(*chosen.dataset, chosen.index, step, wanted,
                  [&](const Window& window, std::span<double> values) {
                    convert_people(chosen, unit.scale, values);
                    raster.regrid(window, values, regridding);
                  });
  });
  return saw_all;
}

}  // namespace aedescast::ingest
