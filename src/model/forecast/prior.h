#pragma once

#include <span>
#include <vector>

#include "model/forecast/predictors.h"

namespace aedescast::model {

/// What other places have shown about forecasts of one lead.
struct LeadPrior {
  double lead_months = 0;
  /// The weighted mean products of the terms and, last, the target, in the lower triangle. They are
  /// the normal equations of one average row.
  Eigen::MatrixXd products = Eigen::MatrixXd::Zero(all_terms + 1, all_terms + 1);
  Eigen::VectorXd spread_coefficients = Eigen::VectorXd::Zero(spread_terms);
};

/// In order of lead. An empty one knows nothing.
using Prior = std::vector<LeadPrior>;

/// Linear between the prior's leads, and constant beyond them.
LeadPrior prior_at(const Prior& prior, double lead_months);

/// At each lead, the mean of the parts that have that lead.
Prior mean_prior(std::span<const LeadPrior> parts);

}  // namespace aedescast::model
