#include "output/netcdf/cf.h"

#include <fmt/format.h>
#include <netcdf>

#include <algorithm>
#include <bit>

#include "aedescast/core/version.h"
#include "core/library_lock.h"
#include "core/text.h"
#include "output/netcdf/chunk_writer.h"

namespace aedescast::output {
namespace {

constexpr const char* wgs84_wkt =
    R"(GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563,)"
    R"(AUTHORITY["EPSG","7030"]],AUTHORITY["EPSG","6326"]],PRIMEM["Greenwich",0,)"
    R"(AUTHORITY["EPSG","8901"]],UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],)"
    R"(AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]])";

constexpr int float_mantissa_bits = 23;

struct AxisNames {
  std::string variable, standard_name, units, axis;
};

netCDF::NcVar put_coordinate(netCDF::NcFile& file, const AxisNames& names,
                             const std::vector<double>& centres,
                             const std::vector<double>& bounds) {
  const netCDF::NcDim along = file.addDim(names.variable, centres.size());
  const netCDF::NcDim ends =
      file.getDim("bnds").isNull() ? file.addDim("bnds", 2) : file.getDim("bnds");
  const netCDF::NcVar coordinate = file.addVar(names.variable, netCDF::ncDouble, along);
  coordinate.putAtt("standard_name", names.standard_name);
  coordinate.putAtt("long_name", names.standard_name);
  coordinate.putAtt("units", names.units);
  coordinate.putAtt("axis", names.axis);
  coordinate.putAtt("bounds", names.variable + "_bnds");
  coordinate.putVar(centres.data());
  file.addVar(names.variable + "_bnds", netCDF::ncDouble, {along, ends}).putVar(bounds.data());
  return coordinate;
}

void put_axis(netCDF::NcFile& file, const AxisNames& names, const Axis& axis, double limit) {
  std::vector<double> centres;
  std::vector<double> bounds;
  for (std::size_t index = 0; index < axis.size; ++index) {
    centres.push_back(axis.centre(index));
    bounds.push_back(std::max(axis.edge(index), -limit));
    bounds.push_back(std::min(axis.edge(index + 1), limit));
  }
  put_coordinate(file, names, centres, bounds);
}

}  // namespace

void write_netcdf(const StagedFile& file, std::size_t bytes,
                  const std::function<void(netCDF::NcFile&)>& fill) {
  file.require_space(bytes);
  const auto lock = lock_libraries();
  try {
    netCDF::NcFile created(file.path().string(), netCDF::NcFile::replace, netCDF::NcFile::nc4);
    fill(created);
    created.close();
  } catch (const netCDF::exceptions::NcException& error) {
    file.fail_to_write(split(error.what(), '\n').front());
  }
}

void put_provenance(netCDF::NcFile& file, const std::string& title, const Provenance& provenance,
                    int format_version) {
  const std::vector<std::string> inputs(provenance.input_files.begin(),
                                        provenance.input_files.end());
  file.putAtt("Conventions", "CF-1.11");
  file.putAtt("title", title);
  file.putAtt("source", fmt::format("aedescast {}", version_number()));
  file.putAtt("history", provenance.command_line);
  file.putAtt("format_version", netCDF::ncInt, format_version);
  file.putAtt("input_files", join(inputs, "\n"));
  file.putAtt("settings", provenance.settings);
}

void put_grid(netCDF::NcFile& file, const Grid& grid) {
  put_axis(file, {"lat", "latitude", "degrees_north", "Y"}, grid.latitude, 90);
  put_axis(file, {"lon", "longitude", "degrees_east", "X"}, grid.longitude, 720);
  const netCDF::NcVar crs = file.addVar("crs", netCDF::ncInt);
  crs.putAtt("grid_mapping_name", "latitude_longitude");
  crs.putAtt("semi_major_axis", netCDF::ncDouble, 6378137.0);
  crs.putAtt("inverse_flattening", netCDF::ncDouble, 298.257223563);
  crs.putAtt("longitude_of_prime_meridian", netCDF::ncDouble, 0.0);
  // Without it GDAL does not report EPSG:4326.
  crs.putAtt("crs_wkt", wgs84_wkt);
  if (grid.plane_cell_km) file.putAtt("plane_cell_km", netCDF::ncDouble, *grid.plane_cell_km);
}

void put_time(netCDF::NcFile& file, std::span<const Period> steps, Calendar calendar) {
  // One origin for every file, so that years and runs can be joined without converting their times.
  constexpr int usual_origin = 1850;
  const int year = to_date(steps.front().first, calendar).year >= usual_origin ? usual_origin : 1;
  const Day origin = year_period(year, calendar).first;
  std::vector<double> centres;
  std::vector<double> bounds;
  for (const Period& step : steps) {
    centres.push_back(step.first - origin + step.days() / 2.0);
    bounds.push_back(step.first - origin);
    bounds.push_back(step.last + 1 - origin);
  }
  const std::string units = fmt::format("days since {:04}-01-01 00:00:00", year);
  const netCDF::NcVar time = put_coordinate(file, {"time", "time", units, "T"}, centres, bounds);
  time.putAtt("calendar", std::string(calendar_name(calendar)));
  if (calendar == Calendar::standard || calendar == Calendar::proleptic_gregorian) {
    time.putAtt("units_metadata", "leap_seconds: none");
  }
}

netCDF::NcVar define_map(netCDF::NcFile& file, const std::string& name,
                         std::vector<std::string> leading_dimensions, const Grid& grid,
                         int compression) {
  std::vector<std::size_t> chunk(leading_dimensions.size(), 1);
  chunk.insert(chunk.end(), {rows_per_chunk(grid), grid.columns()});
  leading_dimensions.emplace_back("lat");
  leading_dimensions.emplace_back("lon");
  const netCDF::NcVar map = file.addVar(name, "float", leading_dimensions);
  map.setChunking(netCDF::NcVar::nc_CHUNKED, chunk);
  if (compression > 0) map.setCompression(true, true, compression);
  map.setFill(true, fill_value);
  // Chunks are written whole and once, so the default cache would only hold memory.
  nc_set_var_chunk_cache(file.getId(), map.getId(),
                         rows_per_chunk(grid) * grid.columns() * sizeof(float), 1, 1);
  map.putAtt("grid_mapping", "crs");
  return map;
}

void put_units(const netCDF::NcVar& variable, const std::string& units) {
  variable.putAtt("units", units);
  if (units == "degC") variable.putAtt("units_metadata", "temperature: on_scale");
}

void put_units(const netCDF::NcVar& map, const Variable& variable, double reference_area_ha) {
  put_units(map, variable.units_for(reference_area_ha));
  const std::string over_space = variable.over_space == OverSpace::sum ? "area: sum " : "";
  map.putAtt("cell_methods",
             over_space + (variable.over_time == OverTime::sum ? "time: sum" : "time: mean"));
}

void round_bits(std::span<float> values, int significant_bits) {
  const std::uint32_t dropped = (1U << (float_mantissa_bits - significant_bits)) - 1;
  if (dropped == 0) return;
  for (float& value : values) {
    value = std::bit_cast<float>((std::bit_cast<std::uint32_t>(value) + dropped / 2) & ~dropped);
  }
}

void put_significant_bits(const netCDF::NcVar& map, int significant_bits) {
  if (significant_bits == float_mantissa_bits) return;
  map.putAtt("significant_bits", netCDF::ncInt, significant_bits);
}

}  // namespace aedescast::output
