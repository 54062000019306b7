#include "ingest/formats/gdal_dataset.h"

#include <gdal.h>
#include <gdal_frmts.h>
#include <ogr_srs_api.h>

#include <algorithm>
#include <array>

#include "core/fail.h"
#include "gdal/scope.h"
#include "ingest/formats/grib.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

/// Formats that hold their own values. Those that can point to a URL, such as VRT, are left out.
constexpr std::array<const char*, 21> local_raster_drivers{
    "GTiff",          "AAIGrid",  "AIG",   "EHdr",        "ENVI", "HFA",    "GPKG",
    "RRASTER",        "SAGA",     "RST",   "XYZ",         "GSAG", "GSBG",   "GS7BG",
    "GRASSASCIIGrid", "PCRaster", "ILWIS", "JP2OpenJPEG", "PNG",  "GenBin", nullptr};

struct CloseRaster {
  void operator()(GDALDatasetH file) const {
    const GdalScope gdal;
    GDALClose(file);
  }
};
using RasterFile = std::unique_ptr<void, CloseRaster>;

class BandStorage : public Storage {
 public:
  BandStorage(std::string label, const BandGroup& group, bool is_grib)
      : label_(std::move(label)), group_(group), is_grib_(is_grib) {
    const VariableHeader& variable = group.variable;
    shape_ = {1, variable.rows, variable.columns};
    if (!is_grib) {
      const GdalScope gdal;
      int width = 0;
      int height = 0;
      GDALGetBlockSize(group.bands.front(), &width, &height);
      // Whole blocks, so that none is decoded twice, and about a quarter of a million cells.
      const auto whole = [](std::size_t wanted, int block) {
        const auto size = static_cast<std::size_t>(std::max(block, 1));
        return std::max<std::size_t>(wanted / size, 1) * size;
      };
      shape_.columns = std::min(variable.columns, whole(512, width));
      shape_.rows = std::min(variable.rows, whole(std::size_t{512} * 512 / shape_.columns, height));
    }
    check_chunk_size(label_, shape_, sizeof(double));
  }

  Extent chunk_shape() const override { return shape_; }

  void load(Extent corner, Chunk& chunk) const override {
    const auto rows = static_cast<int>(std::min(shape_.rows, group_.variable.rows - corner.rows));
    const auto columns =
        static_cast<int>(std::min(shape_.columns, group_.variable.columns - corner.columns));
    const std::span<float> numbers = chunk.reset_to_missing(shape_.size());

    const GdalScope gdal;
    GDALRasterBandH band = group_.bands[corner.steps];
    const CPLErr status =
        GDALRasterIO(band, GF_Read, static_cast<int>(corner.columns), static_cast<int>(corner.rows),
                     columns, rows, numbers.data(), columns, rows, GDT_Float32, 0,
                     static_cast<int>(shape_.columns * sizeof(float)));
    // GDAL only warns of a GRIB message that is on another grid than the first.
    if (status != CE_None || (is_grib_ && !gdal.last_message().empty())) {
      refuse_damaged(label_, gdal.last_message());
    }
    int has_no_data = 0;
    const auto no_data = static_cast<float>(GDALGetRasterNoDataValue(band, &has_no_data));
    if (has_no_data != 0) std::replace(numbers.begin(), numbers.end(), no_data, NAN);
    GDALFlushRasterCache(band);
  }

 private:
  std::string label_;
  const BandGroup& group_;
  bool is_grib_;
  Extent shape_;
};

std::vector<VariableHeader> variables_of(const std::vector<BandGroup>& groups) {
  std::vector<VariableHeader> variables;
  variables.reserve(groups.size());
  for (const BandGroup& group : groups) variables.push_back(group.variable);
  return variables;
}

class BandDataset : public Dataset {
 public:
  BandDataset(const Origin& origin, RasterFile file, std::vector<BandGroup> groups)
      : Dataset(GDALGetDriverShortName(GDALGetDatasetDriver(file.get())), variables_of(groups)),
        label_(origin.label()),
        file_(std::move(file)),
        groups_(std::move(groups)) {}

  std::unique_ptr<Storage> storage(std::size_t index) const override {
    return std::make_unique<BandStorage>(label_, groups_.at(index), format() == "GRIB");
  }

 private:
  std::string label_;
  RasterFile file_;
  std::vector<BandGroup> groups_;
};

