#include "ingest/formats/gdal_dataset.h"

#include <gdal.h>
#include <gdal_frmts.h>
#include <ogr_srs_api.h>

#include <algorithm>
#include <array>

#include "core/fail.h"
#include "gdal/scope.h"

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
  BandStorage(std::string label, const VariableHeader& variable, GDALRasterBandH band)
      : label_(std::move(label)), variable_(variable), band_(band) {
    const GdalScope gdal;
    int width = 0;
    int height = 0;
    GDALGetBlockSize(band, &width, &height);
    // Whole blocks, so that none is decoded twice, and about a quarter of a million cells.
    const auto whole = [](std::size_t wanted, int block) {
      const auto size = static_cast<std::size_t>(std::max(block, 1));
      return std::max<std::size_t>(wanted / size, 1) * size;
    };
    shape_.columns = std::min(variable.columns, whole(512, width));
    shape_.rows = std::min(variable.rows, whole(std::size_t{512} * 512 / shape_.columns, height));
    check_chunk_size(label_, shape_, sizeof(double));
  }

  Extent chunk_shape() const override { return shape_; }

  void load(Extent corner, Chunk& chunk) const override {
    const std::span<float> numbers = chunk.reset_to_missing(shape_.size());
    const GdalScope gdal;
    read(band_, corner, numbers, gdal);
    int has_no_data = 0;
    const auto no_data = static_cast<float>(GDALGetRasterNoDataValue(band_, &has_no_data));
    if (has_no_data != 0) std::replace(numbers.begin(), numbers.end(), no_data, NAN);
    if ((GDALGetMaskFlags(band_) & (GMF_ALL_VALID | GMF_NODATA)) != 0) return;
    std::vector<float> mask(numbers.size());
    read(GDALGetMaskBand(band_), corner, mask, gdal);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      if (mask[i] == 0) numbers[i] = NAN;
    }
  }

 private:
  void read(GDALRasterBandH band, Extent corner, std::span<float> numbers,
            const GdalScope& gdal) const {
    const auto rows = static_cast<int>(std::min(shape_.rows, variable_.rows - corner.rows));
    const auto columns =
        static_cast<int>(std::min(shape_.columns, variable_.columns - corner.columns));
    const CPLErr status =
        GDALRasterIO(band, GF_Read, static_cast<int>(corner.columns), static_cast<int>(corner.rows),
                     columns, rows, numbers.data(), columns, rows, GDT_Float32, 0,
                     static_cast<int>(shape_.columns * sizeof(float)));
    if (status != CE_None) refuse_damaged(label_, gdal.last_message());
    GDALFlushRasterCache(band);
  }

  std::string label_;
  const VariableHeader& variable_;
  GDALRasterBandH band_;
  Extent shape_;
};

class BandDataset : public Dataset {
 public:
  BandDataset(const Origin& origin, RasterFile file, std::vector<VariableHeader> variables,
              std::vector<GDALRasterBandH> bands)
      : Dataset(GDALGetDriverShortName(GDALGetDatasetDriver(file.get())), std::move(variables)),
        label_(origin.label()),
        file_(std::move(file)),
        bands_(std::move(bands)) {}

  std::unique_ptr<Storage> storage(std::size_t index) const override {
    return std::make_unique<BandStorage>(label_, variables().at(index), bands_.at(index));
  }

 private:
  std::string label_;
  RasterFile file_;
  std::vector<GDALRasterBandH> bands_;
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

/// Rasters that were converted from NetCDF keep its attributes as metadata.
std::string unit_of_band(GDALDatasetH file, GDALRasterBandH band) {
  if (const char* own = GDALGetRasterUnitType(band); *own != 0) return own;
  for (GDALMajorObjectH holder : {band, file}) {
    const char* item = GDALGetMetadataItem(holder, "units", nullptr);
    if (item != nullptr && parse_people_unit(item)) return item;
  }
  return {};
}

}  // namespace

std::shared_ptr<const Dataset> open_raster(const Origin& origin, bool is_tiff) {
  const GdalScope gdal;
  is_tiff ? GDALRegister_GTiff() : register_all_drivers();
  RasterFile file(GDALOpenEx(origin.gdal_path().c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY,
                             local_raster_drivers.data(), nullptr, nullptr));
  if (!file && is_tiff) refuse_damaged(origin.label(), gdal.last_message());
  if (!file) {
    fail<InputError>(
        "{}: is not NetCDF, GRIB, GeoTIFF, a zip of them or another raster that holds its own "
        "values; check the download, or convert it with gdal_translate",
        origin.label());
  }
  const VariableHeader blank = place_raster(file.get());
  std::vector<VariableHeader> variables;
  std::vector<GDALRasterBandH> bands;
  for (int number = 1; number <= GDALGetRasterCount(file.get()); ++number) {
    GDALRasterBandH band = GDALGetRasterBand(file.get(), number);
    if (GDALGetRasterColorInterpretation(band) == GCI_AlphaBand) continue;
    VariableHeader variable = blank;
    variable.name = fmt::format("band{}", number);
    variable.long_name = GDALGetDescription(band);
    variable.units = unit_of_band(file.get(), band);
    variable.encoding.unpacking = {GDALGetRasterScale(band, nullptr),
                                   GDALGetRasterOffset(band, nullptr)};
    variables.push_back(std::move(variable));
    bands.push_back(band);
  }
  return std::make_shared<BandDataset>(origin, std::move(file), std::move(variables),
                                       std::move(bands));
}

}  // namespace aedescast::ingest
