#pragma once

#include "model/forecast/history.h"

namespace aedescast::model {

/// Columns of a history, ascending.
using Places = std::vector<Eigen::Index>;

/// The regression's terms come in this order: those of the counts, then those of each covariate.
/// A change to any term calls for a new prior.
inline constexpr Eigen::Index count_terms = 37;
inline constexpr Eigen::Index covariate_terms = 5;
inline constexpr Eigen::Index all_terms = count_terms + covariate_count * covariate_terms;
inline constexpr Eigen::Index spread_terms = 11;

/// What was known of some places at the end of one step, the origin. Results have a row for each
/// place, and leads are in steps.
class Predictors {
 public:
  /// Reads no row of the history after `origin`. What the places share is taken from those in
  /// `sample`. The history must outlive it.
  Predictors(const History& history, int origin, const Places& places, const Places& sample);

  int origin() const { return origin_; }

  /// The level and the seasonal shape together. NaN at a place without counts.
  Eigen::ArrayXd usual(int lead) const;
  /// Of the regression for the log count less the usual.
  Eigen::MatrixXd terms(int lead) const;
  /// Of the places in that regression: small where counts are few or volatile.
  Eigen::ArrayXd weights(int lead) const;
  /// Of the regression for the logarithm of the spread about a forecast's `centre`.
  Eigen::MatrixXd terms_of_spread(int lead, const Eigen::ArrayXd& centre) const;

  const Eigen::ArrayXd& latest() const { return latest_; }
  const Eigen::ArrayXd& record_high() const { return record_high_; }
  /// One over the years of counts, and at most 1.
  const Eigen::ArrayXd& newness() const { return newness_; }

 private:
  void summarise_counts(const Eigen::ArrayXXd& log_counts, const Eigen::ArrayXXd& anomaly);
  void add_covariate(std::size_t index, const Places& places);
  /// The season some months after a lead.
  int season_at(int lead, int months = 0) const;

  const History& history_;
  int origin_;
  Eigen::ArrayXd level_, latest_, record_high_, newness_, steps_since_count_;
  Eigen::ArrayXd noise_;  ///< of the latest count: 1 at no cases, and falling with their root
  /// Root mean squares: of two years' monthly changes, of all of them, and of the anomaly.
  Eigen::ArrayX3d volatility_;

  // Means of the anomaly over windows that go back from the origin, a column each, and seasonal
  // shapes, a column a season: a place's own, and those of all places together.
  Eigen::ArrayXXd own_, common_;
  Eigen::ArrayXXd own_shape_, common_shape_;
  std::array<Eigen::ArrayXXd, covariate_count> covariate_means_;  ///< of their anomalies
};

}  // namespace aedescast::model
