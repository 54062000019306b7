#include "ingest/regions/read_regions.h"

#include <cmath>
#include <map>
#include <set>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/regions/polygon_layer.h"

namespace aedescast::ingest {
namespace {

/// Undoes the jumps of 360° that a projection's inverse makes at the date line.
void unwind(Ring& ring, double near_longitude) {
  for (LonLat& place : ring) {
    place.longitude -= 360 * std::round((place.longitude - near_longitude) / 360);
    near_longitude = place.longitude;
  }
  if (std::abs(ring.back().longitude - ring.front().longitude) > 180) {
    // The ring went round a pole, which is part of its outline on a map in degrees.
    const double pole = std::copysign(90, ring.front().latitude);
    ring.insert(ring.end(),
                {{ring.back().longitude, pole}, {ring.front().longitude, pole}, ring.front()});
  }
}

/// Turns a layer's geometries into polygons in degrees.
class Unprojector {
 public:
  Unprojector(OGRSpatialReferenceH crs, std::string file, Log& log) : file_(std::move(file)) {
    // A GeoPackage has such names where it has no CRS.
    const char* name = crs != nullptr ? OSRGetName(crs) : "Undefined";
    if (name != nullptr && std::string_view(name).starts_with("Undefined")) {
      log.warn(file_ + ": names no CRS, so its coordinates are taken for degrees on WGS 84");
      return;
    }
    transformation_.reset(OCTNewCoordinateTransformation(crs, wgs84().get()));
    if (!transformation_) {
      fail<InputError>("{}: its CRS cannot be turned into WGS 84; save it in another CRS", file_);
    }
    if (OSRIsProjected(crs) != 0) longest_edge_ = 2000 / OSRGetLinearUnits(crs, nullptr);
  }

  std::vector<Polygon> polygons(OGRGeometryH original, const std::string& name) const {
    if (original == nullptr) return {};
    const OgrGeometry geometry(OGR_G_GetLinearGeometry(original, 0, nullptr));
    if (!geometry) return {};
    OGR_G_FlattenTo2D(geometry.get());
    OGR_G_CloseRings(geometry.get());
    if (longest_edge_ > 0) {
      // An edge that is straight in a projection is curved in degrees.
      const Box box = bounds({name, polygons_in(geometry.get())});
      if (std::max(box.east - box.west, box.north - box.south) > 1e5 * longest_edge_)
        refuse_coordinates(name);
      OGR_G_Segmentize(geometry.get(), longest_edge_);
    }
    if (transformation_ && OGR_G_Transform(geometry.get(), transformation_.get()) != OGRERR_NONE) {
      refuse_coordinates(name);
    }
    std::vector<Polygon> found = polygons_in(geometry.get());
    for (Polygon& polygon : found) {
      for (Ring& ring : polygon) {
        for (const LonLat& place : ring) {
          const bool on_earth = std::abs(place.latitude) < 91 && std::abs(place.longitude) < 361;
          if (!on_earth) refuse_coordinates(name);
        }
        if (longest_edge_ > 0) unwind(ring, polygon.front().front().longitude);
      }
    }
    return found;
  }

 private:
  [[noreturn]] void refuse_coordinates(const std::string& name) const {
    fail<InputError>(
        "{}: the coordinates of '{}' are not on Earth, so the file's CRS is missing "
        "or wrong; assign the right one with ogr2ogr -a_srs",
        file_, name);
  }

  std::string file_;
  GdalOwner<OGRCoordinateTransformationH, OCTDestroyCoordinateTransformation> transformation_;
  double longest_edge_ = 0;  ///< 2 km in the projection's units; 0 without a projection
};

/// Mends outlines that cross themselves, and merges parts that overlap so that none counts twice.
std::vector<Polygon> made_valid(std::vector<Polygon> polygons) {
  if (OGR_G_IsValid(to_multipolygon(polygons).get()) != 0) return polygons;
  std::vector<Polygon> parts;
  for (const Polygon& polygon : polygons) {
    const OgrGeometry valid(OGR_G_MakeValid(to_multipolygon({&polygon, 1}).get()));
    for (Polygon& part : polygons_in(valid.get())) parts.push_back(std::move(part));
  }
  if (parts.empty()) return parts;
  return polygons_in(OgrGeometry(OGR_G_UnionCascaded(to_multipolygon(parts).get())).get());
}

}  // namespace

std::vector<Region> read_regions(const RegionSource& source, Log& log) {
  const std::string file = source.path.string();
  GdalScope gdal;
  register_all_drivers();
  const PolygonLayer opened = open_polygon_layer(source, gdal, log);
  const Unprojector unprojector(OGR_L_GetSpatialRef(opened.layer), file, log);
  gdal.forget_failure();

  std::vector<Region> regions;
  std::map<std::string, std::size_t> index_by_name;
  std::vector<std::string> unnamed;
  std::map<std::string, int> features_by_name;
  while (const OgrFeature feature{OGR_L_GetNextFeature(opened.layer)}) {
    std::string name = field_text(feature.get(), opened.name_field);
    if (name.empty()) name = unnamed.emplace_back(fmt::format("unnamed {}", unnamed.size() + 1));
    const auto [entry, is_new] = index_by_name.emplace(name, regions.size());
    if (is_new) regions.push_back({name, {}});
    ++features_by_name[name];
    for (Polygon& polygon : unprojector.polygons(OGR_F_GetGeometryRef(feature.get()), name)) {
      regions[entry->second].polygons.push_back(std::move(polygon));
    }
  }
  if (gdal.failed()) {
    fail<InputError>("{}: is damaged ({}); get the file again", file, gdal.failure());
  }

  std::vector<std::string> merged;
  std::vector<std::string> without_area;
  for (Region& region : regions) {
    region.polygons = made_valid(std::move(region.polygons));
    if (region.polygons.empty()) without_area.push_back(region.name);
    if (features_by_name[region.name] > 1) merged.push_back(region.name);
  }
  std::erase_if(regions, [](const Region& region) { return region.polygons.empty(); });
  if (regions.empty()) fail<InputError>("{}: holds no polygons; give the regions' outlines", file);

  const auto warn_of = [&](const std::vector<std::string>& names, std::string_view what) {
    if (!names.empty()) log.warn(fmt::format("{}: {}: {}", file, what, list_some(names)));
  };
  warn_of(unnamed, "features without a name are numbered");
  warn_of(merged, "features that share a name are taken as one region");
  warn_of(without_area, "features that are not polygons are left out");
  return regions;
}

std::vector<std::string> read_region_labels(const RegionSource& source,
                                            std::vector<std::string> names) {
  const GdalScope gdal;
  Log discarded;
  const PolygonLayer opened = open_polygon_layer(source, gdal, discarded);
  const int field = OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(opened.layer), "name");
  if (field < 0) return names;
  std::map<std::string, std::set<std::string>> labels;
  while (const OgrFeature feature{OGR_L_GetNextFeature(opened.layer)}) {
    labels[field_text(feature.get(), opened.name_field)].insert(field_text(feature.get(), field));
  }
  for (std::string& name : names) {
    // Features that were merged into a larger region have names of their own.
    const std::set<std::string>& found = labels[name];
    if (found.size() == 1 && !found.begin()->empty()) name = *found.begin();
  }
  return names;
}

}  // namespace aedescast::ingest
