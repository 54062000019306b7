#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/table.h"
#include "report/charts/chart.h"

// Lines from tables that have a row for each interval, with its `start` and `end` dates.
namespace aedescast::report {

/// The first and the last day of each row, as day numbers for an axis of dates.
std::pair<std::vector<double>, std::vector<double>> interval_ends(const Table& table);

std::vector<double> interval_middles(const Table& table);

/// A line that breaks where the intervals leave out more than a month.
Series interval_series(std::string name, const Table& table, std::string_view column, Mark mark,
                       std::size_t colour);

/// Counts in black: points, or a line where they are too many.
Series observed_series(const Table& table, std::string_view column);

/// The median and the 50 and 90% intervals of a table of quantiles.
Chart fan_chart(std::string title, std::string label, const Table& quantiles);

}  // namespace aedescast::report
