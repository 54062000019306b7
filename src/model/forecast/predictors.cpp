#include "model/forecast/predictors.h"

#include <span>

#include "core/statistics.h"
#include "model/forecast/decomposition.h"

namespace aedescast::model {
namespace {

using Eigen::ArrayXd;
using Eigen::ArrayXXd;
using Eigen::Index;

/// Months before the origin.
struct Window {
  double near;
  double far;
};

/// The first two are the latest week and fortnight. In monthly counts they equal the third.
constexpr std::array<Window, 9> count_windows{
    {{0, 0.25}, {0, 0.5}, {0, 1}, {1, 2}, {2, 3}, {3, 6}, {6, 12}, {12, 24}, {24, 48}}};
constexpr Index last_month = 2;
constexpr std::array<Window, 5> covariate_windows{{{0, 1}, {1, 2}, {2, 4}, {4, 7}, {7, 13}}};

ArrayXXd zero_if_unknown(const ArrayXXd& values) { return values.isNaN().select(0, values); }

/// A row for each column of `values`, whose last row is the origin. 0 where a window is empty.
ArrayXXd window_means(const History& history, const ArrayXXd& values,
                      std::span<const Window> windows) {
  ArrayXXd means(values.cols(), std::ssize(windows));
  Index column = 0;
  for (const Window window : windows) {
    const Index near = history.steps_in(window.near);
    const Index far = std::max<Index>(history.steps_in(window.far), near + 1);
    const Index first = std::max<Index>(values.rows() - far, 0);
    const auto rows = values.middleRows(first, std::max<Index>(values.rows() - near - first, 0));
    means.col(column++) = rows.isNaN().select(0, rows).colwise().sum() /
                          (!rows.isNaN()).cast<double>().colwise().sum().max(1);
  }
  return means;
}

/// The anomaly of all places together. NaN at a step without counts.
ArrayXd common_anomaly(const Decomposition& parts) {
  const Eigen::VectorXd weights = parts.reliability;
  return (zero_if_unknown(parts.anomaly).matrix() * weights).array() /
         ((!parts.anomaly.isNaN()).cast<double>().matrix() * weights).array();
}

/// Across a gap, the last known departure from `baseline` fades away.
ArrayXXd fill_gaps(const History& history, ArrayXXd anomaly, const ArrayXd& baseline) {
  const double fading = std::pow(0.85, history.months_in(1));
  for (auto series : anomaly.colwise()) {
    double departure = 0;
    for (Index step = 0; step < series.size(); ++step) {
      if (std::isnan(series[step])) series[step] = baseline[step] + fading * departure;
      departure = series[step] - baseline[step];
    }
  }
  return anomaly;
}

/// Of the values that are known, or `otherwise` if none is.
double root_mean_square(const ArrayXd& values, double otherwise) {
  const auto known = static_cast<double>((!values.isNaN()).count());
  return known > 0 ? std::sqrt(values.isNaN().select(0, values.square()).sum() / known) : otherwise;
}

/// Fills a matrix from the left.
class Columns {
 public:
  Columns(Index rows, Index columns) : matrix_(Eigen::MatrixXd::Zero(rows, columns)) {}

  Columns& operator<<(const Eigen::Ref<const ArrayXXd>& block) {
    matrix_.middleCols(next_, block.cols()) = block;
    next_ += block.cols();
    return *this;
  }
  void skip_to(Index column) { next_ = column; }
  Eigen::MatrixXd finish() { return std::move(matrix_); }

