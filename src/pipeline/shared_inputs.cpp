#include "pipeline/shared_inputs.h"

#include <fmt/format.h>

#include "pipeline/inputs.h"

namespace aedescast::pipeline {
namespace {

/// Every setting that `open_source` looks at for files or a site.
std::string input_settings(Config config) {
  const auto year = [](const std::optional<YearOrDate>& end) { return end ? end->year : 0; };
  std::string text =
      fmt::format("{} {} {} {}", static_cast<int>(config.source), year(config.run.start),
                  year(config.run.end), config.mosquito.diurnal);
  SettingsTable table;
  describe(table, config);
  for (const Setting& setting : table.settings()) {
    if (!is_under(setting.key, "input")) continue;
    if (const auto value = setting.value()) text += '\n' + setting.key + to_toml(*value);
  }
  return text;
}

}  // namespace

class SharedInputs::View final : public ingest::Source {
 public:
  explicit View(SharedInputs& shared) : shared_(shared) {}

  const ingest::Domain& domain() const override { return shared_.source_->domain(); }

  Day known_by(Day date) const override { return shared_.source_->known_by(date); }

  void read(Day day, DayWeather& weather) override {
    std::unique_lock lock(shared_.mutex_);
    auto kept = shared_.days_.find(day);
    if (kept == shared_.days_.end()) {
      shared_.source_->read(day, weather);
      kept = shared_.days_.emplace(day, weather).first;
    }
    // A day never changes or moves once it is kept.
    const DayWeather& found = kept->second;
    lock.unlock();
    weather = found;
  }

  Field people(int year) override {
    const std::scoped_lock lock(shared_.mutex_);
    if (!shared_.people_.contains(year)) {
      shared_.people_.emplace(year, shared_.source_->people(year));
    }
    return shared_.people_[year];
  }

 private:
  SharedInputs& shared_;
};

SharedInputs::SharedInputs(const Config& config) : key_(input_settings(config)) {
  // Synthetic fields are as quick to make as to copy.
  if (config.source == SourceKind::synthetic) return;
  source_ = open_source(config, log_);
  const ingest::Domain& domain = source_->domain();
  constexpr std::size_t max_bytes = std::size_t{256} << 20U;
  const std::size_t fields = config.mosquito.diurnal ? 4 : 2;
  const std::size_t day_bytes = fields * domain.land.padded_size() * sizeof(double);
  if (day_bytes * static_cast<std::size_t>(domain.period.days()) > max_bytes) source_.reset();
}

std::unique_ptr<ingest::Source> SharedInputs::open(const Config& config, Log& log) {
  if (source_ && input_settings(config) == key_) return std::make_unique<View>(*this);
  return open_source(config, log);
}

}  // namespace aedescast::pipeline
