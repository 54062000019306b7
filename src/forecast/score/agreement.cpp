#include "forecast/score/agreement.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace aedescast::forecast {
namespace {

/// Observed and predicted amounts a day, in groups of counts.
struct GroupedRates {
  std::vector<int> keys;
  std::vector<double> observed;
  std::vector<double> predicted;
};

/// Months since the year 0, of the middle of a count.
int month_number(const Count& count, Calendar calendar) {
  const Date date = to_date(count.days.first + count.days.days() / 2, calendar);
  return 12 * date.year + date.month - 1;
}

GroupedRates rates_by_month(std::span<const Count> counts, std::span<const double> predicted,
                            Calendar calendar) {
  struct Sums {
    double days = 0;
    double observed = 0;
    double predicted = 0;
  };
  std::map<int, Sums> groups;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    Sums& sums = groups[month_number(counts[i], calendar)];
    sums.days += counts[i].days.days();
    sums.observed += counts[i].value;
    sums.predicted += predicted[i];
  }
  GroupedRates rates;
  for (const auto& [key, sums] : groups) {
    rates.keys.push_back(key);
    rates.observed.push_back(sums.observed / sums.days);
    rates.predicted.push_back(sums.predicted / sums.days);
  }
  return rates;
}

/// The mean over the years of each month of the year that has any.
GroupedRates annual_cycle(const GroupedRates& months) {
  GroupedRates cycle;
  for (int month = 0; month < 12; ++month) {
    std::vector<double> observed;
    std::vector<double> predicted;
    for (std::size_t i = 0; i < months.keys.size(); ++i) {
      if (months.keys[i] % 12 != month) continue;
      observed.push_back(months.observed[i]);
      predicted.push_back(months.predicted[i]);
    }
    if (observed.empty()) continue;
    cycle.keys.push_back(month);
    cycle.observed.push_back(average_of(observed));
    cycle.predicted.push_back(average_of(predicted));
  }
  return cycle;
}

struct SeasonPeak {
  double height = 0;
  double day = no_value;

  void consider(double value, Period days) {
    if (value / days.days() > height) *this = {value / days.days(), middle_of(days)};
  }
};

std::vector<double> peak_delays(std::span<const Count> counts, std::span<const double> predicted,
                                Calendar calendar, int first_month) {
  struct Season {
    int days = 0;
    double first = 0;  ///< the middle of its first count
    double last = 0;
    SeasonPeak observed;
    SeasonPeak predicted;
  };
  std::map<int, Season> seasons;
  int most_days = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    Season& season = seasons[(month_number(counts[i], calendar) - first_month) / 12];
    season.last = middle_of(counts[i].days);
    if (season.days == 0) season.first = season.last;
    season.days += counts[i].days.days();
    season.observed.consider(counts[i].value, counts[i].days);
    season.predicted.consider(predicted[i], counts[i].days);
    most_days = std::max(most_days, season.days);
  }
  std::vector<double> delays;
  for (const auto& [year, season] : seasons) {
    const auto at_edge = [edges = std::pair(season.first, season.last)](SeasonPeak peak) {
      return peak.day == edges.first || peak.day == edges.second;
    };
    const bool is_partial = season.days < 0.9 * most_days;
    if (is_partial && (at_edge(season.observed) || at_edge(season.predicted))) continue;
    const double delay = season.predicted.day - season.observed.day;
    if (2 * season.days >= most_days && !std::isnan(delay)) delays.push_back(delay);
  }
  return delays;
}

}  // namespace

Agreement agreement(std::span<const Count> counts, std::span<const double> predicted,
                    Calendar calendar) {
  if (counts.empty()) return {};
  const std::vector<double> observed = values_of(counts);
  const GroupedRates months = rates_by_month(counts, predicted, calendar);
  const GroupedRates cycle = annual_cycle(months);
  const auto trough = std::min_element(cycle.observed.begin(), cycle.observed.end());
  std::vector<double> delays =
      peak_delays(counts, predicted, calendar,
                  cycle.keys[static_cast<std::size_t>(trough - cycle.observed.begin())]);

  Agreement found{.counts = static_cast<double>(counts.size()),
                  .pearson = pearson(observed, predicted),
                  .spearman = spearman(observed, predicted),
                  .monthly_spearman = spearman(months.observed, months.predicted),
                  .annual_cycle_pearson = pearson(cycle.observed, cycle.predicted),
                  .seasons = static_cast<double>(delays.size()),
                  .peak_bias_days = average_of(delays)};
  for (double& delay : delays) delay = std::abs(delay);
  found.peak_error_days = average_of(delays);
  const bool any = total_of(predicted) > 0;
  if (any) found.scale = total_of(observed) / total_of(predicted);
  found.mae = mean_absolute_error(counts, predicted, any ? found.scale : 0);
  return found;
}

double mean_absolute_error(std::span<const Count> counts, std::span<const double> predicted,
                           double scale) {
  std::vector<double> errors;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    errors.push_back(std::abs(scale * predicted[i] - counts[i].value));
  }
  return average_of(errors);
}

std::vector<double> values_of(std::span<const Count> counts) {
  std::vector<double> values;
  for (const Count& count : counts) values.push_back(count.value);
  return values;
}

}  // namespace aedescast::forecast
