#include "model/forecast/prior.h"

#include <map>

namespace aedescast::model {
namespace {

LeadPrior move_towards(const LeadPrior& from, const LeadPrior& to, double fraction) {
  return {
      std::lerp(from.lead_months, to.lead_months, fraction),
      from.products + fraction * (to.products - from.products),
      from.spread_coefficients + fraction * (to.spread_coefficients - from.spread_coefficients)};
}

}  // namespace

LeadPrior prior_at(const Prior& prior, double lead_months) {
  if (prior.empty()) return {};
  const auto above = std::partition_point(prior.begin(), prior.end(), [&](const LeadPrior& one) {
    return one.lead_months < lead_months;
  });
  if (above == prior.begin()) return prior.front();
  if (above == prior.end()) return prior.back();
  const LeadPrior& below = above[-1];
  return move_towards(below, *above,
                      (lead_months - below.lead_months) / (above->lead_months - below.lead_months));
}

Prior mean_prior(std::span<const LeadPrior> parts) {
  std::map<double, std::pair<LeadPrior, int>> means;
  for (const LeadPrior& part : parts) {
    auto& [mean, count] = means[part.lead_months];
    mean = move_towards(mean, part, 1.0 / ++count);
  }
  Prior prior;
  for (const auto& [lead, mean] : means) prior.push_back(mean.first);
  return prior;
}

}  // namespace aedescast::model
