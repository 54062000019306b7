#include "study/sensitivity/sobol.h"

#include <boost/random/sobol.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <random>

namespace aedescast::study {
namespace {

/// The first-order index of each factor, then the total of each, from the chosen samples. Empty if
/// the output does not vary among them.
std::vector<double> estimate_indices(std::span<const double> outputs, std::size_t factors,
                                     std::span<const std::size_t> samples) {
  const std::size_t stride = factors + 2;
  const auto count = static_cast<double>(samples.size());
  double mean = 0;
  for (const std::size_t sample : samples) {
    mean += outputs[sample * stride] + outputs[sample * stride + 1];
  }
  mean /= 2 * count;

  double variance = 0;
  std::vector<double> indices(2 * factors);
  for (const std::size_t sample : samples) {
    const auto at = outputs.subspan(sample * stride, stride);
    // Uncentred, the first-order estimate grows noisier with the output's mean.
    const double a = at[0] - mean;
    const double b = at[1] - mean;
    variance += (a * a + b * b) / 2;
    for (std::size_t factor = 0; factor < factors; ++factor) {
      const double change = at[2 + factor] - at[0];
      indices[factor] += b * change;
      indices[factors + factor] += change * change / 2;
    }
  }
  constexpr double relative_rounding = 1e-11;
  if (std::sqrt(variance / count) <= relative_rounding * std::abs(mean)) return {};
  for (double& index : indices) index /= variance;
  return indices;
}

IndexEstimate with_interval(double value, std::vector<double> resampled, double confidence) {
  if (resampled.empty()) return {value, value, value};
  std::sort(resampled.begin(), resampled.end());
  const auto last = resampled.size() - 1;
  const auto tail = static_cast<std::size_t>((1 - confidence) / 2 * static_cast<double>(last));
  return {value, resampled[tail], resampled[last - tail]};
}

}  // namespace

SobolDesign::SobolDesign(std::size_t factors, std::size_t samples, std::uint64_t seed)
    : factors_(factors), samples_(samples), coordinates_(2 * factors * samples) {
  std::mt19937_64 random(seed);
  std::vector<std::uint64_t> shifts(2 * factors);
  for (std::uint64_t& shift : shifts) shift = random();

  boost::random::sobol sequence(shifts.size());
  for (std::size_t i = 0; i < coordinates_.size(); ++i) {
    // Boost leaves out the origin, without which a power of two of points is not evenly spread.
    const std::uint64_t bits = i < shifts.size() ? 0 : sequence();
    coordinates_[i] = static_cast<double>((bits ^ shifts[i % shifts.size()]) >> 11) * 0x1p-53;
  }
}

std::vector<double> SobolDesign::point(std::size_t index) const {
  const std::size_t place = index % (factors_ + 2);
  const auto both = std::span(coordinates_).subspan(index / (factors_ + 2) * 2 * factors_);
  std::vector<double> point(factors_);
  for (std::size_t factor = 0; factor < factors_; ++factor) {
    const bool from_b = place == 1 || place == 2 + factor;
    point[factor] = both[from_b ? factors_ + factor : factor];
  }
  return point;
}

std::vector<SobolIndices> sobol_indices(std::span<const double> outputs, std::size_t factors,
                                        const SobolBootstrap& bootstrap) {
  std::vector<std::size_t> samples(outputs.size() / (factors + 2));
  std::iota(samples.begin(), samples.end(), 0);
  std::vector<double> values = estimate_indices(outputs, factors, samples);
  const std::size_t resamples = values.empty() ? 0 : bootstrap.resamples;
  values.resize(2 * factors, std::numeric_limits<double>::quiet_NaN());

  // The engine's numbers are the same in every standard library, and a distribution's are not.
  std::mt19937_64 random(bootstrap.seed);
  std::vector<std::vector<double>> resampled(values.size());
  for (std::size_t round = 0; round < resamples; ++round) {
    for (std::size_t& sample : samples) sample = random() % samples.size();
    const std::vector<double> again = estimate_indices(outputs, factors, samples);
    for (std::size_t i = 0; i < again.size(); ++i) resampled[i].push_back(again[i]);
  }

  const auto estimate = [&](std::size_t i) {
    return with_interval(values[i], resampled[i], bootstrap.confidence);
  };
  std::vector<SobolIndices> indices(factors);
  for (std::size_t factor = 0; factor < factors; ++factor) {
    indices[factor] = {estimate(factor), estimate(factors + factor)};
  }
  return indices;
}

}  // namespace aedescast::study
