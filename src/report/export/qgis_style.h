#pragma once

#include <string>

#include "report/colour_scale.h"

namespace aedescast::report {

/// The text of a .qml file, which QGIS applies to the raster of the same name.
std::string qgis_style(const ColourScale& scale, int band);

}  // namespace aedescast::report
