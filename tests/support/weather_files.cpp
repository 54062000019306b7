#include "support/weather_files.h"

#include <cpl_vsi.h>
#include <gdal.h>
#include <netcdf.h>
#include <ogr_srs_api.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <stdexcept>

#include "support/files.h"

namespace aedescast::test {
namespace {

void must(int status) {
  if (status != NC_NOERR) throw std::runtime_error(nc_strerror(status));
}

void put_attributes(int file, int variable, const Attributes& attributes) {
  for (const auto& [name, value] : attributes) {
    if (const auto* text = std::get_if<std::string>(&value)) {
      must(nc_put_att_text(file, variable, name.c_str(), text->size(), text->c_str()));
    } else {
      must(nc_put_att_double(file, variable, name.c_str(), NC_DOUBLE, 1, &std::get<double>(value)));
    }
  }
}

enum Meaning : std::size_t { time_axis, latitude_axis, longitude_axis, version_axis, level_axis };

Meaning meaning_of(const std::string& name) {
  if (name.starts_with("lat") || name == "rlat") return latitude_axis;
  if (name.starts_with("lon") || name == "rlon") return longitude_axis;
  if (name == "expver") return version_axis;
  return name == "level" ? level_axis : time_axis;
}

class NetcdfWriter {
 public:
  NetcdfWriter(const GriddedFile& plan, const std::string& path)
      : plan_(plan),
        axes_{plan.times, plan.latitudes, plan.longitudes, {1, 5}, spaced(0, 1, plan.levels)} {
    must(nc_create(path.c_str(), plan.classic ? NC_64BIT_OFFSET : NC_NETCDF4, &file_));
    for (const std::string& name : plan.dimensions) define_axis(name);
    for (const FileVariable& variable : plan.variables) define(variable);
    must(nc_enddef(file_));
    for (const Pending& pending : pending_) {
      const std::vector<std::size_t> start(pending.shape.size());
      must(nc_put_vara_double(file_, pending.id, start.data(), pending.shape.data(),
                              pending.numbers.data()));
    }
    must(nc_close(file_));
  }

 private:
  struct Pending {
    int id;
    std::vector<std::size_t> shape;
    std::vector<double> numbers;
  };

  void define_axis(const std::string& name) {
    const Meaning meaning = meaning_of(name);
    const std::vector<double>& values = axes_[meaning];
    const bool is_time = meaning == time_axis;
    int dimension = 0;
    int id = 0;
    must(nc_def_dim(file_, name.c_str(), is_time && plan_.unlimited_time ? 0 : values.size(),
                    &dimension));
    must(nc_def_var(file_, name.c_str(), plan_.float_coordinates && !is_time ? NC_FLOAT : NC_DOUBLE,
                    1, &dimension, &id));
    dimensions_.push_back(dimension);
    shape_.push_back(values.size());
    pending_.push_back({id, {values.size()}, values});
    if (!is_time) return;

    put_attributes(file_, id, plan_.time_attributes);
    if (plan_.bounds) {
      put_attributes(file_, id, {{"bounds", "limits"}});
      std::array both{dimension, 0};
      must(nc_def_dim(file_, "ends", 2, &both[1]));
      must(nc_def_var(file_, "limits", NC_DOUBLE, 2, both.data(), &id));
      pending_.push_back({id, {values.size(), 2}, {}});
      for (const double time : values) {
        pending_.back().numbers.push_back(plan_.bounds(time).first);
        pending_.back().numbers.push_back(plan_.bounds(time).second);
      }
    }
    if (plan_.string_variable) {
      must(nc_def_var(file_, "expver", NC_STRING, 1, &dimension, &id));
      std::vector<const char*> versions(values.size(), "0001");
      must(nc_put_var_string(file_, id, versions.data()));
    }
  }

  std::vector<double> values_of(const FileVariable& variable) const {
    std::size_t count = 1;
    for (const std::size_t size : shape_) count *= size;
    std::vector<double> values;
    for (std::size_t flat = 0; flat < count; ++flat) {
      std::array<double, 5> at{};
      for (std::size_t i = shape_.size(), rest = flat; i-- > 0; rest /= shape_[i]) {
        const Meaning meaning = meaning_of(plan_.dimensions[i]);
        at[meaning] = axes_[meaning][rest % shape_[i]];
      }
      const double value = variable.value(at[time_axis], at[latitude_axis], at[longitude_axis]);
      const bool is_final = at[time_axis] <= plan_.last_final_time;
      if (at[version_axis] == 1) {
        values.push_back(is_final ? value : NAN);
      } else {
        // Preliminary values that have been superseded differ from the final ones.
        values.push_back(at[version_axis] == 5 && is_final ? value * 1.01 : value);
      }
    }
    return values;
  }

