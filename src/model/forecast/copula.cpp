#include "model/forecast/copula.h"

#include <Eigen/Cholesky>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/seed_seq.hpp>

#include "model/forecast/decomposition.h"

namespace aedescast::model {
namespace {

/// Rows of errors that each assumed correlation is worth.
constexpr double correlation_prior_weight = 30;

/// Those of a lead, with none far out, and 0 where there is none.
Eigen::ArrayXXf clipped_errors(const LeadModel& model) {
  const StandardErrors& errors = model.standard_errors();
  return errors.isNaN().select(0, errors.min(4).max(-4));
}

/// Drawn towards that of a random walk. Places count by their `weights`.
Eigen::MatrixXd correlation_of_leads(std::span<const LeadModel> models,
                                     const Eigen::ArrayXf& weights) {
  const auto leads = std::ssize(models);
  Eigen::MatrixXf errors(models.front().standard_errors().size(), leads);
  for (Eigen::Index lead = 0; const LeadModel& model : models) {
    errors.col(lead++) = (clipped_errors(model).rowwise() * weights.transpose()).reshaped();
  }
  Eigen::MatrixXd products = (errors.transpose() * errors).cast<double>();
  for (Eigen::Index a = 0; a < leads; ++a) {
    for (Eigen::Index b = 0; b < leads; ++b) {
      products(a, b) +=
          correlation_prior_weight * std::sqrt(static_cast<double>(std::min(a, b) + 1) /
                                               static_cast<double>(std::max(a, b) + 1));
    }
  }
  const Eigen::VectorXd scale = products.diagonal().cwiseSqrt().cwiseInverse();
  return scale.asDiagonal() * products * scale.asDiagonal();
}

/// The r for which errors at two places of reliabilities a and b have the correlation r·a·b.
double correlation_of_places(std::span<const LeadModel> models, const Eigen::ArrayXf& reliability) {
  constexpr double assumed = 0.3;
  double products = assumed * correlation_prior_weight;
  double scale = correlation_prior_weight;
  for (const LeadModel& model : models) {
    const Eigen::ArrayXXf errors = clipped_errors(model).rowwise() * reliability.transpose();
    const Eigen::ArrayXXf weights =
        (errors != 0).cast<float>().rowwise() * reliability.square().transpose();
    if (weights.sum() == 0) continue;
    const auto over_pairs = [](const Eigen::ArrayXXd& values) {
      return values.rowwise().sum().square().sum() - values.square().sum();
    };
    products += over_pairs(errors.cast<double>());
    scale += over_pairs(weights.cast<double>()) * errors.square().sum() / weights.sum();
  }
  return std::clamp(products / scale, 0.0, 0.95);
}

}  // namespace

Copula::Copula(const History& history, const Forecaster& forecaster, int draws, std::uint32_t seed)
    : draws_(draws), seed_(seed) {
  const Eigen::ArrayXd reliability = Decomposition(history, history.log_counts).reliability.min(1);
  const Eigen::ArrayXf sampled = reliability(forecaster.sample()).cast<float>();
  lead_factor_ = correlation_of_leads(forecaster.models(), sampled).llt().matrixU();
  loadings_ = std::sqrt(correlation_of_places(forecaster.models(), sampled)) * reliability;
  shared_ = normal_draws(0);
}

Eigen::MatrixXd Copula::normal_draws(Eigen::Index stream) const {
  // Boost's draws, unlike the standard library's, are the same with every compiler.
  boost::random::seed_seq seeds{seed_, static_cast<std::uint32_t>(stream)};
  boost::random::mt19937_64 generator(seeds);
  boost::random::normal_distribution normal;
  Eigen::MatrixXd draws(draws_, lead_factor_.rows());
  for (double& draw : draws.reshaped()) draw = normal(generator);
  return draws * lead_factor_;
}

Eigen::ArrayXXd Copula::probabilities(Eigen::Index place) const {
  const double loading = loadings_[place];
  Eigen::ArrayXXd draws =
      loading * shared_ + std::sqrt(1 - loading * loading) * normal_draws(place + 1);
  std::vector<std::pair<double, int>> order;
  for (auto column : draws.colwise()) {
    order.clear();
    for (int draw = 0; draw < draws_; ++draw) order.emplace_back(column[draw], draw);
    std::sort(order.begin(), order.end());
    for (double rank = 0.5; const auto& [value, draw] : order) column[draw] = rank++ / draws_;
  }
  return draws;
}

}  // namespace aedescast::model
