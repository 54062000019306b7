#include "core/table.h"
#include "forecast/result_names.h"
#include "report/charts/interval_series.h"
#include "report/sections/sections.h"

namespace aedescast::report {
namespace {

Chart agreement_chart(const Table& series) {
  return {.title = "The model beside the counts",
          .x = {.scale = Scale::date},
          .y = {series.rows.empty() ? "" : series.texts(forecast::columns::kind).front()},
          .series = {interval_series("seasonal average of earlier years", series,
                                     "seasonal_average", Mark::line, 4),
                     interval_series("model", series, "model", Mark::line, 0),
                     observed_series(series, forecast::columns::observed)},
          .wide = true};
}

constexpr std::string_view metrics_caption =
    "model_same_dates and seasonal_average cover the same counts: those with an earlier year.";

void add_score_section(Page& page, const std::filesystem::path& directory) {
  page.section("Against observations");
  page.figure(
      "score",
      draw(agreement_chart(ingest::read_written_csv(directory / forecast::files::score_series))),
      "The model is scaled by the reporting rate, or else to the total of the counts.");
  page.table(ingest::read_written_csv(directory / forecast::files::score), metrics_caption);
}

void add_calibration_section(Page& page, const std::filesystem::path& directory) {
  page.section("Calibration");
  page.table(ingest::read_written_csv(directory / forecast::files::calibration));
  const Table series = ingest::read_written_csv(directory / forecast::files::calibration_series);
  Chart chart = agreement_chart(series);
  const Table held_out = rows_where(series, forecast::columns::period, "held_out");
  if (!held_out.rows.empty()) chart.x_guides = {{interval_middles(held_out).front(), "held out"}};
  page.figure("calibration", draw(chart), "One unbroken run, which no count corrects on its way.");
  page.table(ingest::read_written_csv(directory / forecast::files::calibration_scores),
             metrics_caption);
}

void add_presence_section(Page& page, const std::filesystem::path& directory) {
  page.section("Against records of presence");
  page.table(
      ingest::read_written_csv(directory / forecast::files::presence_score),
      "An AUC is the chance that the map is higher where something was found than in a place "
      "drawn for comparison, and 0.5 is no skill. Records gather where people live, so go by "
      "auc_equally_peopled or auc_absences, and compare with temperature alone.");
}

void add_anchoring_section(Page& page, const std::filesystem::path& directory) {
  page.section("Anchoring");
  page.table(ingest::read_written_csv(directory / forecast::files::anchoring),
             "How near the cells came to their known force of infection. A capped cell stays short "
             "of it with the most mosquitoes allowed.");
}

}  // namespace

void add_score_sections(Page& page, const std::filesystem::path& directory) {
  if (exists(directory / forecast::files::score)) add_score_section(page, directory);
  if (exists(directory / forecast::files::calibration)) add_calibration_section(page, directory);
  if (exists(directory / forecast::files::presence_score)) add_presence_section(page, directory);
  if (exists(directory / forecast::files::anchoring)) add_anchoring_section(page, directory);
}

}  // namespace aedescast::report
