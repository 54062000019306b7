#include "output/report/interval_series.h"
#include "output/report/sections.h"
#include "output/report/table_rows.h"

namespace aedescast::output {
namespace {

Chart agreement_chart(const Table& series) {
  return {.title = "The model beside the counts",
          .x = {.scale = Scale::date},
          .y = {series.rows.empty() ? "" : series.texts("kind").front()},
          .series = {interval_series("seasonal average of earlier years", series,
                                     "seasonal_average", Mark::line, 4),
                     interval_series("model", series, "model", Mark::line, 0),
                     observed_series(series, "observed")},
          .wide = true};
}

constexpr std::string_view metrics_caption =
    "model_same_dates and seasonal_average cover the same counts: those with an earlier year.";

void add_score_section(Page& page, const std::filesystem::path& directory) {
  page.section("Against observations");
  page.figure("score", draw(agreement_chart(read_written_csv(directory / "score_series.csv"))),
              "The model is scaled by the reporting rate, or else to the total of the counts.");
  page.table(read_written_csv(directory / "score.csv"), metrics_caption);
}

void add_calibration_section(Page& page, const std::filesystem::path& directory) {
  page.section("Calibration");
  page.table(read_written_csv(directory / "calibration.csv"));
  const Table series = read_written_csv(directory / "calibration_series.csv");
  Chart chart = agreement_chart(series);
  const Table held_out = rows_where(series, "period", "held_out");
  if (!held_out.rows.empty()) chart.x_guides = {{interval_middles(held_out).front(), "held out"}};
  page.figure("calibration", draw(chart), "One unbroken run, which no count corrects on its way.");
  page.table(read_written_csv(directory / "calibration_scores.csv"), metrics_caption);
}

}  // namespace

void add_score_sections(Page& page, const std::filesystem::path& directory) {
  if (exists(directory / "score.csv")) add_score_section(page, directory);
  if (exists(directory / "calibration.csv")) add_calibration_section(page, directory);
}

}  // namespace aedescast::output