  void define(const FileVariable& variable) {
    using enum FileVariable::Type;
    const int type =
        variable.type == packed ? NC_SHORT : (variable.type == float64 ? NC_DOUBLE : NC_FLOAT);
    int id = 0;
    must(nc_def_var(file_, variable.name.c_str(), type, static_cast<int>(dimensions_.size()),
                    dimensions_.data(), &id));
    if (!plan_.chunks.empty()) {
      must(nc_def_var_chunking(file_, id, NC_CHUNKED, plan_.chunks.data()));
      must(nc_def_var_deflate(file_, id, plan_.shuffle ? 1 : 0, 1, 1));
      if (plan_.checksum) must(nc_def_var_fletcher32(file_, id, 1));
    }
    if (variable.type == big_endian) must(nc_def_var_endian(file_, id, NC_ENDIAN_BIG));
    put_attributes(file_, id, variable.attributes);

    if (!variable.value) return;
    std::vector<double> numbers = values_of(variable);
    double fill = variable.fill.value_or(variable.default_fill ? NC_FILL_FLOAT : NAN);
    if (variable.type == packed) {
      double least = HUGE_VAL;
      double most = -HUGE_VAL;
      for (const double value : numbers) {
        least = std::fmin(least, value);
        most = std::fmax(most, value);
      }
      const double scale = (most - least) / 65'000;
      const double offset = (most + least) / 2;
      put_attributes(file_, id, {{"scale_factor", scale}, {"add_offset", offset}});
      for (double& value : numbers) value = std::round((value - offset) / scale);
      fill = NC_FILL_SHORT;
    }
    if (!variable.default_fill) must(nc_put_att_double(file_, id, "_FillValue", type, 1, &fill));
    std::replace_if(
        numbers.begin(), numbers.end(), [](double value) { return std::isnan(value); }, fill);
    pending_.push_back({id, shape_, std::move(numbers)});
  }

  const GriddedFile& plan_;
  std::array<std::vector<double>, 5> axes_;
  int file_ = 0;
  std::vector<int> dimensions_;
  std::vector<std::size_t> shape_;
  std::vector<Pending> pending_;
};

}  // namespace

std::vector<double> spaced(double first, double step, std::size_t count) {
  std::vector<double> values(count);
  for (std::size_t i = 0; i < count; ++i) values[i] = first + step * static_cast<double>(i);
  return values;
}

std::string GriddedFile::write_netcdf(const std::string& path) const {
  std::filesystem::create_directories(std::filesystem::path(path).parent_path());
  const NetcdfWriter writer(*this, path);
  return path;
}

std::string GriddedFile::write_raster(const std::string& path, const std::string& driver) const {
  GDALAllRegister();
  constexpr double no_data = -99'999;
  std::vector<double> values;
  for (const double latitude : latitudes) {
    for (const double longitude : longitudes) {
      const double value = variables.at(0).value(0, latitude, longitude);
      values.push_back(std::isnan(value) ? no_data : value);
    }
  }
  const auto rows = static_cast<int>(latitudes.size());
  const auto columns = static_cast<int>(longitudes.size());
  GDALDatasetH image =
      GDALCreate(GDALGetDriverByName("MEM"), "", columns, rows, 1, GDT_Float32, nullptr);
  const double width = longitudes.at(1) - longitudes[0];
  const double height = latitudes.at(1) - latitudes[0];
  std::array transform{longitudes[0] - width / 2, width, 0.0,
                       latitudes[0] - height / 2, 0.0,   height};
  GDALSetGeoTransform(image, transform.data());
  OGRSpatialReferenceH system = OSRNewSpatialReference(nullptr);
  OSRSetFromUserInput(system, projection.c_str());
  GDALSetSpatialRef(image, system);
  OSRDestroySpatialReference(system);
  GDALRasterBandH band = GDALGetRasterBand(image, 1);
  GDALSetRasterNoDataValue(band, no_data);
  const CPLErr status = GDALRasterIO(band, GF_Write, 0, 0, columns, rows, values.data(), columns,
                                     rows, GDT_Float64, 0, 0);
  GDALClose(GDALCreateCopy(GDALGetDriverByName(driver.c_str()), path.c_str(), image, 0, nullptr,
                           nullptr, nullptr));
  GDALClose(image);
  if (status != CE_None) throw std::runtime_error("cannot write " + path);
  return path;
}

std::string write_zip(const std::string& path, const std::vector<std::string>& members) {
  const std::string zip = std::filesystem::path(path).replace_extension("new.zip").string();
  for (const std::string& member : members) {
    const std::string name = std::filesystem::path(member).filename().string();
    const std::string bytes = read_file(member);
    VSILFILE* file = VSIFOpenL(("/vsizip/" + zip + "/").append(name).c_str(), "wb");
    if (file == nullptr) throw std::runtime_error("cannot write " + path);
    VSIFWriteL(bytes.data(), 1, bytes.size(), file);
    VSIFCloseL(file);
  }
  std::filesystem::rename(zip, path);
  return path;
}

}  // namespace aedescast::test
