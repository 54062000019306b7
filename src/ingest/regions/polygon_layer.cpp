#include "ingest/regions/polygon_layer.h"

#include <cpl_string.h>

#include <algorithm>
#include <array>
#include <map>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/matching_names.h"

namespace aedescast::ingest {
namespace {

/// Formats that hold their own shapes. Those that can point to a URL, such as VRT, are left out.
constexpr std::array<const char*, 17> local_vector_drivers{
    "GPKG",         "ESRI Shapefile", "GeoJSON", "GeoJSONSeq", "TopoJSON", "ESRIJSON",
    "JSONFG",       "FlatGeobuf",     "KML",     "LIBKML",     "GML",      "OpenFileGDB",
    "MapInfo File", "SQLite",         "Parquet", "CSV",        nullptr};

GDALDatasetH open_vector_file(const std::filesystem::path& path, const GdalScope& gdal) {
  std::error_code unreadable;
  if (!exists(path, unreadable)) {
    fail<InputError>("{}: there is no such file; give a local file of polygons", path.string());
  }
  std::string local = absolute(path).string();
  if (to_lower(path.extension().string()) == ".zip") local.insert(0, "/vsizip/");
  GDALDatasetH dataset = GDALOpenEx(local.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY,
                                    local_vector_drivers.data(), nullptr, nullptr);
  if (dataset == nullptr) {
    fail<InputError>("{}: cannot be read as polygons{}; give a GeoPackage, shapefile or GeoJSON",
                     path.string(), gdal.failed() ? " (" + gdal.failure() + ")" : "");
  }
  return dataset;
}

OGRLayerH choose_layer(GDALDatasetH dataset, const RegionSource& source) {
  std::vector<OGRLayerH> layers;
  std::vector<std::string> names;
  for (int i = 0; i < GDALDatasetGetLayerCount(dataset); ++i) {
    OGRLayerH layer = GDALDatasetGetLayer(dataset, i);
    const OGRwkbGeometryType type = wkbFlatten(OGR_GT_GetLinear(OGR_L_GetGeomType(layer)));
    if (type != wkbUnknown && type != wkbPolygon && type != wkbMultiPolygon &&
        type != wkbGeometryCollection) {
      continue;
    }
    layers.push_back(layer);
    names.emplace_back(OGR_L_GetName(layer));
    if (names.back() == source.layer) return layer;
  }
  if (layers.empty()) {
    fail<InputError>("{}: holds no polygons; give the regions' outlines", source.path.string());
  }
  if (layers.size() == 1 && source.layer.empty()) return layers.front();
  fail<InputError>("{}: {}; give --layer one of: {} (in a configuration, the key is layer)",
                   source.path.string(),
                   source.layer.empty() ? "has several layers of polygons"
                                        : "has no layer of polygons '" + source.layer + "'",
                   join(names));
}

/// The field that holds the most of the names, or `otherwise` if none holds more than that one.
int field_holding(const std::vector<std::string>& names, OGRLayerH layer, int otherwise) {
  const int fields = OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(layer));
  std::map<int, std::vector<std::string>> texts;
  while (const OgrFeature feature{OGR_L_GetNextFeature(layer)}) {
    for (int i = 0; i < fields; ++i) texts[i].push_back(field_text(feature.get(), i));
  }
  OGR_L_ResetReading(layer);
  const auto matches = [&](int field) {
    const auto found = match_names(names, texts[field]);
    return std::ssize(found) - std::count(found.begin(), found.end(), std::nullopt);
  };
  int best = otherwise;
  for (int i = 0; i < fields; ++i) best = matches(i) > matches(best) ? i : best;
  return best;
}

int choose_name_field(OGRLayerH layer, const RegionSource& source, Log& log) {
  OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
  const std::string wanted = source.name_field.empty() ? "name" : source.name_field;
  int index = OGR_FD_GetFieldIndex(fields, wanted.c_str());
  std::vector<std::string> names;
  names.reserve(static_cast<std::size_t>(OGR_FD_GetFieldCount(fields)));
  for (int i = 0; i < OGR_FD_GetFieldCount(fields); ++i) {
    names.emplace_back(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i)));
    if (names.back() == wanted) index = i;  // GDAL's own search ignores case
  }
  if (names.empty()) {
    fail<InputError>("{}: has no fields to name the regions by; a shapefile needs its .dbf",
                     source.path.string());
  }
  if (source.name_field.empty() && names.size() == 1) index = 0;
  if (source.name_field.empty() && !source.sought_names.empty()) {
    index = field_holding(source.sought_names, layer, index);
  }
  if (index < 0) {
    fail<InputError>(
        "{}: has no field '{}'; give --name-field one of: {} (in a configuration, the key is "
        "name_field)",
        source.path.string(), wanted, join(names));
  }
  if (source.name_field.empty()) {
    log.note(fmt::format("{}: regions are named by the field '{}'", source.path.string(),
                         names[static_cast<std::size_t>(index)]));
  }
  return index;
}

}  // namespace

std::string field_text(OGRFeatureH feature, int field) {
  std::string text(trim(OGR_F_GetFieldAsString(feature, field)));
  if (CPLIsUTF8(text.c_str(), -1) != 0) return text;
  const GdalOwner<char*, VSIFree> recoded(CPLRecode(text.c_str(), CPL_ENC_ISO8859_1, CPL_ENC_UTF8));
  return recoded.get();
}

PolygonLayer open_polygon_layer(const RegionSource& source, const GdalScope& gdal, Log& log) {
  PolygonLayer opened;
  opened.dataset.reset(open_vector_file(source.path, gdal));
  opened.layer = choose_layer(opened.dataset.get(), source);
  opened.name_field = choose_name_field(opened.layer, source, log);
  return opened;
}

}  // namespace aedescast::ingest
