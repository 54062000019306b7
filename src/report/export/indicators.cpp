#include "report/export/indicators.h"

#include <fmt/format.h>

namespace aedescast::report {
namespace {

MapKind kind_in_days(std::string name, std::string description, Ramp ramp) {
  return {std::move(name), std::move(description), "d",
          [ramp](const ValueRange& /*range*/) { return linear_scale(ramp, 0, 366); }};
}

}  // namespace

Indicators::Indicators(const ingest::RunFolder& run, const Variable& variable, int year,
                       double season_adults)
    : run_(run),
      variable_(variable),
      year_(year),
      season_adults_(season_adults),
      // "Above 1" is "at least the next number".
      threshold_(variable.name == "r0" ? std::nextafter(1.0, 2.0)
                                       : season_adults * run.reference_area_ha()) {
  const bool counts_days = variable.name == "adults" || variable.name == "r0";
  if (!counts_days || run.record().frequency == "yearly") return;
  days_above_ = run.land().field();
  peak_ = run.land().field(-1);
  peak_day_ = run.land().field(std::nan(""));
}

void Indicators::add(const ingest::Step& step, const Field& values) {
  if (days_above_.empty()) return;
  const int middle = day_of_year(step.days.first + (step.days.days() - 1) / 2, run_.calendar());
  for (std::size_t i = 0; i < run_.land().size(); ++i) {
    if (values[i] < threshold_) continue;
    days_above_[i] += step.days.days();
    if (values[i] > peak_[i]) {
      peak_[i] = values[i];
      peak_day_[i] = middle;
    }
  }
}

std::vector<Indicator> Indicators::maps(const Field& yearly) const {
  std::vector<Indicator> found;
  if (variable_.name == "infections") {
    const auto scale = [](const ValueRange& range) { return log_scale(Ramp::magma, range, 4); };
    found.push_back({{"incidence_per_100k", "infections per 100,000 people", "1e-5", scale},
                     run_.incidence_per_100k(year_, yearly)});
  } else if (!days_above_.empty() && variable_.name == "r0") {
    found.push_back(
        {kind_in_days("days_r0_above_1", "days with R0 above 1", Ramp::heat), days_above_});
  } else if (!days_above_.empty()) {
    const std::string season =
        fmt::format("days with at least {} adult females a hectare", season_adults_);
    found.push_back({kind_in_days("season_length", season, Ramp::greens), days_above_});
    found.push_back(
        {kind_in_days("peak_day", "day of the year with most adult females", Ramp::viridis),
         peak_day_});
    found.back().kind.day_of_year = true;
  }
  return found;
}

}  // namespace aedescast::report
