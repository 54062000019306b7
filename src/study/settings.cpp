#include "study/settings.h"

namespace aedescast::study {

void describe(SettingsTable& table, SweepSettings& sweep) {
  table.flag("sweep.keep_maps", sweep.keep_maps,
             "Write each run's usual results into a folder of its own under runs/");
  table.integer("sweep.max_runs", sweep.max_runs, "", {1, 1e6},
                "A sweep of more runs is taken for a mistake, and refused");
  table.open_table("sweep", sweep.axes,
                   "Give a list of values for any setting of a run, or named groups of settings as "
                   "[sweep.AXIS.NAME]. Every combination is run");
}

void describe(SettingsTable& table, VerifySettings& verify) {
  table.integer("verify.days", verify.days, "days", {0, 1e6},
                "Compare only so many days from the start; 0 is the whole run");
  table.numbers("verify.step_days", verify.step_days, "days", {1e-3, 1},
                "Time steps to compare, longest first; the default is dengue.step_days, its half "
                "and its quarter");
  table.numbers("verify.grid_factors", verify.grid_factors, "", {0.01, 100},
                "Synthetic grids to compare, coarsest first, as multiples of the cells along a "
                "side; the default is 1, 1.5 and 2.25");
}

void describe(SettingsTable& table, SensitivitySettings& sensitivity) {
  table.texts("sensitivity.outputs", sensitivity.outputs,
              "Columns of summary.csv to explain; the default is incidence_per_100k, or "
              "mean_adults where dengue is off");
  table.integer("sensitivity.samples", sensitivity.samples, "", {8, 1e6},
                "Number of samples, ideally a power of two; each costs two runs, plus one for "
                "every setting that is varied");
  table.integer("sensitivity.seed", sensitivity.seed, "", {0, 2e9},
                "Random seed of the samples and of the bootstrap");
  table.integer("sensitivity.resamples", sensitivity.resamples, "", {100, 1e5},
                "Number of bootstrap resamples from which the intervals are found");
  table.number("sensitivity.confidence", sensitivity.confidence, "", {0.5, 0.999},
               "Confidence level of the intervals");
  table.integer("sensitivity.max_runs", sensitivity.max_runs, "", {1, 1e7},
                "An analysis of more runs is taken for a mistake, and refused");
  table.open_table("sensitivity.ranges", sensitivity.ranges,
                   "Give [low, high] for any numeric setting of a run, and it is sampled evenly "
                   "between the two");
  table.open_table("sensitivity.log_ranges", sensitivity.log_ranges,
                   "Give [low, high] as in sensitivity.ranges, and the setting is sampled evenly "
                   "in its logarithm");
  table.open_table("sensitivity.choices", sensitivity.choices,
                   "Give a list of equally likely values for any setting of a run");
}

}  // namespace aedescast::study
