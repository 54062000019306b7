#include "output/gis/geopackage.h"

#include <gdal.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "gdal/scope.h"
#include "gdal/shapes.h"
#include "output/staged_file.h"

namespace aedescast::output {
namespace {

OGRFieldType field_type(const Table& table, std::size_t column) {
  const auto has_text = [&](const auto& row) {
    return std::holds_alternative<std::string>(row[column]);
  };
  if (std::any_of(table.rows.begin(), table.rows.end(), has_text)) return OFTString;
  const std::string& name = table.columns[column];
  return name == "year" || name == "month" || name == "days" ? OFTInteger : OFTReal;
}

void set_fields(OGRFeatureH feature, const std::vector<Cell>& row) {
  int field = 0;
  for (const Cell& cell : row) {
    if (const auto* text = std::get_if<std::string>(&cell)) {
      OGR_F_SetFieldString(feature, field, text->c_str());
    } else if (!std::isnan(std::get<double>(cell))) {
      OGR_F_SetFieldDouble(feature, field, std::get<double>(cell));
    }
    ++field;
  }
}

bool add_region_layer(GDALDatasetH dataset, const std::string& name,
                      std::span<const Region> regions, const Table& table) {
  OGRLayerH layer =
      GDALDatasetCreateLayer(dataset, name.c_str(), wgs84().get(), wkbMultiPolygon, nullptr);
  if (layer == nullptr) return false;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const GdalOwner<OGRFieldDefnH, OGR_Fld_Destroy> field(
        OGR_Fld_Create(table.columns[column].c_str(), field_type(table, column)));
    if (OGR_L_CreateField(layer, field.get(), 0) != OGRERR_NONE) return false;
  }
  std::map<std::string, OgrGeometry> outlines;
  for (const Region& region : regions) outlines[region.name] = to_multipolygon(region.polygons);

  if (GDALDatasetStartTransaction(dataset, 0) != OGRERR_NONE) return false;
  for (const auto& row : table.rows) {
    const OgrFeature feature(OGR_F_Create(OGR_L_GetLayerDefn(layer)));
    set_fields(feature.get(), row);
    OGR_F_SetGeometry(feature.get(), outlines[to_text(row.front())].get());
    if (OGR_L_CreateFeature(layer, feature.get()) != OGRERR_NONE) return false;
  }
  return GDALDatasetCommitTransaction(dataset) == OGRERR_NONE;
}

}  // namespace

void write_geopackage(const std::filesystem::path& path, std::span<const Region> regions,
                      const Table& table) {
  StagedFile file(path);
  std::filesystem::remove(file.path());  // SQLite would add to what a killed process left
  const GdalScope gdal;
  register_all_drivers();
  GdalOwner<GDALDatasetH, GDALClose> dataset(
      GDALCreate(GDALGetDriverByName("GPKG"), file.path().c_str(), 0, 0, 0, GDT_Unknown, nullptr));
  const bool added =
      dataset && add_region_layer(dataset.get(), path.stem().string(), regions, table);
  dataset.reset();
  if (!added || gdal.failed()) file.fail_to_write(gdal.failure());
  file.commit();
}

}  // namespace aedescast::output
