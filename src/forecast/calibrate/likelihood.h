#pragma once

#include <span>

namespace aedescast::forecast {

/// Counts as negative-binomial draws around the model.
struct CountFit {
  double reporting_rate = 1;
  double dispersion = 1;  ///< k: the variance is mean + mean²/k
  double log_likelihood = 0;
};

/// The count need not be whole, so that a mean over traps will do.
double negative_binomial_log_density(double count, double mean, double dispersion);

/// The likeliest dispersion, and the likeliest reporting rate between two bounds, which may be
/// equal. Some count must be above zero.
CountFit fit_counts(std::span<const double> observed, std::span<const double> modelled,
                    double min_rate, double max_rate);

}  // namespace aedescast::forecast
