#pragma once

#include <cstdint>

#include "model/forecast/forecaster.h"

namespace aedescast::model {

/// Joins the forecasts of all leads and places into draws that can be added up. It is a Gaussian
/// copula, in which leads are correlated as their past errors were, and places share one factor.
class Copula {
 public:
  /// From the errors of a forecaster whose latest origin is the history's last step.
  Copula(const History& history, const Forecaster& forecaster, int draws, std::uint32_t seed);

  /// A row for each draw and a column for each lead. A column holds the same evenly spaced
  /// probabilities in an order of its own, so draws have just the quantiles of their forecast.
  Eigen::ArrayXXd probabilities(Eigen::Index place) const;

 private:
  Eigen::MatrixXd normal_draws(Eigen::Index stream) const;

  int draws_;
  std::uint32_t seed_;
  Eigen::MatrixXd lead_factor_;  ///< the Cholesky factor of the correlations between leads
  Eigen::ArrayXd loadings_;      ///< of each place on the shared factor
  Eigen::MatrixXd shared_;
};

}  // namespace aedescast::model
