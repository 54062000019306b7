#pragma once

#include "forecast/forecast.h"
#include "forecast/hindcast.h"
#include "ingest/results/written_csv.h"
#include "support/files.h"
#include "support/made_table.h"

namespace aedescast::forecast {

using KeyValues = std::vector<std::pair<std::string, std::string>>;

inline KeyValues operator+(KeyValues first, const KeyValues& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// Makes forecasts in a folder of its own, from `configuration` and some changes to it.
class Forecasting : public testing::Test {
 protected:
  Document document(const KeyValues& changes = {}) const {
    Document settings = parse_document(configuration, scratch / "forecast.toml");
    settings.add_typed("output.directory", scratch / "out", "test");
    for (const auto& [key, value] : changes) settings.add_typed(key, value, "test");
    return settings;
  }

  /// Returns one of the files.
  Table forecast_with(const KeyValues& changes, const std::string& file = "forecast_counts.csv") {
    const Document settings = document(changes);
    std::filesystem::create_directories(scratch / "out");
    forecast(pipeline::read_config(settings), read_forecast_settings(settings), "test", log);
    return result(file);
  }

  Table hindcast_with(const KeyValues& changes, const std::string& file = "hindcast.csv") {
    const Document settings = document(changes);
    hindcast(pipeline::read_config(settings), read_forecast_settings(settings), log);
    return result(file);
  }

  Table result(const std::string& file) const {
    return ingest::read_written_csv(scratch / ("out/" + file));
  }

  test::Scratch scratch;
  std::string configuration = R"(forecast = {table = "cases.csv", days = 92})";
  Log log;
};

}  // namespace aedescast::forecast
