#include "report/page.h"

#include <fmt/format.h>

#include <algorithm>

#include "aedescast/core/version.h"
#include "core/text.h"
#include "report/assets.h"
#include "report/charts/chart_parts.h"
#include "report/escape.h"
#include "report/wording.h"

namespace aedescast::report {
namespace {

constexpr std::size_t most_table_rows = 2000;

/// Lower-case letters, digits and underscores.
std::string plain_name(std::string_view text) {
  std::string name = to_lower(text.substr(0, 80));
  for (char& letter : name) {
    if ((letter < 'a' || letter > 'z') && (letter < '0' || letter > '9')) letter = '_';
  }
  return name.empty() ? "figure" : name;
}

std::string table_cell(const Cell& cell, bool is_year) {
  const double* number = std::get_if<double>(&cell);
  if (number == nullptr) return "<td class=text>" + escape_html(to_text(cell));
  return fmt::format(R"(<td data-value="{}">{})", to_text(cell),
                     is_year ? to_text(cell) : readable(*number));
}

}  // namespace

void Page::section(std::string_view title) {
  sections_.emplace_back(title);
  body_ += fmt::format("<h2 id=section-{}>{}</h2>\n", sections_.size(), escape_html(title));
}

void Page::paragraph(std::string_view text) { body_ += "<p>" + escape_html(text) + "</p>\n"; }

void Page::headlines(const std::vector<Headline>& headlines) {
  body_ += "<div class=headlines>";
  for (const Headline& one : headlines) {
    body_ += fmt::format("<div><strong>{}</strong><span>{}</span><small>{}</small></div>",
                         escape_html(one.value), escape_html(one.label), escape_html(one.detail));
  }
  body_ += "</div>\n";
}

void Page::table(const Table& table, std::string_view caption) {
  if (!caption.empty()) body_ += "<p class=caption>" + escape_html(caption) + "</p>";
  body_ += "<div class=table><table><thead><tr>";
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const bool words =
        !table.rows.empty() && std::holds_alternative<std::string>(table.rows[0][column]);
    body_ += fmt::format("<th{}><button>{}</button>", words ? " class=text" : "",
                         escape_html(table.columns[column]));
  }
  body_ += "<tbody>\n";
  for (std::size_t row = 0; row < std::min(table.rows.size(), most_table_rows); ++row) {
    body_ += "<tr>";
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      body_ += table_cell(table.rows[row][column], to_lower(table.columns[column]) == "year");
    }
    body_ += '\n';
  }
  body_ += "</table></div>\n";
  if (table.rows.size() > most_table_rows) {
    paragraph(fmt::format("These are the first {} of {} rows.", with_thousands(most_table_rows),
                          with_thousands(static_cast<double>(table.rows.size()))));
  }
}

void Page::figure(std::string_view name, Drawing drawing, std::string_view caption) {
  body_ += fmt::format("<figure{}>{}", drawing.width > half_page_width ? " class=wide" : "",
                       to_html(drawing));
  if (!caption.empty()) body_ += "<figcaption>" + escape_html(caption) + "</figcaption>";
  body_ += "</figure>\n";

  std::string unique = plain_name(name);
  const auto taken = [&](const Figure& other) { return other.name == unique; };
  for (int copy = 2; std::any_of(figures_.begin(), figures_.end(), taken); ++copy) {
    unique = fmt::format("{}_{}", plain_name(name), copy);
  }
  figures_.push_back({unique, std::move(drawing)});
}

void Page::messages(const std::vector<Log::Line>& lines) {
  if (lines.empty()) return;
  body_ += "<ul class=messages>";
  for (const Log::Line& line : lines) {
    body_ += line.level == Log::Level::warning ? "<li class=warning><b>Warning</b> " : "<li>";
    body_ += escape_html(line.text);
  }
  body_ += "</ul>\n";
}

void Page::folded_text(std::string_view summary, std::string_view text) {
  body_ += fmt::format("<details><summary>{}</summary><pre>{}</pre></details>\n",
                       escape_html(summary), escape_html(text));
}

std::string Page::html() const {
  std::string menu;
  for (std::size_t i = 0; i < sections_.size(); ++i) {
    menu += fmt::format(R"(<a href="#section-{}">{}</a>)", i + 1, escape_html(sections_[i]));
  }
  return fmt::format(R"(<!doctype html>
<html lang=en>
<meta charset=utf-8>
<meta name=viewport content="width=device-width, initial-scale=1">
<meta http-equiv=Content-Security-Policy content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{0}</title>
<style>{1}</style>
<header><h1>{0}</h1><p>{2}</p><nav>{3}</nav></header>
<main>
{4}</main>
<footer>Made by aedescast {5}</footer>
<script type=module>{6}</script>
</html>
)",
                     escape_html(title_), page_style, escape_html(subtitle_), menu, body_,
                     version_number(), table_script);
}

}  // namespace aedescast::report
