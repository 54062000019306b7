#include "forecast/calibrate/likelihood.h"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <utility>

#include "core/statistics.h"

namespace aedescast::forecast {

double negative_binomial_log_density(double count, double mean, double dispersion) {
  return std::lgamma(count + dispersion) - std::lgamma(dispersion) - std::lgamma(count + 1) -
         dispersion * std::log1p(mean / dispersion) - count * std::log1p(dispersion / mean);
}

CountFit fit_counts(std::span<const double> observed, std::span<const double> modelled,
                    double min_rate, double max_rate) {
  // Without it, one count where the model has none would make all settings equally impossible.
  const double background = 1e-3 * average_of(observed);
  const double total = total_of(modelled);
  double rate = std::clamp(total > 1e-100 ? total_of(observed) / total : 1, min_rate, max_rate);

  const auto fit_at = [&](double log_dispersion) {
    const double dispersion = std::exp(log_dispersion);
    // The likelihood's slope in the rate is `up` less `down`.
    for (int round = 0; round < 50; ++round) {
      double up = 0;
      double down = 0;
      for (std::size_t i = 0; i < observed.size(); ++i) {
        const double mean = rate * modelled[i] + background;
        const double weight = modelled[i] / (mean + dispersion);
        up += weight * observed[i] / mean;
        down += weight;
      }
      if (up <= 0) break;
      const double before = std::exchange(rate, std::clamp(rate * up / down, min_rate, max_rate));
      if (std::abs(rate / before - 1) < 1e-7) break;
    }
    CountFit fit{rate, dispersion, 0};
    for (std::size_t i = 0; i < observed.size(); ++i) {
      fit.log_likelihood +=
          negative_binomial_log_density(observed[i], rate * modelled[i] + background, dispersion);
    }
    return fit;
  };
  constexpr int bits = 14;
  const auto best = boost::math::tools::brent_find_minima(
      [&](double log_dispersion) { return -fit_at(log_dispersion).log_likelihood; }, std::log(1e-2),
      std::log(1e4), bits);
  return fit_at(best.first);
}

}  // namespace aedescast::forecast
