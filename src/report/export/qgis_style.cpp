#include "report/export/qgis_style.h"

#include <fmt/format.h>

namespace aedescast::report {

std::string qgis_style(const ColourScale& scale, int band) {
  constexpr int intervals = 8;
  const double middle = scale.centre ? scale.position(*scale.centre) : 0.5;
  std::string items;
  for (int i = 0; i <= intervals; ++i) {
    const double along = 2.0 * i / intervals - 1;
    const double position = middle + along * (along < 0 ? middle : 1 - middle);
    items +=
        fmt::format(R"(          <item value="{0:.9g}" label="{0:.3g}" color="{1}" alpha="255"/>)"
                    "\n",
                    scale.value_at(position), to_hex(scale.colour_at(position)));
  }
  return fmt::format(R"(<!DOCTYPE qgis>
<qgis version="3.22" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="{0}" opacity="1" alphaBand="-1"
                    classificationMin="{1:.9g}" classificationMax="{2:.9g}">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="2" clip="0"
                         minimumValue="{1:.9g}" maximumValue="{2:.9g}">
{3}        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
)",
                     band, scale.low, scale.high, items);
}

std::string qgis_style(std::span<const Category> categories) {
  std::string entries;
  for (std::size_t value = 0; value < categories.size(); ++value) {
    entries += fmt::format(R"(        <paletteEntry value="{}" label="{}" color="{}" alpha="255"/>)"
                           "\n",
                           value, categories[value].name, to_hex(categories[value].colour));
  }
  return fmt::format(R"(<!DOCTYPE qgis>
<qgis version="3.22" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1">
      <colorPalette>
{}      </colorPalette>
    </rasterrenderer>
  </pipe>
</qgis>
)",
                     entries);
}

}  // namespace aedescast::report
