#include "model/forecast/errors.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <numbers>

namespace aedescast::model {
namespace {

constexpr double largest_error = 10;
constexpr Eigen::Index error_bins = 400;
constexpr double bin_width = 2 * largest_error / error_bins;

}  // namespace

ErrorDistribution::ErrorDistribution() {
  constexpr double prior_weight = 1e4;  // rows, each a month at one place
  const auto edges = Eigen::ArrayXd::LinSpaced(error_bins + 1, -largest_error, largest_error);
  weight_below_ = prior_weight / (1 + (-2 * std::numbers::ln2 * edges).exp());
  weight_below_[0] = 0;
}

void ErrorDistribution::add(const Eigen::ArrayXd& errors, double weight) {
  Eigen::ArrayXd added = Eigen::ArrayXd::Zero(error_bins);
  for (const double error : errors) {
    if (std::isnan(error)) continue;
    const double bin = std::clamp((error + largest_error) / bin_width, 0.0, error_bins - 1.0);
    added[static_cast<Eigen::Index>(bin)] += weight;
  }
  double below = 0;
  for (Eigen::Index bin = 0; bin < error_bins; ++bin) weight_below_[bin + 1] += below += added[bin];
  median_ = uncentred_quantile(0.5);
}

double ErrorDistribution::quantile(double probability) const {
  return uncentred_quantile(probability) - median_;
}

double ErrorDistribution::uncentred_quantile(double probability) const {
  const double weight = probability * weight_below_[error_bins];
  const double* edges = weight_below_.data();
  const auto bin = std::upper_bound(edges + 1, edges + error_bins, weight) - edges - 1;
  const double within = (weight - edges[bin]) / (edges[bin + 1] - edges[bin]);
  return (static_cast<double>(bin) + within) * bin_width - largest_error;
}

SpreadRegression::SpreadRegression(Eigen::VectorXd prior_coefficients)
    : coefficients_(std::move(prior_coefficients)),
      information_(Eigen::MatrixXd::Zero(coefficients_.size(), coefficients_.size())) {}

Eigen::ArrayXd SpreadRegression::spread(const Eigen::MatrixXd& terms) const {
  return (terms * coefficients_).array().max(-5).min(1.2).exp();
}

void SpreadRegression::add(const Eigen::MatrixXd& terms, const Eigen::ArrayXd& errors,
                           double weight, double fading) {
  const Eigen::MatrixXd known = errors.isNaN().replicate(1, terms.cols()).select(0, terms);
  const Eigen::VectorXd misfit =
      errors.isNaN().select(0, (errors.abs() / spread(known) - 1).min(6));
  information_ = fading * information_ + weight * known.transpose() * known;
  // One place soon shows how large its errors are, but not what their size depends on.
  Eigen::MatrixXd precision = information_;
  precision(0, 0) += 20;
  precision.diagonal().tail(terms.cols() - 1).array() += 1000;
  coefficients_ += precision.llt().solve(weight * known.transpose() * misfit);
}

}  // namespace aedescast::model
