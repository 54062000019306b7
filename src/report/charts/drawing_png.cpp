#include <cairo.h>

#include <array>
#include <cmath>
#include <memory>
#include <numbers>

#include "core/fail.h"
#include "report/charts/drawing.h"
#include "report/escape.h"

namespace aedescast::report {
namespace {

using CairoSurface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;

CairoSurface cairo_image(double width, double height) {
  return {cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(std::ceil(width)),
                                     static_cast<int>(std::ceil(height))),
          cairo_surface_destroy};
}

void use_colour(cairo_t* cairo, Colour colour, double opacity = 1) {
  cairo_set_source_rgba(cairo, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0,
                        opacity);
}

void paint_mark(cairo_t* cairo, const Shape& shape) {
  if (const auto& clip = shape.clip) {
    cairo_rectangle(cairo, clip->left, clip->top, clip->width, clip->height);
    cairo_clip(cairo);
  }
  for (const auto& part : shape.parts) {
    cairo_new_sub_path(cairo);
    for (const Point& point : part) cairo_line_to(cairo, point.x, point.y);
  }
  use_colour(cairo, shape.colour, shape.opacity);
  if (shape.paint == Shape::Paint::filled) return cairo_fill(cairo);
  constexpr std::array dashes{5.0, 4.0};
  if (shape.paint == Shape::Paint::dashed) cairo_set_dash(cairo, dashes.data(), 2, 0);
  cairo_set_line_width(cairo, shape.line_width);
  cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke(cairo);
}

void paint_mark(cairo_t* cairo, const Label& label) {
  // DejaVu comes with fontconfig and has every superscript. Narrowed, it fits the page's layout.
  cairo_select_font_face(cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                         label.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
  cairo_matrix_t font_scale{};
  cairo_matrix_init_scale(&font_scale, (label.bold ? 0.88 : 0.95) * label.size, label.size);
  cairo_set_font_matrix(cairo, &font_scale);
  const std::string text = printable(label.text);
  cairo_text_extents_t extents{};
  cairo_text_extents(cairo, text.c_str(), &extents);
  cairo_translate(cairo, label.at.x, label.at.y);
  if (label.upright) cairo_rotate(cairo, -std::numbers::pi / 2);
  cairo_move_to(cairo, -extents.x_advance * static_cast<int>(label.align) / 2, 0.35 * label.size);
  use_colour(cairo, label.colour);
  cairo_show_text(cairo, text.c_str());
  cairo_new_path(cairo);
}

void paint_mark(cairo_t* cairo, const Raster& raster) {
  const std::size_t rows = raster.cells.size() / raster.columns;
  const auto width = static_cast<double>(raster.columns);
  const auto height = static_cast<double>(rows);
  const CairoSurface image = cairo_image(width, height);
  // Rows of this format are never padded.
  auto* pixel = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(image.get()));
  if (pixel == nullptr) throw std::bad_alloc();
  for (const Colour cell : raster.cells) {
    *pixel++ = static_cast<std::uint32_t>(cell.red << 16 | cell.green << 8 | cell.blue);
  }
  cairo_surface_mark_dirty(image.get());
  cairo_translate(cairo, raster.frame.left, raster.frame.top);
  cairo_scale(cairo, raster.frame.width / width, raster.frame.height / height);
  cairo_set_source_surface(cairo, image.get(), 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_NEAREST);
  cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_PAD);
  cairo_rectangle(cairo, 0, 0, width, height);
  cairo_fill(cairo);
}

cairo_status_t append_png_bytes(void* png, const unsigned char* bytes, unsigned count) {
  static_cast<std::string*>(png)->append(reinterpret_cast<const char*>(bytes), count);
  return CAIRO_STATUS_SUCCESS;
}

}  // namespace

std::string to_png(const Drawing& drawing, double zoom) {
  constexpr double longest_side = 16'000;  // pixels; Cairo stops at 32,767
  zoom = std::min(zoom, longest_side / std::max(drawing.width, drawing.height));
  const CairoSurface image = cairo_image(drawing.width * zoom, drawing.height * zoom);
  const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> context(cairo_create(image.get()),
                                                                   cairo_destroy);
  cairo_t* cairo = context.get();
  cairo_font_options_t* fonts = cairo_font_options_create();
  cairo_font_options_set_antialias(fonts, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_metrics(fonts, CAIRO_HINT_METRICS_OFF);
  cairo_set_font_options(cairo, fonts);
  cairo_font_options_destroy(fonts);

  use_colour(cairo, rgb(0xffffff));
  cairo_paint(cairo);
  cairo_scale(cairo, zoom, zoom);
  for (const auto& mark : drawing.marks) {
    cairo_save(cairo);
    std::visit([&](const auto& one) { paint_mark(cairo, one); }, mark);
    cairo_restore(cairo);
  }

  std::string png;
  cairo_status_t status = cairo_status(cairo);
  if (status == CAIRO_STATUS_SUCCESS) {
    status = cairo_surface_write_to_png_stream(image.get(), append_png_bytes, &png);
  }
  if (status != CAIRO_STATUS_SUCCESS) {
    fail<OutputError>("figure '{}': cannot be drawn ({}); check that fonts are installed",
                      drawing.title, cairo_status_to_string(status));
  }
  return png;
}

}  // namespace aedescast::report