 private:
  Eigen::MatrixXd matrix_;
  Index next_ = 0;
};

}  // namespace

Predictors::Predictors(const History& history, int origin, const Places& places,
                       const Places& sample)
    : history_(history), origin_(origin) {
  const auto known = history.log_counts.topRows(origin + 1);
  const ArrayXXd log_counts = known(Eigen::all, places);
  const Decomposition parts(history, log_counts);
  const bool same = places == sample;
  const Decomposition pool = same ? parts : Decomposition(history, known(Eigen::all, sample));
  level_ = parts.level;
  summarise_counts(log_counts, parts.anomaly);

  const ArrayXd common = fill_gaps(history, common_anomaly(pool), ArrayXd::Zero(origin + 1));

  const Index count = std::ssize(places);
  own_ = window_means(history, fill_gaps(history, parts.anomaly, common), count_windows);
  own_shape_ = parts.shape.transpose();
  common_ = window_means(history, common, count_windows).replicate(count, 1);
  common_shape_ = (pool.shape.matrix() * pool.reliability.matrix() / pool.reliability.sum())
                      .transpose()
                      .replicate(count, 1);

  const ArrayXd now = level_ + own_shape_.col(season_at(0)) + own_.col(last_month);
  noise_ = (now > 0).select(-now / 2, 0).exp();
  for (std::size_t index = 0; index < covariate_count; ++index) add_covariate(index, places);
}

void Predictors::summarise_counts(const ArrayXXd& log_counts, const ArrayXXd& anomaly) {
  const Index count = log_counts.cols();
  const Index changes = std::max<Index>(anomaly.rows() - std::max(history_.steps_in(1), 1), 0);
  latest_ = record_high_ = ArrayXd::Constant(count, no_value);
  newness_ = steps_since_count_ = ArrayXd::Zero(count);
  volatility_.resize(count, 3);
  for (Index place = 0; place < count; ++place) {
    double counted = 0;
    for (const double value : log_counts.col(place)) {
      ++steps_since_count_[place];
      if (std::isnan(value)) continue;
      ++counted;
      steps_since_count_[place] = 0;
      latest_[place] = value;
      if (!(record_high_[place] > value)) record_high_[place] = value;
    }
    newness_[place] = std::min(1.0, history_.steps_per_year / counted);
    const ArrayXd change = anomaly.col(place).tail(changes) - anomaly.col(place).head(changes);
    const double typical = root_mean_square(change, 0.7);
    volatility_.row(place) << root_mean_square(
        change.tail(std::min<Index>(changes, history_.steps_in(24))), typical),
        typical, root_mean_square(anomaly.col(place), 0.7);
    // In its first year a place's shape takes up its anomalies, and would make it look calm.
    const double assumed = newness_[place] * newness_[place];
    volatility_.row(place) = (1 - assumed) * volatility_.row(place) + assumed * 0.7;
  }
}

void Predictors::add_covariate(std::size_t index, const Places& places) {
  if (history_.covariates[index].size() == 0) return;
  ArrayXXd values = history_.covariates[index].topRows(origin_ + 1)(Eigen::all, places);
  const ArrayXXd cycle = annual_cycle(history_, values);
  values -=
      cycle(std::span(history_.season).first(static_cast<std::size_t>(origin_) + 1), Eigen::all);
  // The limits keep a freak season, or a wrong figure, from ruling a forecast.
  covariate_means_[index] = window_means(history_, values, covariate_windows).min(3).max(-3);
}

int Predictors::season_at(int lead, int months) const {
  const int seasons = history_.seasons();
  return (history_.season_of(origin_ + lead) + seasons + months * seasons / 12) % seasons;
}

ArrayXd Predictors::usual(int lead) const { return level_ + own_shape_.col(season_at(lead)); }

Eigen::MatrixXd Predictors::terms(int lead) const {
  const int now = season_at(0);
  const int then = season_at(lead);
  const auto month = [](const ArrayXXd& means, Index back) { return means.col(last_month + back); };
  const ArrayXXd own_weeks = own_.leftCols(last_month).colwise() - month(own_, 0);
  const ArrayXd seasonal_change = own_shape_.col(then) - own_shape_.col(now);

  Columns terms(level_.size(), all_terms);
  terms << ArrayXd::Ones(level_.size()) << own_.rightCols(own_.cols() - last_month) << own_weeks
        << common_.rightCols(common_.cols() - last_month)
        << common_.leftCols(last_month).colwise() - month(common_, 0);
  terms << own_shape_.col(now) << own_shape_.col(then) << common_shape_.col(now)
        << common_shape_.col(then)
        << own_shape_.col(season_at(lead, -1)) + own_shape_.col(season_at(lead, 1));
  // Small, volatile or short series say less, and an outbreak fades faster than a lull.
  terms << noise_ << noise_ * month(own_, 0) << noise_ * month(own_, 1) << noise_ * month(own_, 3)
        << own_weeks.colwise() * noise_ << noise_ * month(common_, 0) << noise_ * seasonal_change
        << volatility_.col(1).min(1.5) * (month(own_, 0) - month(own_, 1))
        << newness_ * seasonal_change << month(own_, 0).max(0) << month(common_, 0).max(0)
        << newness_ * (common_shape_.col(then) - common_shape_.col(now));

  for (std::size_t index = 0; index < covariate_count; ++index) {
    if (covariate_means_[index].size() == 0) continue;
    terms.skip_to(count_terms + static_cast<Index>(index) * covariate_terms);
    terms << covariate_means_[index];
  }
  return terms.finish();
}

ArrayXd Predictors::weights(int lead) const {
  // Steps shorter than a month repeat each other, and so share a month's weight.
  return std::min(1.0, history_.months_in(1)) * (1 - 0.9 * (-usual(lead).max(0)).exp()) /
         (volatility_.col(1) + 0.3).square();
}

Eigen::MatrixXd Predictors::terms_of_spread(int lead, const ArrayXd& centre) const {
  const ArrayXd size = centre.max(0);
  Columns terms(level_.size(), spread_terms);
  terms << ArrayXd::Ones(size.size()) << (volatility_ + 0.1).log() << (-size / 2).exp()
        << (-2 * size).exp() << size.min(8) / 4 << (size - usual(lead)).min(3).max(-3)
        << (steps_since_count_.min(history_.steps_per_year) / lead).log1p() << newness_
        << (own_.col(last_month) - own_.col(last_month + 1)).abs().min(3);
  return terms.finish();
}

}  // namespace aedescast::model
