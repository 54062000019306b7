#include "model/forecast/forecaster.h"

#include <numeric>

#include "core/parallel.h"

namespace aedescast::model {

Forecaster::Forecaster(const History& history, const Prior& prior, const ForecasterOptions& options)
    : history_(history),
      every_(options.every),
      places_(static_cast<std::size_t>(history.log_counts.cols())) {
  std::iota(places_.begin(), places_.end(), 0);
  // More places would teach little more, and the time to learn would grow with their square.
  const Eigen::Index sampled = std::min<Eigen::Index>(std::ssize(places_), 256);
  for (Eigen::Index i = 0; i < sampled; ++i) sample_.push_back(i * std::ssize(places_) / sampled);
  models_.reserve(options.leads.size());
  for (const int lead : options.leads) {
    models_.emplace_back(history, sample_, lead, options.methods,
                         prior_at(prior, history.months_in(lead)));
  }
}

void Forecaster::learn_through(int last) {
  constexpr int origins_at_once = 32;
  while (next_origin_ <= last) {
    const int count = std::min((last - next_origin_) / every_ + 1, origins_at_once);
    std::vector<std::shared_ptr<const Predictors>> batch(static_cast<std::size_t>(count));
    parallel_for(batch.size(), [&](std::size_t i) {
      const int origin = next_origin_ + static_cast<int>(i) * every_;
      batch[i] = std::make_shared<Predictors>(history_, origin, sample_, sample_);
    });
    parallel_for(models_.size(), [&](std::size_t lead) {
      for (const auto& known : batch) {
        models_[lead].learn_through(known->origin());
        models_[lead].practise(known);
      }
    });
    next_origin_ += count * every_;
  }
}

std::vector<std::vector<Prediction>> Forecaster::forecast(int origin) {
  learn_through(origin);
  const Predictors known(history_, origin, places_, sample_);
  std::vector<std::vector<Prediction>> predictions(models_.size());
  for (std::size_t lead = 0; lead < models_.size(); ++lead) {
    models_[lead].learn_through(origin);
    predictions[lead] = models_[lead].predict(known);
  }
  return predictions;
}

}  // namespace aedescast::model
