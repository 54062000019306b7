#include "ingest/input_summary.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "core/sums.h"
#include "core/text.h"
#include "ingest/weather/timeline.h"

namespace aedescast::ingest {
namespace {

constexpr int days_in_year = 365;

/// Puts the dates after a doubt's subject.
std::string dated(std::string doubt, const std::string& dates) {
  return doubt.insert(doubt.find(':'), " " + dates);
}

class SummarisedSource final : public Source {
 public:
  SummarisedSource(std::unique_ptr<Source> source, Day last_day, Log& log)
      : source_(std::move(source)),
        last_day_(last_day),
        log_(log),
        whole_(domain().land),
        year_(domain().land) {}

  const Domain& domain() const override { return source_->domain(); }
  Day known_by(Day date) const override { return source_->known_by(date); }

  Field people(int year) override {
    Field people = source_->people(year);
    for (InputSummary* summary : {&whole_, &year_}) summary->set_people(total(people));
    return people;
  }

  void read(Day day, DayWeather& weather) override {
    source_->read(day, weather);
    // Establishment looks at the spin-up's last year before the run reads its first.
    if (!seen_.empty() && day < seen_.first) {
      seen_ = {};
      for (InputSummary* old : {&whole_, &year_})
        InputSummary(domain().land).take_weather_from(*old);
    }
    // A spin-up reads its days again.
    if (!seen_.empty() && day != seen_.last + 1) return;
    seen_ = {seen_.empty() ? day : seen_.first, day};
    year_.add_temperature(weather.temperature);
    year_.add_rain(weather.precipitation);
    const bool ends_year = seen_.days() % days_in_year == 0;
    if (!ends_year && day != last_day_) return;
    // A later year may come from another product.
    if (ends_year) warn(year_, {day + 1 - days_in_year, day});
    whole_.take_weather_from(year_);
    const bool is_first_of_years = seen_.days() == days_in_year && last_day_ != day + 1;
    if (!is_first_of_years && day != last_day_) return;
    log_.note(fmt::format("as read {}: {}", period_text(seen_, domain().calendar), whole_.text()));
    if (seen_.days() < days_in_year) warn(whole_, seen_);
  }

 private:
  /// Each input is doubted only once.
  void warn(const InputSummary& summary, Period days) {
    for (const std::string& doubt : summary.doubts()) {
      if (!doubted_.insert(doubt.substr(0, doubt.find(':'))).second) continue;
      log_.warn(dated(doubt, period_text(days, domain().calendar)));
    }
  }

