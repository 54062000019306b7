#include "forecast/calibrate/calibrate.h"

#include <fmt/format.h>

#include "core/fail.h"
#include "forecast/calibrate/anchor.h"
#include "forecast/calibrate/known_force.h"
#include "forecast/result_names.h"
#include "observation_options.h"
#include "output/gis/write_geotiff.h"
#include "output/staged_file.h"

namespace aedescast::cli {
namespace {

void anchor_action(const Invocation& invocation) {
  if (invocation.has("--observations") || invocation.has("--train-end")) {
    fail<ConfigError>(
        "calibrate: fits either counts or a force of infection; give only one of them");
  }
  constexpr auto raster = "mosquitoes_per_person.tif";
  constexpr auto wanted = "force_of_infection_wanted.tif";
  constexpr auto reached = "force_of_infection_reached.tif";
  const ForecastJob job =
      prepare_forecast_job(invocation, {"calibrated.toml", raster, wanted, reached,
                                        forecast::files::capped, forecast::files::anchoring});
  forecast::Anchoring fit = forecast::anchor(job.document, invocation.log, invocation.progress);
  const auto write_map = [&](const char* name, const output::BandLabel& label, const Field& map) {
    output::write_geotiff(job.file(name), fit.land, label, map);
  };
  write_map(raster, {"mosquitoes a person, at a suitability of 1", "1"}, fit.mosquitoes_per_person);
  write_map(wanted, {"force of infection wanted", "year-1"}, fit.wanted);
  write_map(reached, {"force of infection reached", "year-1"}, fit.reached);
  write_map(forecast::files::capped, {"1 where the most mosquitoes allowed are too few", "1"},
            fit.capped);
  fit.config.mosquitoes_per_person_raster = job.file(raster);
  // Without [anchor], so that calibrating from this file fits counts.
  output::write_file(job.file("calibrated.toml"), forecast::record_of(fit.config, job.settings));
  output::write_csv(job.file(forecast::files::anchoring), fit.summary);
  fmt::print("{}", to_aligned_text(fit.summary));
  invocation.log.note("the anchored configuration is " + job.file("calibrated.toml").string());
}

void calibrate_action(const Invocation& invocation) {
  if (read_settings<forecast::AnchorSettings>(invocation.settings()).given()) {
    return anchor_action(invocation);
  }
  const ForecastJob job = prepare_forecast_job(
      invocation, {"calibrated.toml", forecast::files::calibration,
                   forecast::files::calibration_scores, forecast::files::calibration_series});
  const forecast::Calibration fit =
      forecast::calibrate(job.document, invocation.log, invocation.progress);
  output::write_file(job.file("calibrated.toml"), fit.configuration);
  output::write_csv(job.file(forecast::files::calibration_series), fit.scores.series);
  output::write_csv(job.file(forecast::files::calibration_scores), fit.scores.metrics);
  output::write_csv(job.file(forecast::files::calibration), fit.fitted);
  fmt::print("{}\n{}", to_aligned_text(fit.fitted), to_aligned_text(fit.scores.metrics));
  invocation.log.note("the fitted configuration is " + job.file("calibrated.toml").string());
}

const Registration calibrate_command({
    .name = "calibrate",
    .group = Group::forecast,
    .summary = "Fit settings to observed counts, or to a known level of dengue",
    .operand = {"CONFIG", "Configuration with [observations] and [calibrate] tables", false},
    .takes_settings = true,
    .options = with_observation_options(
        {{"--train-end", "DATE", "Last day of the counts to fit", "calibrate.train_end"},
         {"--force-of-infection", "VALUE",
          "Yearly infections for each susceptible person: a number, a raster, or a CSV by region",
          "anchor.force_of_infection"}}),
    .action = calibrate_action,
});

}  // namespace
}  // namespace aedescast::cli
