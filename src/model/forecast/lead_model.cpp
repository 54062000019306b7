#include "model/forecast/lead_model.h"

#include <Eigen/Cholesky>
#include <numeric>

#include "core/statistics.h"

namespace aedescast::model {

namespace {

// Both in rows, each a month at one place.
constexpr double regression_prior_weight = 2e4;
constexpr double ridge = 30;

}  // namespace

double Prediction::quantile(Eigen::Index place, double probability) const {
  const double value = centre[place] + spread[place] * errors.quantile(probability);
  // Outbreaks run out of people to infect, so the tail is thinner near a place's record.
  const double bend = std::max(centre[place] + 0.5, record_high[place] - 1);
  return value > bend ? bend + (value - bend) / 2 : value;
}

LeadModel::LeadModel(const History& history, const Places& sample, int lead,
                     std::span<const Method> methods, const LeadPrior& prior)
    : history_(history),
      sample_(sample),
      lead_(lead),
      counts_only_terms_(count_terms),
      prior_products_(regression_prior_weight * prior.products),
      products_(Eigen::MatrixXd::Zero(all_terms + 1, all_terms + 1)),
      standard_errors_(StandardErrors::Constant(history.log_counts.rows(), std::ssize(sample),
                                                static_cast<float>(no_value))) {
  prior_products_.diagonal().array() += ridge;
  std::iota(counts_only_terms_.begin(), counts_only_terms_.end(), 0);
  blend_terms_ = counts_only_terms_;
  for (Eigen::Index term = count_terms; term < all_terms; ++term) {
    const auto covariate = static_cast<std::size_t>((term - count_terms) / covariate_terms);
    if (history.covariates[covariate].size() > 0) blend_terms_.push_back(term);
  }
  for (const Method method : methods) {
    errors_.push_back({method, SpreadRegression(prior.spread_coefficients), {}});
  }
}

void LeadModel::learn_through(int step) {
  for (; !waiting_.empty() && waiting_.front().known->origin() + lead_ <= step;
       waiting_.pop_front()) {
    learn_from(waiting_.front());
  }
}

void LeadModel::practise(std::shared_ptr<const Predictors> known) {
  if (known->origin() + lead_ >= history_.log_counts.rows()) return;
  std::vector<Prediction> predictions = predict(*known);
  waiting_.push_back({std::move(known), std::move(predictions)});
}

Eigen::ArrayXd LeadModel::regress(const Eigen::MatrixXd& terms,
                                  const std::vector<Eigen::Index>& used) const {
  const Eigen::MatrixXd products = prior_products_ + products_;
  const Eigen::VectorXd targets = products(all_terms, used);
  const Eigen::MatrixXd normal = products(used, used);
  const Eigen::VectorXd solution = normal.llt().solve(targets);
  Eigen::VectorXd coefficients = Eigen::VectorXd::Zero(all_terms);
  coefficients(used) = solution;
  return terms * coefficients;
}

double LeadModel::simulated(int origin) const {
  return history_.simulated.size() > 0 ? history_.simulated(origin, lead_ - 1) : no_value;
}

std::vector<Prediction> LeadModel::predict(const Predictors& known) const {
  const Eigen::MatrixXd terms = known.terms(lead_);
  const Eigen::ArrayXd usual = known.usual(lead_);
  const double simulation = simulated(known.origin());
  std::vector<Prediction> predictions;
  for (const auto& [method, size, shape] : errors_) {
    Prediction next{known.latest(), {}, known.record_high(), shape};
    if (method == Method::model) {
      next.centre = usual * 0 + simulation;
      next.model_weight = 1;
    } else if (method != Method::persistence) {
      next.centre =
          usual + regress(terms, method == Method::blend ? blend_terms_ : counts_only_terms_);
      // Low counts tend to rise, but that must not give cases to a place that has never had one.
      const Eigen::ArrayXd highest = 2 * known.record_high();
      next.centre = (next.centre > highest).select(highest, next.centre);
    }
    if (method == Method::blend && !std::isnan(simulation + next.centre[0])) {
      // Until there is a record to judge by, a new series gives the two an equal say.
      const double assumed = known.newness()[0] / 2;
      next.model_weight = std::clamp((gap_errors_ + assumed) / (gap_squares_ + 1), 0.0, 1.0);
      next.model_gap = simulation - next.centre[0];
      next.centre += next.model_weight * next.model_gap;
    }
    next.spread = size.spread(known.terms_of_spread(lead_, next.centre));
    predictions.push_back(std::move(next));
  }
  return predictions;
}

void LeadModel::learn_from(const Practice& practice) {
  const Predictors& known = *practice.known;
  const Eigen::ArrayXd observed = history_.log_counts(known.origin() + lead_, sample_);
  const Eigen::ArrayXd target = observed - known.usual(lead_);
  const Eigen::ArrayXd weights = target.isNaN().select(0, known.weights(lead_));
  Eigen::MatrixXd rows(target.size(), all_terms + 1);
  rows << known.terms(lead_), target.isNaN().select(0, target);
  rows = weights.sqrt().matrix().asDiagonal() * rows;
  products_.selfadjointView<Eigen::Lower>().rankUpdate(rows.transpose());
  total_weight_ += weights.sum();

  constexpr double half_life_months = 60;
  const double months = history_.months_in(known.origin() - latest_origin_);
  const double weight = std::min(1.0, months);
  latest_origin_ = known.origin();
  for (std::size_t i = 0; i < errors_.size(); ++i) {
    const Prediction& made = practice.predictions[i];
    const Eigen::ArrayXd errors = observed - made.centre;
    errors_[i].size.add(known.terms_of_spread(lead_, made.centre), errors, weight,
                        std::pow(0.5, months / half_life_months));
    errors_[i].shape.add(errors / made.spread, weight);
    if (i == 0) standard_errors_.row(known.origin()) = (errors / made.spread).cast<float>();
    if (made.model_gap == 0 || std::isnan(errors[0])) continue;
    gap_squares_ += weight * made.model_gap * made.model_gap;
    gap_errors_ += weight * made.model_gap * (errors[0] + made.model_weight * made.model_gap);
  }
}

LeadPrior LeadModel::learnt() const {
  return {history_.months_in(lead_), products_ / total_weight_,
          errors_.front().size.coefficients()};
}

}  // namespace aedescast::model