  std::unique_ptr<Source> source_;
  Day last_day_;
  Log& log_;
  Period seen_;
  InputSummary whole_;
  InputSummary year_;
  std::set<std::string> doubted_;
};

}  // namespace

std::string figure_text(double value) {
  return value >= 99.5 ? with_thousands(value) : fmt::format("{:.3g}", value);
}

double wettest_plausible(int days) {
  // Only a few hillsides have over 8,000 mm a year, or 1,800 mm in a month.
  return 8000.0 / days_in_year *
         std::pow(std::min(days, days_in_year) / double{days_in_year}, -0.4);
}

void SlightRain::add_day(std::span<const double> amounts) {
  ++days;
  for (const double amount : amounts) {
    if (std::isnan(amount)) continue;
    wettest = std::max(wettest, amount);
    sum += amount;
    wet_values += amount >= 1e-3 ? 1 : 0;
    ++values;
  }
}

bool SlightRain::may_be_metres() const {
  return 1000 * sum < 1.5 * wettest_plausible(days) * values;
}

bool SlightRain::looks_like_metres() const {
  return days >= 7 && wet_values > 0.2 * values && may_be_metres();
}

InputSummary::InputSummary(const Land& land) : land_(&land), area_km2_(total(land.area_km2())) {}

double InputSummary::mean_over_land(std::span<const double> values) const {
  const double* areas = land_->area_km2().data();
  const std::size_t count = land_->size();
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (std::size_t i = 0; i < count; ++i) sum += values[i] * areas[i];
  return sum / area_km2_;
}

void InputSummary::add_temperature(std::span<const double> celsius) {
  ++weather_.temperature_days;
  weather_.celsius += mean_over_land(celsius);
}

void InputSummary::add_rain(std::span<const double> millimetres) {
  constexpr double trace = 0.1 / 24;  // mm; what the slips leave of the least rain that counts
  ++weather_.rain_days;
  weather_.millimetres += mean_over_land(millimetres);
  const std::size_t stride = land_->size() / 64 + 1;
  for (std::size_t i = 0; i < land_->size(); i += stride) {
    weather_.wettest = std::max(weather_.wettest, millimetres[i]);
    weather_.wet_samples += millimetres[i] > trace ? 1 : 0;
    ++weather_.samples;
  }
}

void InputSummary::take_weather_from(InputSummary& other) {
  const WeatherSums more = std::exchange(other.weather_, {});
  weather_ = {weather_.temperature_days + more.temperature_days,
              weather_.celsius + more.celsius,
              weather_.rain_days + more.rain_days,
              weather_.millimetres + more.millimetres,
              weather_.samples + more.samples,
              weather_.wet_samples + more.wet_samples,
              std::max(weather_.wettest, more.wettest)};
}

std::string InputSummary::text() const {
  std::vector<std::string> parts;
  if (weather_.temperature_days > 0)
    parts.push_back(fmt::format("mean temperature {:.1f} °C", mean_celsius()));
  if (weather_.rain_days > 0)
    parts.push_back(fmt::format("rain {} mm a year", figure_text(yearly_rain())));
  if (people_) parts.push_back(figure_text(*people_ / area_km2_) + " people a km²");
  return join(parts);
}

std::optional<std::string> InputSummary::doubt_of_temperature() const {
  if (weather_.temperature_days == 0) return std::nullopt;
  const bool is_tropical = std::max(-land_->latitude(0), land_->latitude(land_->size() - 1)) < 25;
  const bool is_year = weather_.temperature_days >= 360;
  std::string_view slip;
  if (mean_celsius() > (is_year ? 33 : 41)) {
    slip = "hotter than almost any place; they may be °F, daily maxima or the ground's";
  } else if (mean_celsius() < (is_tropical ? 3 : is_year ? -25 : -55)) {
    slip =
        "colder than almost any place at that latitude; °C may have been read as °F, or as tenths";
  } else {
    return std::nullopt;
  }
  return fmt::format(
      "temperature: the values' mean of {:.1f} °C is {}, so check their unit and variable",
      mean_celsius(), slip);
}

std::optional<std::string> InputSummary::doubt_of_rain() const {
  const int days = weather_.rain_days;
  if (days == 0) return std::nullopt;
  // The wettest places are small.
  const double most = wettest_plausible(days) * (area_km2_ > 200'000 ? 0.625 : 1);
  // A desert has few days with rain, and a dry season the odd wet one.
  const bool always_drizzles = weather_.wet_samples > 0.35 * weather_.samples &&
                               (days >= 300 || (days >= 28 && weather_.wettest < 2));
  std::string_view slip;
  if (weather_.millimetres / days > most) {
    slip =
        "wetter than almost any place. Monthly totals read as daily ones give 30 times too much, "
        "running totals that were summed 12 times, and tenths of a mm 10 times";
  } else if (yearly_rain() < 150 && always_drizzles) {
    slip =
        "right only for a desert. Means of hours read as daily totals give 24 times too little, "
        "means of days read as monthly totals 30 times, and inches 25 times";
  } else if (yearly_rain() < 3 && days >= 300) {
    slip = "right only for the driest deserts. Metres read as mm give 1,000 times too little";
  } else {
    return std::nullopt;
  }
  return fmt::format("rain: {} mm a year is {}; check its unit, and what each value stands for",
                     figure_text(yearly_rain()), slip);
}

std::optional<std::string> InputSummary::doubt_of_people() const {
  if (!people_) return std::nullopt;
  const double density = *people_ / area_km2_;
  std::string_view slip;
  if (density > (area_km2_ > 10'000 ? 10'000 : 60'000) || (*people_ > 2e10 && area_km2_ > 5e7)) {
    slip =
        "more than any land of that size has; counts in large cells may have been read as "
        "densities, or densities in small cells as counts";
  } else if (density < 0.2) {
    slip =
        "right only for nearly empty land; densities in large cells may have been read as counts, "
        "or thousands as single people";
  } else {
    return std::nullopt;
  }
  return fmt::format("population: {} people a km² is {}, so check its kind and its unit",
                     figure_text(density), slip);
}

std::vector<std::string> InputSummary::doubts() const {
  std::vector<std::string> all;
  for (const auto& doubt : {doubt_of_temperature(), doubt_of_rain(), doubt_of_people()}) {
    if (doubt) all.push_back(*doubt);
  }
  return all;
}

Period days_to_summarise(Period period, const Land& land) {
  constexpr std::size_t most_values = 100'000'000;
  const auto days =
      static_cast<int>(std::clamp<std::size_t>(most_values / land.size(), 1, days_in_year));
  return {period.first, std::min(period.last, period.first + days - 1)};
}

std::string summarise_start(Source& source, Period period, Log& log) {
  const Domain& domain = source.domain();
  const Period days = days_to_summarise(period, domain.land);
  InputSummary summary(domain.land);
  summary.set_people(total(source.people(to_date(days.first, domain.calendar).year)));
  DayWeather weather;
  for (Day day = days.first; day <= days.last; ++day) {
    source.read(day, weather);
    summary.add_temperature(weather.temperature);
    summary.add_rain(weather.precipitation);
  }
  const std::string dates = period_text(days, domain.calendar);
  for (const std::string& doubt : summary.doubts()) log.warn(dated(doubt, dates));
  return summary.text() + ", " + dates;
}

std::unique_ptr<Source> with_summary(std::unique_ptr<Source> source, Day last_day, Log& log) {
  return std::make_unique<SummarisedSource>(std::move(source), last_day, log);
}

}  // namespace aedescast::ingest
