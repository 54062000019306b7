#include "forecast/counts/count_matrix.h"

#include "core/statistics.h"

namespace aedescast::forecast {
namespace {

std::vector<Period> counted_periods(std::span<const Place> places) {
  std::vector<Period> periods;
  for (const Place& place : places) {
    for (const Count& count : place.counts) periods.push_back(count.days);
  }
  return periods;
}

}  // namespace

CountMatrix::CountMatrix(std::span<const Place> places, ingest::Observed kind, Calendar calendar)
    : intervals_(counted_periods(places), calendar),
      observed_(Eigen::ArrayXXd::Zero(intervals_.counted(), std::ssize(places))),
      exposure_(observed_) {
  for (Eigen::Index column = 0; const Place& place : places) {
    for (const Count& count : place.counts) {
      const int step =
          std::min(intervals_.nearest(middle_of(count.days)), intervals_.counted() - 1);
      observed_(step, column) += count.value;
      exposure_(step, column) += intervals_.exposure(count.days);
    }
    ++column;
  }
  observed_ = (exposure_ > 0).select(observed_, no_value);
  choose_unit(kind);
}

/// Rates and the means of traps have no natural unit, and so are given that of a middling count.
/// It comes from the year after the first that is not zero, so that later counts cannot change it.
void CountMatrix::choose_unit(ingest::Observed kind) {
  constexpr double middling_count = 30;
  Eigen::Index first = 0;
  while (first < observed_.rows() && !(observed_.row(first) > 0).any()) ++first;
  if (first == observed_.rows()) return;
  const Eigen::ArrayXXd year = observed_.middleRows(
      first, std::min<Eigen::Index>(intervals_.steps_per_year(), observed_.rows() - first));
  const Eigen::ArrayXXd values = year.isNaN().select(0, year);
  const double mean = values.sum() / static_cast<double>(year.isFinite().count());
  whole_ = (values == values.round()).all();
  if (kind != ingest::Observed::cases) {
    unit_ = mean / middling_count;
  } else if (!whole_) {
    unit_ = std::min(1.0, mean / middling_count);
  }
}

double CountMatrix::scale(int step, Eigen::Index place) const {
  const bool counted = step < exposure_.rows() && exposure_(step, place) > 0;
  return unit_ * (counted ? exposure_(step, place) : intervals_.exposure(intervals_[step]));
}

model::History CountMatrix::history(int steps) const {
  model::History history;
  history.steps_per_year = intervals_.steps_per_year();
  history.log_counts = (observed_ / exposure_ / unit_).topRows(steps).log1p();
  const Calendar calendar = intervals_.calendar();
  for (int step = 0; step < intervals_.size(); ++step) {
    const Day middle = intervals_[step].first + (intervals_[step].days() - 1) / 2;
    const Period year = year_period(to_date(middle, calendar).year, calendar);
    history.season.push_back((middle - year.first) * history.seasons() / year.days());
  }
  return history;
}

double CountMatrix::quantile(const model::Prediction& forecast, int step, Eigen::Index place,
                             double probability) const {
  const double count =
      std::max(0.0, scale(step, place) * std::expm1(forecast.quantile(place, probability)));
  return whole_ ? std::round(count) : count;
}

Quantiles CountMatrix::quantiles(const model::Prediction& forecast, int step,
                                 Eigen::Index place) const {
  Quantiles counts = quantile_levels;
  for (double& level : counts) level = quantile(forecast, step, place, level);
  return counts;
}

double CountMatrix::exceedance(const model::Prediction& forecast, int step, Eigen::Index place,
                               double threshold) const {
  if (std::isnan(threshold)) return no_value;
  constexpr int parts = 1000;
  int below = 0;
  for (int above = parts; below < above;) {
    const int middle = (below + above) / 2;
    if (quantile(forecast, step, place, (middle + 0.5) / parts) > threshold) {
      above = middle;
    } else {
      below = middle + 1;
    }
  }
  return static_cast<double>(parts - below) / parts;
}

}  // namespace aedescast::forecast
