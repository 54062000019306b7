#pragma once

#include <string>

#include "output/gis/colour_scale.h"

namespace aedescast::output {

/// The text of a .qml file, which QGIS applies to the raster of the same name.
std::string qgis_style(const ColourScale& scale, int band);

}  // namespace aedescast::output
