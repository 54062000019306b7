#pragma once

#include <ogr_api.h>
#include <ogr_srs_api.h>

#include <memory>
#include <span>

#include "core/region.h"

// GDAL's C interface, which compiles in a fraction of the time of its C++ one. Everything here
// needs a GdalScope.
namespace aedescast {

template <auto Release>
struct GdalDeleter {
  template <class Handle>
  void operator()(Handle handle) const {
    Release(handle);
  }
};

/// Owns a handle of GDAL's.
template <class Handle, auto Release>
using GdalOwner = std::unique_ptr<std::remove_pointer_t<Handle>, GdalDeleter<Release>>;

using OgrGeometry = GdalOwner<OGRGeometryH, OGR_G_DestroyGeometry>;
using OgrFeature = GdalOwner<OGRFeatureH, OGR_F_Destroy>;
using OgrCrs = GdalOwner<OGRSpatialReferenceH, OSRRelease>;

/// EPSG:4326 with the longitude first.
OgrCrs wgs84();

OgrGeometry to_multipolygon(std::span<const Polygon> polygons);

/// The polygons in a geometry without curves, however deeply they are nested.
std::vector<Polygon> polygons_in(OGRGeometryH geometry);

}  // namespace aedescast
