#pragma once

#include "model/forecast/lead_model.h"

namespace aedescast::model {

struct ForecasterOptions {
  std::vector<int> leads;  ///< in steps, ascending
  std::vector<Method> methods = {Method::blend};
  int every = 1;  ///< steps between the past origins that it learns from
};

/// Forecasts the counts of one place or of thousands, by regressions that all places share.
class Forecaster {
 public:
  /// The history must outlive it.
  Forecaster(const History& history, const Prior& prior, const ForecasterOptions& options);
  Forecaster(const Forecaster&) = delete;

  /// For each lead, a prediction by each method, from nothing after `origin`. Origins must ascend
  /// from call to call.
  std::vector<std::vector<Prediction>> forecast(int origin);

  /// One for each lead, as they stand after the latest forecast.
  std::span<const LeadModel> models() const { return models_; }
  /// The places that are learnt from.
  const Places& sample() const { return sample_; }

 private:
  void learn_through(int last);

  const History& history_;
  int every_;
  Places places_, sample_;
  std::vector<LeadModel> models_;
  int next_origin_ = 0;
};

}  // namespace aedescast::model
