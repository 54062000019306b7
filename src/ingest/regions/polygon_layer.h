#pragma once

#include <gdal.h>

#include "gdal/scope.h"
#include "gdal/shapes.h"
#include "ingest/regions/read_regions.h"

namespace aedescast::ingest {

/// The layer and the field of names that a RegionSource asks for.
struct PolygonLayer {
  GdalOwner<GDALDatasetH, GDALClose> dataset;
  OGRLayerH layer = nullptr;
  int name_field = -1;
};

/// Trimmed, and in UTF-8.
std::string field_text(OGRFeatureH feature, int field);

/// Throws InputError, listing the choices where there are several.
PolygonLayer open_polygon_layer(const RegionSource& source, const GdalScope& gdal, Log& log);

}  // namespace aedescast::ingest
