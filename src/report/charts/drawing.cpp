#include "report/charts/drawing.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "report/escape.h"

namespace aedescast::report {
namespace {

std::string svg_element(const Shape& shape) {
  std::string path;
  for (const auto& part : shape.parts) {
    for (const Point& point : part) {
      path += fmt::format("{}{:.1f} {:.1f}", &point == part.data() ? "M" : " ", point.x, point.y);
    }
  }
  std::string paint = fmt::format(R"(fill="{}")", to_hex(shape.colour));
  if (shape.paint != Shape::Paint::filled) {
    paint = fmt::format(R"(fill="none" stroke="{}" stroke-width="{}")", to_hex(shape.colour),
                        shape.line_width);
  }
  if (shape.paint == Shape::Paint::dashed) paint += R"( stroke-dasharray="5 4")";
  if (shape.opacity < 1) paint += fmt::format(R"( opacity="{:.2f}")", shape.opacity);
  std::string element = fmt::format(R"(<path {} d="{}"/>)", paint, path);
  if (!shape.clip) return element;
  // A nested picture clips without the ids that would clash between the page's charts.
  return fmt::format(R"(<svg x="{0:.1f}" y="{1:.1f}" width="{2:.1f}" height="{3:.1f}" )"
                     R"(viewBox="{0:.1f} {1:.1f} {2:.1f} {3:.1f}">{4}</svg>)",
                     shape.clip->left, shape.clip->top, shape.clip->width, shape.clip->height,
                     element);
}

std::string svg_element(const Label& label) {
  constexpr std::array anchors{"start", "middle", "end"};
  return fmt::format(
      R"x(<text transform="translate({:.1f} {:.1f}){}" dy=".35em" text-anchor="{}" )x"
      R"(font-size="{}" fill="{}"{}>{}</text>)",
      label.at.x, label.at.y, label.upright ? " rotate(-90)" : "",
      anchors.at(static_cast<std::size_t>(label.align)), label.size, to_hex(label.colour),
      label.bold ? R"( font-weight="bold")" : "", escape_html(label.text));
}

}  // namespace

std::vector<Point> Frame::corners() const {
  return {{left, top}, {right(), top}, {right(), bottom()}, {left, bottom()}, {left, top}};
}

double text_width(std::string_view text, double size) {
  double ems = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if (byte >= 0x80 && byte < 0xC0) continue;  // the rest of a character
    const bool superscript = text.substr(i).starts_with("\xE2\x81");
    const bool narrow =
        superscript || std::string_view(" .,:;'()iljtfr").find(text[i]) != std::string_view::npos;
    const bool broad = (byte >= 'A' && byte <= 'Z') || byte == 'm' || byte == 'w' || byte >= 0xE3;
    ems += narrow ? 0.36 : broad ? 0.8 : 0.63;
  }
  return ems * size;
}

std::string to_html(const Drawing& drawing) {
  const auto is_raster = [](const auto& mark) { return std::holds_alternative<Raster>(mark); };
  if (std::any_of(drawing.marks.begin(), drawing.marks.end(), is_raster)) {
    // Sharp on fine screens, unless the maps are so speckled that they would fill the report.
    std::string png = to_png(drawing, 2);
    if (png.size() > 2'000'000) png = to_png(drawing, 1);
    return fmt::format(R"(<img alt="{}" width="{:.0f}" src="data:image/png;base64,{}">)",
                       escape_html(drawing.title), drawing.width, base64(png));
  }
  std::string svg = fmt::format(
      R"(<svg role="img" aria-label="{}" viewBox="0 0 {:.0f} {:.0f}" stroke-linejoin="round">)",
      escape_html(drawing.title), drawing.width, drawing.height);
  for (const auto& mark : drawing.marks) {
    if (const auto* shape = std::get_if<Shape>(&mark)) svg += svg_element(*shape);
    if (const auto* label = std::get_if<Label>(&mark)) svg += svg_element(*label);
  }
  return svg + "</svg>";
}

}  // namespace aedescast::report
