#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/log.h"
#include "core/table.h"
#include "report/charts/drawing.h"

namespace aedescast::report {

/// A number set large, such as {"4.3 million", "infections", "2022 to 2024"}.
struct Headline {
  std::string value;
  std::string label;
  std::string detail = {};
};

struct Figure {
  std::string name;  ///< of its PNG file, without the ending
  Drawing drawing;
};

/// Builds one HTML file that needs nothing else. All text is shown as it is, never as markup.
class Page {
 public:
  explicit Page(std::string title) : title_(std::move(title)) {}

  /// The line under the title.
  void set_subtitle(std::string text) { subtitle_ = std::move(text); }

  /// Starts a section, which the page's menu links to.
  void section(std::string_view title);
  void paragraph(std::string_view text);
  void headlines(const std::vector<Headline>& headlines);
  /// Numbers are rounded for reading. A long table scrolls, and is cut at 2,000 rows.
  void table(const Table& table, std::string_view caption = {});
  /// Figures that follow one another stand two abreast unless they are wide. The name is made safe
  /// for a file, and unique.
  void figure(std::string_view name, Drawing drawing, std::string_view caption = {});
  /// Warnings stand out.
  void messages(const std::vector<Log::Line>& lines);
  /// Text in a fixed font that is hidden until its summary is clicked.
  void folded_text(std::string_view summary, std::string_view text);
  /// Markup of the project's own. Whatever came from a user must have been through `escape_html`.
  void markup(std::string_view html) { body_ += html; }

  bool empty() const { return body_.empty(); }
  const std::vector<Figure>& figures() const { return figures_; }
  std::string html() const;

 private:
  std::string title_;
  std::string subtitle_;
  std::vector<std::string> sections_;
  std::vector<Figure> figures_;
  std::string body_;
};

}  // namespace aedescast::report
