#include <cmath>
#include <cstdint>
#include <fstream>

#include "core/calendar.h"
#include "support/weather_files.h"

// GDAL cannot write GRIB 1, nor GRIB 2 with ECMWF's parameters, so the tests spell out both.
namespace aedescast::test {
namespace {

/// Numbers with their widths in bytes. GRIB puts the high byte first, and a sign bit before it.
std::string octets(std::initializer_list<std::pair<std::int64_t, int>> numbers) {
  std::string bytes;
  for (const auto& [number, width] : numbers) {
    const std::int64_t bits = number < 0 ? -number | std::int64_t{1} << (8 * width - 1) : number;
    for (int i = width - 1; i >= 0; --i) bytes += static_cast<char>(bits >> (8 * i) & 0xff);
  }
  return bytes;
}

std::string with_length(const std::string& body, int width) {
  return octets({{std::ssize(body) + width, width}}) + body;
}

/// One field as 24-bit multiples of a power of two, with a map of the cells that have a value.
struct GribField {
  GribField(const GriddedFile& file, const FileVariable& variable, double hours)
      : is_rain(variable.name == "tp"),
        exponent(is_rain ? -28 : -15),
        date(to_date(static_cast<Day>(hours / 24), Calendar::standard)),
        hour(static_cast<int>(hours) % 24),
        rows(std::ssize(file.latitudes)),
        columns(std::ssize(file.longitudes)),
        bitmap(static_cast<std::size_t>(rows * columns + 15) / 16 * 2, '\0') {
    std::size_t cell = 0;
    for (const double latitude : file.latitudes) {
      for (const double longitude : file.longitudes) {
        const double value = variable.value(hours, latitude, longitude);
        if (!std::isnan(value)) {
          bitmap[cell / 8] = static_cast<char>(bitmap[cell / 8] | 0x80 >> cell % 8);
          data += octets({{std::llround(std::ldexp(value, -exponent)), 3}});
        }
        ++cell;
      }
    }
  }

  bool is_rain;
  int exponent;
  Date date;
  int hour;
  std::int64_t rows;
  std::int64_t columns;
  std::string bitmap;
  std::string data;
};

/// The first point, flags, the last point, the steps and the order of scanning.
std::string grib_corners(const GriddedFile& file, double scale, int width, int step_width) {
  const auto scaled = [&](double degrees) { return std::llround(degrees * scale); };
  const std::vector<double>& y = file.latitudes;
  const std::vector<double>& x = file.longitudes;
  return octets(
             {{scaled(y.front()), width}, {scaled(x.front()), width}, {width == 3 ? 128 : 48, 1}}) +
         octets({{scaled(y.back()), width}, {scaled(x.back()), width}}) +
         octets({{scaled(x[1] - x[0]), step_width}, {scaled(y[0] - y[1]), step_width}, {0, 1}});
}

std::string grib1_message(const GriddedFile& file, const GribField& field) {
  const std::string product =
      octets({{128, 1}, {98, 1}, {145, 1}, {255, 1}, {192, 1}, {field.is_rain ? 228 : 167, 1}}) +
      octets({{1, 1}, {0, 2}, {field.date.year % 100, 1}, {field.date.month, 1}}) +
      octets({{field.date.day, 1}, {field.hour, 1}, {0, 1}, {1, 1}, {0, 6}, {21, 1}, {0, 3}});
  const std::string grid = octets({{0, 1}, {255, 1}, {0, 1}, {field.columns, 2}, {field.rows, 2}}) +
                           grib_corners(file, 1e3, 3, 2) + octets({{0, 4}});
  const std::int64_t unused_bits = 8 * std::ssize(field.bitmap) - field.rows * field.columns;
  const std::string body =
      with_length(product, 3) + with_length(grid, 3) +
      with_length(octets({{unused_bits, 1}, {0, 2}}) + field.bitmap, 3) +
      with_length(octets({{0, 1}, {field.exponent, 2}, {0, 4}, {24, 1}}) + field.data, 3) + "7777";
  return "GRIB" + octets({{std::ssize(body) + 8, 3}, {1, 1}}) + body;
}

std::string grib2_message(const GriddedFile& file, const GribField& field) {
  const std::string identity =
      octets({{1, 1}, {98, 2}, {0, 2}, {5, 1}, {1, 1}, {1, 1}, {field.date.year, 2}}) +
      octets({{field.date.month, 1}, {field.date.day, 1}, {field.hour, 1}, {0, 3}, {1, 1}});
  const std::string grid =
      octets({{3, 1}, {0, 1}, {field.rows * field.columns, 4}, {0, 4}, {6, 1}}) +
      std::string(15, '\0') + octets({{field.columns, 4}, {field.rows, 4}, {0, 8}}) +
      grib_corners(file, 1e6, 4, 4);
  const std::string product =
      octets({{4, 1}, {0, 4}, {field.is_rain ? 1 : 0, 1}, {field.is_rain ? 193 : 0, 1}, {2, 1}}) +
      octets({{0, 5}, {1, 1}, {0, 4}, {field.is_rain ? 1 : 103, 1}, {0, 1}}) +
      octets({{field.is_rain ? 0 : 2, 4}}) + std::string(6, '\xff');
  const std::string packing = octets({{5, 1}, {std::ssize(field.data) / 3, 4}, {0, 2}, {0, 4}}) +
                              octets({{field.exponent, 2}, {0, 2}, {24, 1}, {0, 1}});
  const std::string body = with_length(identity, 4) + with_length(grid, 4) +
                           with_length(product, 4) + with_length(packing, 4) +
                           with_length(octets({{6, 1}, {0, 1}}) + field.bitmap, 4) +
                           with_length(octets({{7, 1}}) + field.data, 4) + "7777";
  return "GRIB" + octets({{0, 3}, {2, 1}, {std::ssize(body) + 16, 8}}) + body;
}

}  // namespace

std::string GriddedFile::write_grib(const std::string& path, int map) const {
  std::ofstream stream(path, std::ios::binary);
  for (const double hours : times) {
    for (const FileVariable& variable : variables) {
      const GribField field(*this, variable, hours);
      stream << (map == 1 ? grib1_message(*this, field) : grib2_message(*this, field));
    }
  }
  return path;
}

}  // namespace aedescast::test
