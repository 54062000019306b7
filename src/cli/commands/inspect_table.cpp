#include "inspect_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/fail.h"
#include "core/table.h"
#include "core/text.h"
#include "ingest/settings/settings.h"
#include "ingest/table_survey.h"

namespace aedescast::cli {
namespace {

using ingest::PanelPlace;
using ingest::PanelRow;
using ingest::table_calendar;

ingest::TableSurvey survey_operand(Invocation invocation, Log& log) {
  const std::string path = std::exchange(invocation.operand, "");
  const Document document = invocation.settings();
  bool as_site = false;
  for (const Assignment& given : document.assignments) {
    as_site = as_site || given.key.starts_with("input.site.");
    if (given.key.starts_with("input.site.") || given.key.starts_with("observations.")) continue;
    fail<ConfigError>(
        "{}: applies to a configuration, and {} is taken as data; a table takes the keys under "
        "observations or input.site",
        given.origin, path);
  }
  auto counts = read_settings<ingest::ObservationFile>(document);
  auto site = read_settings<ingest::SiteInput>(document);
  counts.path = site.weather = path;
  const Assignment* region = document.find("observations.region");
  return ingest::survey_table(counts, region == nullptr ? "" : text_of(*region).value_or(""), site,
                              as_site, log);
}

/// The sum of one column over the whole panel, and the rows and days that have a value in it.
struct ColumnSum {
  double sum = 0;
  double rows = 0;
  double days = 0;

  ColumnSum(const ingest::Panel& panel, double PanelRow::*column) {
    for (const PanelPlace& place : panel.places) {
      for (const PanelRow& row : place.rows) {
        if (std::isnan(row.*column)) continue;
        sum += row.*column;
        ++rows;
        days += row.days.days();
      }
    }
  }
};

void print_tidy(const ingest::Panel& panel) {
  constexpr std::array<std::pair<const char*, double PanelRow::*>, 3> covariates{
      {{"temperature", &PanelRow::temperature},
       {"precipitation", &PanelRow::precipitation},
       {"population", &PanelRow::population}}};
  Table table{{"location", "start", "end", "value"}, {}};
  std::vector columns{&PanelRow::value};
  for (const auto& [name, column] : covariates) {
    if (ColumnSum(panel, column).rows == 0) continue;
    table.columns.emplace_back(name);
    columns.push_back(column);
  }
  const std::string header = to_csv(table);
  fmt::print("{}", header);
  // A place at a time, since a table may have millions of rows.
  for (const PanelPlace& place : panel.places) {
    table.rows.clear();
    for (const PanelRow& row : place.rows) {
      table.rows.push_back({place.name, to_string(row.days.first, table_calendar),
                            to_string(row.days.last, table_calendar)});
      for (const auto column : columns) table.rows.back().emplace_back(row.*column);
    }
    fmt::print("{}", to_csv(table).substr(header.size()));
  }
}

std::vector<ingest::Description::Fact> facts_of(const ingest::TableSurvey& survey) {
  const ingest::Panel& panel = survey.panel;
  std::vector<std::string> names;
  Period all = panel.places.front().rows.front().days;
  double rows = 0;
  for (const PanelPlace& place : panel.places) {
    if (!place.name.empty()) names.push_back(place.name);
    all = {std::min(all.first, place.rows.front().days.first),
           std::max(all.last, place.rows.back().days.last)};
    rows += static_cast<double>(place.rows.size());
  }
  std::vector<ingest::Description::Fact> facts{{"holds", survey.contents}};
  if (!names.empty()) facts.push_back({"places", list_some(names)});
  facts.push_back(
      {"dates", fmt::format("{} to {}, {} days", to_string(all.first, table_calendar),
                            to_string(all.last, table_calendar), with_thousands(all.days()))});
  facts.push_back({"intervals", with_thousands(rows)});
  if (const ColumnSum counts(panel, &PanelRow::value); counts.rows > 0)
    facts.push_back({"total", with_thousands(counts.sum)});
  if (const ColumnSum warmth(panel, &PanelRow::temperature); warmth.rows > 0) {
    facts.push_back({"mean", fmt::format("{:.1f} °C", warmth.sum / warmth.rows)});
  }
  if (const ColumnSum rain(panel, &PanelRow::precipitation); rain.rows > 0) {
    facts.push_back({"rain", with_thousands(rain.sum / rain.days * mean_year_days(table_calendar)) +
                                 " mm a year"});
  }
  return facts;
}

}  // namespace

std::optional<ingest::Description> inspect_table(const Invocation& invocation) {
  if (invocation.has("--tidy")) {
    print_tidy(survey_operand(invocation, invocation.log).panel);
    return std::nullopt;
  }
  Log log;
  ingest::Description description{invocation.operand, facts_of(survey_operand(invocation, log))};
  const std::string lead = invocation.operand + ": ";
  for (const Log::Line& line : log.lines()) {
    description.facts.push_back({line.level == Log::Level::warning ? "warning" : "note",
                                 line.text.substr(line.text.starts_with(lead) ? lead.size() : 0)});
  }
  return description;
}

}  // namespace aedescast::cli
