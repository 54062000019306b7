#include "output/gis/geotiff.h"

#include <array>
#include <cmath>

#include "core/variable.h"
#include "gdal/scope.h"

namespace aedescast::output {
namespace {

void set_gdal_metadata(GDALMajorObjectH object, const std::map<std::string, std::string>& items) {
  for (const auto& [key, value] : items) {
    GDALSetMetadataItem(object, key.c_str(), value.c_str(), nullptr);
  }
}

}  // namespace

GeoTiffWriter::GeoTiffWriter(const std::filesystem::path& path, const Land& land,
                             const std::vector<BandLabel>& bands,
                             const std::map<std::string, std::string>& metadata)
    : land_(land), file_(path), draft_file_(path.string() + ".draft") {
  const Grid& grid = land.grid();
  const GdalScope gdal;
  register_all_drivers();
  GDALSetCacheMax64(64 << 20);  // the default, 5% of memory, would hold the whole draft
  constexpr std::array<const char*, 5> options{"TILED=YES", "INTERLEAVE=BAND", "SPARSE_OK=YES",
                                               "BIGTIFF=IF_SAFER", nullptr};
  draft_.reset(GDALCreate(GDALGetDriverByName("GTiff"), draft_file_.path().c_str(),
                          static_cast<int>(grid.columns()), static_cast<int>(grid.rows()),
                          static_cast<int>(bands.size()), GDT_Float32, options.data()));
  if (!draft_) file_.fail_to_write(gdal.failure());

  std::array transform{
      grid.longitude.edge(0), grid.longitude.step, 0.0, grid.latitude.edge(grid.rows()), 0.0,
      -grid.latitude.step};
  GDALSetGeoTransform(draft_.get(), transform.data());
  GDALSetSpatialRef(draft_.get(), wgs84().get());
  set_gdal_metadata(draft_.get(), metadata);
  int number = 0;
  for (const BandLabel& label : bands) {
    GDALRasterBandH band = GDALGetRasterBand(draft_.get(), ++number);
    GDALSetRasterNoDataValue(band, fill_value);
    GDALSetDescription(band, label.description.c_str());
    GDALSetRasterUnitType(band, label.units.c_str());
    set_gdal_metadata(band, label.metadata);
  }
}

GeoTiffWriter::~GeoTiffWriter() {
  const GdalScope gdal;
  draft_.reset();
}

void GeoTiffWriter::write(std::size_t band, const Field& values) {
  const Grid& grid = land_.grid();
  std::vector<float> north_up(grid.size(), fill_value);
  for (std::size_t i = 0; i < land_.size(); ++i) {
    if (std::isnan(values[i])) continue;
    north_up[(grid.rows() - 1 - land_.row(i)) * grid.columns() + land_.column(i)] =
        static_cast<float>(values[i]);
  }
  const auto columns = static_cast<int>(grid.columns());
  const auto rows = static_cast<int>(grid.rows());
  const GdalScope gdal;
  GDALRasterBandH target = GDALGetRasterBand(draft_.get(), static_cast<int>(band) + 1);
  if (GDALRasterIO(target, GF_Write, 0, 0, columns, rows, north_up.data(), columns, rows,
                   GDT_Float32, 0, 0) != CE_None ||
      GDALFlushRasterCache(target) != CE_None) {
    file_.fail_to_write(gdal.failure());
  }
}

void GeoTiffWriter::commit() {
  const GdalScope gdal;
  // Overviews pick cells, since the default smoothing makes up values such as negative counts.
  constexpr std::array<const char*, 6> options{"COMPRESS=DEFLATE", "PREDICTOR=YES",
                                               "BLOCKSIZE=256",    "RESAMPLING=NEAREST",
                                               "BIGTIFF=IF_SAFER", nullptr};
  GdalOwner<GDALDatasetH, GDALClose> copy(GDALCreateCopy(GDALGetDriverByName("COG"),
                                                         file_.path().c_str(), draft_.get(), 0,
                                                         options.data(), nullptr, nullptr));
  const bool made = copy != nullptr;
  copy.reset();
  if (!made || gdal.failed()) file_.fail_to_write(gdal.failure());
  file_.commit();
}

void write_geotiff(const std::filesystem::path& path, const Land& land, const BandLabel& label,
                   const Field& values) {
  GeoTiffWriter file(path, land, {label}, {{"TIFFTAG_IMAGEDESCRIPTION", label.description}});
  file.write(0, values);
  file.commit();
}

}  // namespace aedescast::output
