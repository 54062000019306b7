#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/log.h"
#include "ingest/source.h"

namespace aedescast::ingest {

/// Whole, or to three digits if it is small: "2,310", "0.0412".
std::string figure_text(double value);

/// mm a day. Hardly any place has a higher mean over so many days.
double wettest_plausible(int days);

/// Tells a desert's millimetres from metres under the label mm.
struct SlightRain {
  double wettest = 0;
  double sum = 0;
  double wet_values = 0;  ///< that would be a millimetre or more, if they were metres
  double values = 0;
  int days = 0;

  /// Takes a value for each place, and passes over the missing.
  void add_day(std::span<const double> amounts);
  /// As metres, the values are not wetter than any place on earth.
  bool may_be_metres() const;
  /// It also rains too often for a desert.
  bool looks_like_metres() const;
};

/// The means of what was read over all the land. They show a misreading that no rule foresaw.
class InputSummary {
 public:
  explicit InputSummary(const Land& land);

  /// One day's values, in °C and mm, for each land cell.
  void add_temperature(std::span<const double> celsius);
  void add_rain(std::span<const double> millimetres);
  void set_people(double people) { people_ = people; }
  /// Adds the days of another summary of the same land, which is left with none.
  void take_weather_from(InputSummary& other);

  /// "mean temperature 26.1 °C, rain 2,310 mm a year, 812 people a km²", of what was given.
  std::string text() const;

  /// What is implausible for the whole of the land, each with the likely slip.
  std::vector<std::string> doubts() const;

 private:
  struct WeatherSums {
    int temperature_days = 0;
    double celsius = 0;
    int rain_days = 0;
    double millimetres = 0;
    double samples = 0;  ///< days of a few cells
    double wet_samples = 0;
    double wettest = 0;  ///< mm, among the samples
  };

  double mean_over_land(std::span<const double> values) const;
  double mean_celsius() const { return weather_.celsius / weather_.temperature_days; }
  double yearly_rain() const { return 365.25 * weather_.millimetres / weather_.rain_days; }
  std::optional<std::string> doubt_of_temperature() const;
  std::optional<std::string> doubt_of_rain() const;
  std::optional<std::string> doubt_of_people() const;

  const Land* land_;
  double area_km2_;
  WeatherSums weather_;
  std::optional<double> people_;
};

/// The first days of a period: a year of them, or fewer where the land is so large that reading
/// would take more than a few seconds.
Period days_to_summarise(Period period, const Land& land);

/// Reads those days of a source, and returns their summary with the dates. Logs its doubts.
std::string summarise_start(Source& source, Period period, Log& log);

/// Passes a source on, and sums what is read from it in order. It logs the summary and its doubts
/// once it has seen a year, and again on `last_day`. The log must outlive it.
std::unique_ptr<Source> with_summary(std::unique_ptr<Source> source, Day last_day, Log& log);

}  // namespace aedescast::ingest
