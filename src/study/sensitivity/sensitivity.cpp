#include "study/sensitivity/sensitivity.h"

#include <algorithm>
#include <cmath>

#include "aedescast/core/version.h"
#include "core/fail.h"
#include "core/settings/table.h"
#include "core/text.h"
#include "pipeline/totals.h"
#include "study/batch/variant.h"
#include "study/result_names.h"
#include "study/sensitivity/factors.h"
#include "study/sensitivity/sobol.h"

namespace aedescast::study {
namespace {

SobolDesign design_for(const SensitivitySettings& settings, std::size_t factors) {
  const double runs = settings.samples * static_cast<double>(factors + 2);
  if (runs > settings.max_runs) {
    fail<ConfigError>(
        "[sensitivity]: {} samples × ({} settings + 2) = {} runs, and sensitivity.max_runs is {}; "
        "take fewer samples, or raise it",
        with_thousands(settings.samples), factors, with_thousands(runs),
        with_thousands(settings.max_runs));
  }
  return {factors, static_cast<std::size_t>(settings.samples),
          static_cast<std::uint64_t>(settings.seed)};
}

class SensitivityAnalysis {
 public:
  explicit SensitivityAnalysis(const Document& document)
      : document_(document),
        settings_(read_settings<SensitivitySettings>(document)),
        factors_(read_factors(document, settings_)),
        design_(design_for(settings_, factors_.size())) {
    for (const Factor& factor : factors_) keys_.push_back(factor.key);
    first_ = config_of(0);
    // Values that clash, or that lie between those allowed, are likely to show in the first runs.
    for (std::size_t run = 1; run < std::min<std::size_t>(design_.size(), 64); ++run)
      config_of(run);
    settle_outputs();
  }

  Batch batch() const {
    std::vector<Member> ranges;
    ranges.reserve(factors_.size());
    for (const Factor& factor : factors_) ranges.push_back(factor.as_setting());
    Batch batch{"sensitivity",
                first_.output.directory,
                {files::sensitivity, files::sensitivity_runs},
                settings_record(document_, ranges),
                {},
                [this](std::size_t run) { return config_of(run); }};

    pipeline::Config first = first_;
    SettingsTable table;
    describe(table, first);
    const Fingerprint shared = fingerprint(to_toml(table, {"output"}));
    for (std::size_t run = 0; run < design_.size(); ++run) {
      std::string text = fmt::format("{} {}", version_number(), shared);
      for (const auto& change : changes(run)) text += change.key + to_toml(change.value);
      batch.fingerprints.push_back(fingerprint(text));
    }
    batch.inspect = [this](std::size_t run, const Outcome& outcome) { check(run, outcome); };
    return batch;
  }

  Table runs(const std::vector<Outcome>& outcomes) const {
    Table table{keys_, {}};
    for (const std::string& column : pipeline::summary_columns()) table.columns.push_back(column);
    for (std::size_t run = 0; run < outcomes.size(); ++run) {
      auto& row = table.rows.emplace_back(labels(run));
      row.insert(row.end(), outcomes[run].values.begin(), outcomes[run].values.end());
    }
    return table;
  }

  Table indices(const Table& runs, Log& log) const {
    Table table{{columns::output, columns::setting, columns::first_order, "first_order_low",
                 "first_order_high", columns::total, "total_low", "total_high"},
                {}};
    for (const std::string& column : settings_.outputs) {
      const auto found =
          sobol_indices(runs.numbers(column), factors_.size(),
                        {static_cast<std::size_t>(settings_.resamples), settings_.confidence,
                         static_cast<std::uint64_t>(settings_.seed)});
      if (std::isnan(found.front().total.value)) {
        log.warn(column + " does not vary over these ranges, so it has no indices");
      }
      for (std::size_t factor = 0; factor < found.size(); ++factor) {
        const auto& [first, total] = found[factor];
        table.rows.push_back({column, keys_[factor], first.value, first.low, first.high,
                              total.value, total.low, total.high});
      }
    }
    return table;
  }

 private:
  void settle_outputs() {
    if (settings_.outputs.empty()) {
      settings_.outputs = {first_.epidemic.enabled ? "incidence_per_100k" : "mean_adults"};
    }
    for (const std::string& column : settings_.outputs) {
      if (summary_index(column)) continue;
      fail<ConfigError>("sensitivity.outputs: {} is not a column of summary.csv; did you mean {}?",
                        column, nearest(column, pipeline::summary_columns()));
    }
  }

  std::vector<Assignment> changes(std::size_t run) const {
    const std::vector<double> point = design_.point(run);
    std::vector<Assignment> all(point.size());
    for (std::size_t i = 0; i < point.size(); ++i) all[i] = factors_[i].at(point[i]);
    return all;
  }

  std::vector<Cell> labels(std::size_t run) const {
    std::vector<Cell> cells;
    for (const auto& change : changes(run)) cells.push_back(to_cell(change.value));
    return cells;
  }

  pipeline::Config config_of(std::size_t run) const {
    try {
      return pipeline::vary(document_, changes(run));
    } catch (const ConfigError& error) {
      fail<ConfigError>("[sensitivity], at {}: {}", name_run(keys_, labels(run)), error.what());
    }
  }

  void check(std::size_t run, const Outcome& outcome) const {
    if (outcome.failure) {
      outcome.failure->raise(fmt::format("run {} ({}): ", run + 1, name_run(keys_, labels(run))));
    }
    for (const std::string& column : settings_.outputs) {
      if (!std::isnan(outcome.values[summary_index(column).value_or(0)])) continue;
      fail<ConfigError>(
          "sensitivity.outputs: {} has no value where dengue is off; switch it on, or ask for "
          "mean_adults",
          column);
    }
  }

  const Document& document_;
  SensitivitySettings settings_;
  std::vector<Factor> factors_;
  SobolDesign design_;
  std::vector<std::string> keys_;
  pipeline::Config first_;
};

}  // namespace

Table sensitivity(const Document& document, const pipeline::RunOptions& options, Log& log,
                  const Progress& progress) {
  const SensitivityAnalysis analysis(document);
  const Batch batch = analysis.batch();
  const std::vector<Outcome> outcomes = run_batch(batch, options, log, progress);
  if (outcomes.empty()) return {};
  const Table runs = analysis.runs(outcomes);
  Table indices = analysis.indices(runs, log);
  output::write_csv(batch.folder / files::sensitivity_runs, runs);
  output::write_csv(batch.folder / files::sensitivity, indices);
  return indices;
}

}  // namespace aedescast::study
