#pragma once

#include <deque>
#include <memory>

#include "model/forecast/errors.h"
#include "model/forecast/prior.h"

namespace aedescast::model {

/// How the centre of a forecast is found.
enum class Method {
  blend,        ///< the pooled regression, moved towards the simulation as far as that has earned
  model,        ///< the simulation alone
  counts_only,  ///< the pooled regression without the covariates
  persistence,  ///< the latest count again
};

/// The forecast of one step's log counts by one method, with a value for each place.
struct Prediction {
  Eigen::ArrayXd centre;  ///< the median; NaN where there is no forecast
  Eigen::ArrayXd spread;
  Eigen::ArrayXd record_high;
  ErrorDistribution errors;
  double model_weight = 0;  ///< of the simulation in the centre
  double model_gap = 0;     ///< the simulation less the centre without it; 0 if there is none

  double quantile(Eigen::Index place, double probability) const;
};

/// The errors of past forecasts over their spreads, with a row for each origin and a column for
/// each place of the sample. NaN where there is none.
using StandardErrors = Eigen::ArrayXXf;

/// The regressions of one lead. It forecasts from each past origin in turn, and learns from a
/// forecast only when its counts have come in, so all the errors that it knows are out of sample.
class LeadModel {
 public:
  /// The history and the sample must outlive it.
  LeadModel(const History& history, const Places& sample, int lead, std::span<const Method> methods,
            const LeadPrior& prior);

  /// Learns from the forecasts of every step up to this one.
  void learn_through(int step);
  /// Makes a forecast of the sample to learn from later.
  void practise(std::shared_ptr<const Predictors> known);
  /// One for each method.
  std::vector<Prediction> predict(const Predictors& known) const;

  /// Of the first method.
  const StandardErrors& standard_errors() const { return standard_errors_; }
  /// What this history alone has shown. Its products are NaN if that is nothing.
  LeadPrior learnt() const;

 private:
  struct Practice {
    std::shared_ptr<const Predictors> known;
    std::vector<Prediction> predictions;
  };
  struct MethodErrors {
    Method method;
    SpreadRegression size;
    ErrorDistribution shape;
  };

  Eigen::ArrayXd regress(const Eigen::MatrixXd& terms, const std::vector<Eigen::Index>& used) const;
  double simulated(int origin) const;
  void learn_from(const Practice& practice);

  const History& history_;
  const Places& sample_;
  int lead_;
  std::vector<Eigen::Index> counts_only_terms_, blend_terms_;
  Eigen::MatrixXd prior_products_, products_;  ///< as in `LeadPrior`, but sums
  double total_weight_ = 0;
  /// Sums for the regression of the pooled forecast's error on the simulation's lead over it.
  double gap_squares_ = 0, gap_errors_ = 0;
  std::vector<MethodErrors> errors_;
  std::deque<Practice> waiting_;
  int latest_origin_ = 0;  ///< that has been learnt from
  StandardErrors standard_errors_;
};

}  // namespace aedescast::model