std::vector<double> pixel_centres(double edge, double step, std::size_t count) {
  std::vector<double> centres(count);
  for (std::size_t i = 0; i < count; ++i) centres[i] = edge + step * (static_cast<double>(i) + 0.5);
  return centres;
}

bool is_in_degrees_from_greenwich(OGRSpatialReferenceH system) {
  return OSRIsGeographic(system) != 0 && OSRIsDerivedGeographic(system) == 0 &&
         OSRGetPrimeMeridian(system, nullptr) == 0;
}

/// A variable with only its size and its place on the globe.
VariableHeader place_raster(GDALDatasetH file) {
  VariableHeader blank;
  blank.rows = static_cast<std::size_t>(GDALGetRasterYSize(file));
  blank.columns = static_cast<std::size_t>(GDALGetRasterXSize(file));
  std::array<double, 6> transform{};
  OGRSpatialReferenceH system = GDALGetSpatialRef(file);
  if (std::max(blank.rows, blank.columns) > limits::axis_points) {
    blank.refusal = fmt::format("has a side beyond the limit of {} cells; cut out a region first",
                                limits::axis_points);
    return blank;
  }
  if (GDALGetGeoTransform(file, transform.data()) == CE_None) {
    const bool upright = transform[2] == 0 && transform[4] == 0;
    if (upright && (system == nullptr || is_in_degrees_from_greenwich(system))) {
      auto layout = fit_layout(pixel_centres(transform[3], transform[5], blank.rows),
                               pixel_centres(transform[0], transform[1], blank.columns),
                               std::abs(blank.rows == 1 ? transform[5] : transform[1]));
      if (layout) blank.layout = std::make_shared<Layout>(std::move(*layout));
    } else if (system != nullptr) {
      blank.projection = {GDALGetProjectionRef(file), transform};
    }
  }
  if (!blank.layout && !blank.projection) {
    blank.refusal = "has no place on the globe; give it one with gdal_translate -a_srs -a_ullr";
  }
  return blank;
}

RasterFile open_with(const Origin& origin, const char* const* drivers,
                     const char* const* options = nullptr) {
  return RasterFile(GDALOpenEx(origin.gdal_path().c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY,
                               drivers, options, nullptr));
}

}  // namespace

std::shared_ptr<const Dataset> open_grib(const Origin& origin) {
  const GdalScope gdal;
  register_all_drivers();
  if (GDALGetDriverByName("GRIB") == nullptr) {
    fail<InputError>(
        "{}: is GRIB, for which this GDAL has no driver; on conda-forge, install libgdal-grib",
        origin.label());
  }
  check_grib_ending(origin);
  constexpr std::array<const char*, 2> driver{"GRIB", nullptr};
  constexpr std::array<const char*, 2> options{"USE_IDX=NO", nullptr};
  RasterFile file = open_with(origin, driver.data(), options.data());
  if (!file) refuse_damaged(origin.label(), gdal.last_message());
  auto groups = group_grib_messages(origin, file.get(), place_raster(file.get()));
  return std::make_shared<BandDataset>(origin, std::move(file), std::move(groups));
}

std::shared_ptr<const Dataset> open_raster(const Origin& origin, bool is_tiff) {
  const GdalScope gdal;
  is_tiff ? GDALRegister_GTiff() : register_all_drivers();
  RasterFile file = open_with(origin, local_raster_drivers.data());
  if (!file && is_tiff) refuse_damaged(origin.label(), gdal.last_message());
  if (!file) {
    fail<InputError>(
        "{}: is not NetCDF, GRIB, GeoTIFF, a zip of them or another raster that holds its own "
        "values; check the download, or convert it with gdal_translate",
        origin.label());
  }
  const VariableHeader blank = place_raster(file.get());
  std::vector<BandGroup> groups;
  for (int number = 1; number <= GDALGetRasterCount(file.get()); ++number) {
    GDALRasterBandH band = GDALGetRasterBand(file.get(), number);
    VariableHeader variable = blank;
    variable.name = fmt::format("band{}", number);
    variable.long_name = GDALGetDescription(band);
    variable.units = GDALGetRasterUnitType(band);
    variable.encoding.unpacking = {GDALGetRasterScale(band, nullptr),
                                   GDALGetRasterOffset(band, nullptr)};
    groups.push_back({std::move(variable), {band}});
  }
  return std::make_shared<BandDataset>(origin, std::move(file), std::move(groups));
}

}  // namespace aedescast::ingest
