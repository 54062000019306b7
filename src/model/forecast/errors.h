#pragma once

#include <Eigen/Core>

namespace aedescast::model {

/// The distribution of errors that were each divided by their spread, as a histogram. It starts as
/// a logistic distribution whose mean absolute value is 1.
class ErrorDistribution {
 public:
  ErrorDistribution();

  /// Leaves out NaN.
  void add(const Eigen::ArrayXd& errors, double weight);

  /// Measured from the median, so that a forecast's median is its centre.
  double quantile(double probability) const;

 private:
  double uncentred_quantile(double probability) const;

  Eigen::ArrayXd weight_below_;  ///< of each edge between bins
  double median_ = 0;
};

/// Predicts the size of an error, by a regression with a logarithmic link that follows the errors
/// as they come in.
class SpreadRegression {
 public:
  explicit SpreadRegression(Eigen::VectorXd prior_coefficients);

  /// The expected absolute error of each row.
  Eigen::ArrayXd spread(const Eigen::MatrixXd& terms) const;

  /// Takes one Newton step, after `fading` has scaled down all that came before. Leaves out NaN.
  void add(const Eigen::MatrixXd& terms, const Eigen::ArrayXd& errors, double weight,
           double fading);

  const Eigen::VectorXd& coefficients() const { return coefficients_; }

 private:
  Eigen::VectorXd coefficients_;
  Eigen::MatrixXd information_;
};

}  // namespace aedescast::model
