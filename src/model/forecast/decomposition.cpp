#include "model/forecast/decomposition.h"

namespace aedescast::model {
namespace {

/// Each value less the mean of the year around it, which at either end is the first or last year.
Eigen::ArrayXXd less_centred_year_mean(Eigen::ArrayXXd values, Eigen::Index year) {
  const Eigen::Index steps = values.rows();
  Eigen::ArrayXd sums = Eigen::ArrayXd::Zero(steps + 1);
  Eigen::ArrayXd counts = sums;
  year = std::min(year, steps);
  for (auto series : values.colwise()) {
    for (Eigen::Index step = 0; step < steps; ++step) {
      const bool known = !std::isnan(series[step]);
      sums[step + 1] = sums[step] + (known ? series[step] : 0);
      counts[step + 1] = counts[step] + (known ? 1 : 0);
    }
    for (Eigen::Index step = 0; step < steps; ++step) {
      const Eigen::Index first = std::clamp<Eigen::Index>(step - year / 2, 0, steps - year);
      series[step] -= (sums[first + year] - sums[first]) / (counts[first + year] - counts[first]);
    }
  }
  return values;
}

}  // namespace

Eigen::ArrayXXd annual_cycle(const History& history, const Eigen::ArrayXXd& values) {
  const int seasons = history.seasons();
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(seasons, values.cols());
  Eigen::MatrixXd counts = sums;
  for (Eigen::Index place = 0; place < values.cols(); ++place) {
    for (int step = 0; step < values.rows(); ++step) {
      if (std::isnan(values(step, place))) continue;
      sums(history.season_of(step), place) += values(step, place);
      ++counts(history.season_of(step), place);
    }
  }
  constexpr double bandwidth_months = 0.45;
  Eigen::MatrixXd kernel(seasons, seasons);
  for (int apart = 0; apart < seasons; ++apart) {
    const double distance = std::min(apart, seasons - apart) * 12.0 / seasons / bandwidth_months;
    // The floor gives a season that was never seen the mean of the others.
    const double weight = std::exp(-distance * distance / 2) + 1e-4;
    for (int season = 0; season < seasons; ++season) {
      kernel(season, (season + apart) % seasons) = weight;
    }
  }
  return (kernel * sums).array() / (kernel * counts).array().max(1e-9);
}

Decomposition::Decomposition(const History& history, const Eigen::ArrayXXd& log_counts)
    : level(log_counts.cols()),
      shape(annual_cycle(history, less_centred_year_mean(log_counts, history.steps_per_year))),
      anomaly(log_counts) {
  constexpr double half_life_months = 60;
  const double fading = std::pow(0.5, history.months_in(1) / half_life_months);
  for (Eigen::Index place = 0; place < anomaly.cols(); ++place) {
    shape.col(place) -= shape.col(place).mean();
    // A year or two of counts cannot tell the seasons from an outbreak.
    const double years =
        static_cast<double>(log_counts.col(place).isFinite().count()) / history.steps_per_year;
    shape.col(place) *= years / (years + 0.5);
    double sum = 0;
    double weight = 0;
    for (int step = 0; step < anomaly.rows(); ++step) {
      const double value = anomaly(step, place) -= shape(history.season_of(step), place);
      sum = fading * sum + (std::isnan(value) ? 0 : value);
      weight = fading * weight + (std::isnan(value) ? 0 : 1);
    }
    level[place] = sum / weight;
    anomaly.col(place) -= level[place];
  }
  const Eigen::ArrayXd monthly = (level > 0).select(level, 0).expm1() / history.months_in(1);
  reliability = monthly / (monthly + 3) + 1e-3;
}

}  // namespace aedescast::model
