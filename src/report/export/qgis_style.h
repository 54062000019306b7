#pragma once

#include <span>
#include <string>

#include "report/colour_scale.h"

namespace aedescast::report {

/// The text of a .qml file, which QGIS applies to the raster of the same name.
std::string qgis_style(const ColourScale& scale, int band);

/// The same for a map of one band whose values number the categories, from 0.
std::string qgis_style(std::span<const Category> categories);

/// The same for a layer of polygons, in classes of one field. There is a colour more than breaks.
std::string qgis_polygon_style(std::string_view field, std::span<const double> breaks,
                               std::span<const Colour> colours);

}  // namespace aedescast::report
