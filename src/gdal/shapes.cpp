#include "gdal/shapes.h"

namespace aedescast {
namespace {

Ring ring_from(OGRGeometryH line) {
  Ring ring(static_cast<std::size_t>(OGR_G_GetPointCount(line)));
  if (ring.empty()) return ring;
  OGR_G_GetPoints(line, &ring[0].longitude, sizeof(LonLat), &ring[0].latitude, sizeof(LonLat),
                  nullptr, 0);
  return ring;
}

void collect_polygons(OGRGeometryH geometry, std::vector<Polygon>& polygons) {
  const int parts = OGR_G_GetGeometryCount(geometry);
  if (wkbFlatten(OGR_G_GetGeometryType(geometry)) != wkbPolygon) {
    for (int i = 0; i < parts; ++i) collect_polygons(OGR_G_GetGeometryRef(geometry, i), polygons);
    return;
  }
  Polygon polygon;
  for (int i = 0; i < parts; ++i) {
    Ring ring = ring_from(OGR_G_GetGeometryRef(geometry, i));
    if (ring.size() >= 4) polygon.push_back(std::move(ring));
    if (polygon.empty()) return;
  }
  if (!polygon.empty()) polygons.push_back(std::move(polygon));
}

}  // namespace

OgrCrs wgs84() {
  OgrCrs crs(OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG));
  OSRSetAxisMappingStrategy(crs.get(), OAMS_TRADITIONAL_GIS_ORDER);
  return crs;
}

OgrGeometry to_multipolygon(std::span<const Polygon> polygons) {
  OgrGeometry whole(OGR_G_CreateGeometry(wkbMultiPolygon));
  for (const Polygon& polygon : polygons) {
    OGRGeometryH part = OGR_G_CreateGeometry(wkbPolygon);
    for (const Ring& ring : polygon) {
      OGRGeometryH line = OGR_G_CreateGeometry(wkbLinearRing);
      for (const LonLat& place : ring) OGR_G_AddPoint_2D(line, place.longitude, place.latitude);
      OGR_G_AddGeometryDirectly(part, line);
    }
    OGR_G_AddGeometryDirectly(whole.get(), part);
  }
  return whole;
}

std::vector<Polygon> polygons_in(OGRGeometryH geometry) {
  std::vector<Polygon> polygons;
  if (geometry != nullptr) collect_polygons(geometry, polygons);
  return polygons;
}

}  // namespace aedescast
