#pragma once

#include "core/calendar.h"
#include "support/weather_files.h"

/// One weather series, and files of it in the usual dialects. Days count from 1970, and the cell at
/// 10°N 76°E is sea.
namespace aedescast::test {

/// 1 March 2021.
inline constexpr Day sample_start = 18'687;

double sample_celsius(Day day, double latitude, double longitude);
double sample_millimetres(Day day, double latitude, double longitude);

/// Temperature is 4 °C below the day's mean at 02:00, and 4 °C above it at 14:00.
inline constexpr double sample_amplitude = 4;

/// t2m in °C and tp in mm, stamped with their own day.
GriddedFile daily_file(Day first = sample_start, std::size_t days = 6);

enum class Product { era5, era5_land };

/// t2m in kelvin and tp in metres, from 00:00 of the first day up to and with 00:00 after the last.
/// Times are hours since 1970.
GriddedFile hourly_file(Product product, Day first = sample_start, std::size_t days = 6);

/// Keeps the steps whose time is not `unwanted`.
GriddedFile without(GriddedFile file, const std::function<bool(double time)>& unwanted);

/// Replaces each value of a variable by `change(value, time)`.
void alter(FileVariable& variable, const std::function<double(double value, double time)>& change);

}  // namespace aedescast::test
