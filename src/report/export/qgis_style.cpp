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

std::string qgis_polygon_style(std::string_view field, std::span<const double> breaks,
                               std::span<const Colour> colours) {
  constexpr double beyond_any = 1e15;
  std::string ranges;
  std::string symbols;
  for (std::size_t i = 0; i < colours.size(); ++i) {
    const double lower = i > 0 ? breaks[i - 1] : -beyond_any;
    const double upper = i < breaks.size() ? breaks[i] : beyond_any;
    const std::string label = i == 0                ? fmt::format("up to {:g}", upper)
                              : upper == beyond_any ? fmt::format("over {:g}", lower)
                                                    : fmt::format("{:g} to {:g}", lower, upper);
    ranges +=
        fmt::format(R"(      <range lower="{}" upper="{}" symbol="{}" label="{}" render="true"/>)"
                    "\n",
                    lower, upper, i, label);
    symbols += fmt::format(R"(      <symbol type="fill" name="{}" alpha="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option name="color" type="QString" value="{},{},{},255"/>
            <Option name="outline_color" type="QString" value="107,116,128,255"/>
            <Option name="outline_width" type="QString" value="0.1"/>
          </Option>
        </layer>
      </symbol>
)",
                           i, colours[i].red, colours[i].green, colours[i].blue);
  }
  return fmt::format(R"(<!DOCTYPE qgis>
<qgis version="3.22" styleCategories="Symbology">
  <renderer-v2 type="graduatedSymbol" attr="{}" graduatedMethod="GraduatedColor">
    <ranges>
{}    </ranges>
    <symbols>
{}    </symbols>
  </renderer-v2>
</qgis>
)",
                     field, ranges, symbols);
}

}  // namespace aedescast::report
