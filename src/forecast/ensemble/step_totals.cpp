#include "forecast/ensemble/step_totals.h"

namespace aedescast::forecast {

std::vector<Period> steps_over(Period days, int length) {
  std::vector<Period> steps;
  for (Day first = days.first; first <= days.last; first += length) {
    steps.push_back({first, std::min(days.last, first + length - 1)});
  }
  return steps;
}

std::optional<std::size_t> step_holding(std::span<const Period> steps, Day day) {
  if (steps.empty() || day < steps.front().first || day > steps.back().last) return std::nullopt;
  return static_cast<std::size_t>((day - steps.front().first) / steps.front().days());
}

StepTotals::StepTotals(std::span<const Place> areas, const pipeline::Config& config,
                       std::vector<Period> steps)
    : areas_(areas),
      variables_(config.output.variables),
      steps_(std::move(steps)),
      values_(areas.size() * variables_.size() * steps_.size()) {}

void StepTotals::add_day(pipeline::Engine& engine) {
  const auto step = step_holding(steps_, engine.day());
  if (!step) return;
  const Field& people =
      engine.epidemic() != nullptr ? engine.epidemic()->state().people : engine.population();
  for (std::size_t variable = 0; variable < variables_.size(); ++variable) {
    const pipeline::Output& output = *variables_[variable];
    const double weight =
        time_weight(output.over_time, {engine.day(), engine.day()}, steps_[*step]);
    for (std::size_t area = 0; area < areas_.size(); ++area) {
      const Zone& zone = areas_[area].zone;
      values_[slot(area, variable, *step)] +=
          weight * (zone.empty() ? engine.total(output)
                                 : SpatialAggregate(engine.land(), people, &zone)(
                                       output.over_space, engine.field(output)));
    }
  }
}

}  // namespace aedescast::forecast
