#pragma once

#include <string>

#include <span>

#include "report/colour_scale.h"

namespace aedescast::report {

/// The text of a .qml file, which QGIS applies to the raster of the same name.
std::string qgis_style(const ColourScale& scale, int band);

/// The same for a map of one band whose values number the categories, from 0.
std::string qgis_style(std::span<const Category> categories);

}  // namespace aedescast::report
