#include "forecast/predictive.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace aedescast::forecast {
namespace {

/// Of the standard normal distribution, at `quantile_levels`.
constexpr Quantiles normal_quantiles{-1.959964, -1.644854, -1.281552, -0.674490, 0,
                                     0.674490,  1.281552,  1.644854,  1.959964};

constexpr double blend_terms = 4;

int lead_days(const Prediction& prediction) { return prediction.days.last - prediction.made_on; }

/// Forecasts whose leads overlap share their errors, so they count for less than their number.
double independent_forecasts(std::span<const Prediction> record) {
  if (record.empty()) return 0;
  const double days = record.back().days.last - record.front().made_on;
  return std::min(static_cast<double>(record.size()), days / lead_days(record.back()));
}

/// A forecast's level, as a linear function of what was known.
struct Centre {
  Method method;
  bool regressed = false;
  double mean_seasonal = 0;
  Eigen::Vector4d weights = Eigen::Vector4d::Zero();

  Eigen::Vector4d terms(const Prediction& known) const {
    return {1, method == Method::blend ? known.model - known.seasonal : 0,
            known.seasonal - mean_seasonal, known.anomaly};
  }

  double level(const Prediction& known) const {
    if (regressed) return known.seasonal + weights.dot(terms(known));
    if (method == Method::counts_only) return known.seasonal + known.anomaly;
    return method == Method::persistence ? known.latest : known.model;
  }

  double model_weight() const {
    if (method == Method::counts_only || method == Method::persistence) return 0;
    return regressed ? weights[1] : 1;
  }
};

/// Ridge regression, whose prior mean is the model alone.
Centre regress(Method method, std::span<const Prediction> record) {
  Centre centre{method, true};
  for (const Prediction& one : record) {
    centre.mean_seasonal += one.seasonal / static_cast<double>(record.size());
  }
  Eigen::Matrix4d products = Eigen::Matrix4d::Identity();
  Eigen::Vector4d targets(0, method == Method::blend ? 1 : 0, 0, 0);
  for (const Prediction& one : record) {
    const Eigen::Vector4d terms = centre.terms(one);
    products += terms * terms.transpose();
    targets += terms * (std::log1p(one.observed) - one.seasonal);
  }
  centre.weights = products.llt().solve(targets);
  return centre;
}

/// What the weather and the chance in counting (Poisson's) add to the variance of a level.
double known_variance(const Centre& centre, const Prediction& known) {
  const double count = std::max(0.0, std::expm1(centre.level(known)));
  return centre.model_weight() * centre.model_weight() * known.weather_variance +
         count / ((1 + count) * (1 + count));
}

/// The rest of the variance of past errors. Its prior grows with the lead, and has the weight of
/// two independent forecasts.
double model_error_variance(const Centre& centre, std::span<const Prediction> record, int lead) {
  const double assumed = 0.1 + 0.008 * lead;
  if (record.empty()) return assumed;
  const double independent = independent_forecasts(record);
  // A regression fits its own record better than it will the future (Akaike's final error).
  const double optimism =
      centre.regressed ? (independent + blend_terms) / (independent - blend_terms) : 1;
  double excess = 0;
  for (const Prediction& one : record) {
    const double error = std::log1p(one.observed) - centre.level(one);
    excess += optimism * error * error - known_variance(centre, one);
  }
  const double learnt = std::max(0.0, excess / static_cast<double>(record.size()));
  return (independent * learnt + 2 * assumed) / (independent + 2);
}

bool is_long_enough_to_regress(std::span<const Prediction> record) {
  return independent_forecasts(record) >= 2 * blend_terms &&
         record.back().days.last - record.front().made_on >= 2 * 365;
}

}  // namespace

std::string_view name_of(Method method) {
  constexpr std::array names{"blend", "model", "counts_only", "seasonal_average", "persistence"};
  return names.at(static_cast<std::size_t>(method));
}

CountForecast forecast_count(Method method, const Prediction& prediction,
                             std::span<const Prediction> record) {
  CountForecast forecast{prediction.seasonal_counts};
  if (method != Method::seasonal_average) {
    const auto came_in = [&](const Prediction& one) { return one.days.last <= prediction.made_on; };
    record = {record.begin(), std::find_if_not(record.begin(), record.end(), came_in)};

    Centre centre{method};
    std::vector<Prediction> with_season;
    if (method == Method::counts_only ||
        (method == Method::blend && !std::isnan(prediction.seasonal))) {
      std::copy_if(record.begin(), record.end(), std::back_inserter(with_season),
                   [](const Prediction& one) { return !std::isnan(one.seasonal); });
      if (is_long_enough_to_regress(with_season)) centre = regress(method, with_season);
      if (centre.regressed || method == Method::counts_only) record = with_season;
    }
    const double spread = std::sqrt(known_variance(centre, prediction) +
                                    model_error_variance(centre, record, lead_days(prediction)));
    for (std::size_t i = 0; i < normal_quantiles.size(); ++i) {
      forecast.quantiles[i] = std::expm1(centre.level(prediction) + spread * normal_quantiles[i]);
    }
    forecast.model_weight = centre.model_weight();
  }
  for (double& count : forecast.quantiles) count = std::max(0.0, std::round(count));
  return forecast;
}

}  // namespace aedescast::forecast
