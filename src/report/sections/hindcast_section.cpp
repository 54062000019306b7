#include <fmt/format.h>

#include <cmath>
#include <map>

#include "core/statistics.h"
#include "forecast/result_names.h"
#include "report/charts/interval_series.h"
#include "report/sections/sections.h"

namespace aedescast::report {
namespace {

namespace columns = forecast::columns;
namespace methods = forecast::methods;

Chart by_lead_chart(std::string title, const Table& scores, std::string_view column) {
  const std::map<std::string, std::pair<std::string, std::size_t>> looks{
      {methods::blend, {"this forecast (blend)", 0}},
      {methods::model, {"simulation alone", 1}},
      {methods::counts_only, {"counts only", 2}},
      {methods::seasonal, {"seasonal average", grey_series}},
      {methods::persistence, {"latest count again", 4}}};
  Chart chart{std::move(title), {"days ahead"}, {.scale = Scale::percent}};
  for (const auto& [method, look] : looks) {
    const Table rows = rows_where(scores, columns::method, method);
    if (rows.rows.empty()) continue;
    // Last, so that it is drawn over the others.
    chart.series.insert(chart.series.begin(),
                        {look.first, rows.numbers(columns::lead_days), rows.numbers(column),
                         Mark::line_and_points, look.second});
  }
  return chart;
}

std::string than_seasonal(double skill) {
  if (std::isnan(skill)) return "no better or worse";
  return fmt::format("{:.0f}% {}", 100 * std::abs(skill), skill >= 0 ? "smaller" : "larger");
}

std::string hindcast_summary(const Table& scores) {
  const Table blend = rows_where(scores, columns::method, methods::blend);
  const std::vector<double> leads = blend.numbers(columns::lead_days);
  const std::vector<double> skill = blend.numbers(columns::skill);
  const double points =
      100 *
      (average_of(skill) -
       average_of(
           rows_where(scores, columns::method, methods::counts_only).numbers(columns::skill)));
  std::string text = fmt::format(
      "The same forecast was made from past dates, each time with only the counts and the weather "
      "known then. At {:.0f} days ahead its errors were {} than those of the seasonal average",
      leads.front(), than_seasonal(skill.front()));
  if (leads.size() > 1) {
    text += fmt::format(", and at {:.0f} days {}", leads.back(), than_seasonal(skill.back()));
  }
  text += fmt::format(". Its 90% intervals held {:.0f}% of the counts. ",
                      100 * average_of(blend.numbers(columns::coverage_90)));
  if (points == 0) return text + "They were made from the counts alone.";
  return text +
         fmt::format("Weather and the model added {} to what the counts alone achieve.",
                     points >= 0.5 ? fmt::format("{:.1f} percentage points", points) : "nothing");
}

void add_score_charts(Page& page, const Table& scores) {
  Chart skill = by_lead_chart("Better than the seasonal average by", scores, columns::skill);
  skill.y.minimum = -0.5;
  page.figure("hindcast_score", draw(skill),
              "By the weighted interval score. Below zero, a method is worse than that average.");
  Chart coverage = by_lead_chart("Counts inside the 90% interval", scores, columns::coverage_90);
  coverage.y_guides = {{0.9}};
  page.figure("hindcast_coverage", draw(coverage));
  if (!scores.find(columns::alarms_missed)) return;
  const char* const alarm = "An alarm is a chance of an outbreak of 50% or more.";
  page.figure("hindcast_missed",
              draw(by_lead_chart("Outbreaks that had no alarm", scores, columns::alarms_missed)),
              alarm);
  page.figure("hindcast_false",
              draw(by_lead_chart("Alarms that were false", scores, columns::alarms_false)), alarm);
}

/// Of one place.
void add_past_forecasts(Page& page, const Table& forecasts) {
  const Table blend = rows_where(forecasts, columns::method, methods::blend);
  const std::vector<std::string> leads = distinct_texts(blend, columns::lead_days);
  if (leads.empty()) return;
  std::vector<std::string> shown{leads[(leads.size() - 1) / 3]};
  if (leads.size() > 1) shown.push_back(leads.back());
  for (const std::string& lead : shown) {
    const Table rows = rows_where(blend, columns::lead_days, lead);
    Chart chart = fan_chart(fmt::format("Forecasts made {} days ahead", lead), "count", rows);
    chart.series.push_back(observed_series(rows, columns::observed));
    chart.wide = true;
    page.figure("hindcast_" + lead + "_days", draw(chart));
  }
}

bool hindcast_has_one_place(const std::filesystem::path& directory) {
  const std::filesystem::path by_place = directory / forecast::files::hindcast_locations;
  if (!exists(by_place)) return true;
  const auto locations = ingest::read_written_csv(by_place).texts(columns::location);
  return locations.empty() || locations.front() == locations.back();
}

/// The columns that the charts leave out too, under headings in words.
Table scores_in_words(const Table& scores) {
  constexpr std::array<std::pair<const char*, const char*>, 9> headings{
      {{columns::lead_days, "Days ahead"},
       {columns::method, "Method"},
       {"forecasts", "Forecasts"},
       {columns::wis, "Interval score"},
       {columns::skill, "Skill"},
       {columns::log_skill, "Skill on the log scale"},
       {"skill_vs_persistence", "Skill against persistence"},
       {columns::coverage_90, "90% coverage"},
       {columns::brier_skill, "Brier skill"}}};
  Table table{{}, decltype(scores.rows)(scores.rows.size())};
  for (const auto& [column, heading] : headings) {
    const auto index = scores.find(column);
    if (!index) continue;
    table.columns.emplace_back(heading);
    for (std::size_t row = 0; row < scores.rows.size(); ++row) {
      table.rows[row].push_back(scores.rows[row][*index]);
    }
  }
  return table;
}

}  // namespace

void add_hindcast_section(Page& page, const std::filesystem::path& directory) {
  if (!exists(directory / forecast::files::hindcast)) return;
  const Table scores = ingest::read_written_csv(directory / forecast::files::hindcast);
  if (rows_where(scores, columns::method, methods::blend).rows.empty()) return;
  page.section("Hindcast: how well such forecasts did");
  page.paragraph(hindcast_summary(scores));
  add_score_charts(page, scores);
  if (hindcast_has_one_place(directory)) {
    add_past_forecasts(page,
                       ingest::read_written_csv(directory / forecast::files::hindcast_forecasts));
  }
  page.table(
      scores_in_words(scores),
      "Skill is the share by which a score beats the seasonal average's. Brier skill is that "
      "of the chances of an outbreak, against always giving the share of counts that were one.");
}

}  // namespace aedescast::report
