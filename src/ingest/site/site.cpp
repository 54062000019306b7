#include "ingest/site/site.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/parse/time_units.h"
#include "ingest/site/weather_rows.h"

namespace aedescast::ingest {
namespace {

/// NaN where the file gives no value.
struct SiteDay {
  double mean = no_value;
  double rain = mean;
  double minimum = mean;
  double maximum = mean;
};

/// A site's weather, one entry for each day of its period.
struct SiteRecord {
  Period period;
  std::vector<SiteDay> days;
  std::vector<Period> rows = {};  ///< the days of each, ascending

  SiteDay& on(Day day) { return days[static_cast<std::size_t>(day - period.first)]; }
  bool is_whole(Day day) {
    const SiteDay& weather = on(day);
    return !std::isnan(weather.mean + weather.rain + weather.minimum + weather.maximum);
  }
};

std::string site_dates(Period period) {
  const std::string first = to_string(period.first, table_calendar);
  return period.days() == 1 ? first : first + " to " + to_string(period.last, table_calendar);
}

SiteRecord read_site_record(const SiteInput& site, bool daily_range, Log& log) {
  const std::vector<WeatherRow> rows =
      read_weather_rows(open_site_table(site, log), site, daily_range, log);
  SiteRecord record{{rows.front().days.first, rows.back().days.last}, {}};
  record.days.resize(static_cast<std::size_t>(record.period.days()));
  for (const WeatherRow& row : rows) {
    record.rows.push_back(row.days);
    for (Day day = row.days.first; day <= row.days.last; ++day) {
      record.on(day) = {row.mean, row.rain / row.days.days(), row.minimum, row.maximum};
    }
  }
  return record;
}

/// The days that the request covers, without those at either end that lack a value.
Period usable_period(SiteRecord& record, const Request& request, const std::string& file,
                     Log& log) {
  Period wanted = record.period;
  for (const std::optional<int>& year : {request.first_year, request.last_year}) {
    if (year && intersect(wanted, year_period(*year, table_calendar)).empty()) {
      fail<InputError>("{}: no weather for {}, only for {}; change run.start or run.end", file,
                       *year, site_dates(wanted));
    }
  }
  if (request.first_year) {
    wanted.first = std::max(wanted.first, year_period(*request.first_year, table_calendar).first);
  }
  if (request.last_year) {
    wanted.last = std::min(wanted.last, year_period(*request.last_year + 1, table_calendar).last);
  }

  Period whole = record.period;
  while (!whole.empty() && !record.is_whole(whole.first)) ++whole.first;
  while (!whole.empty() && !record.is_whole(whole.last)) --whole.last;
  const Period usable = intersect(wanted, whole);
  if (usable.empty()) {
    fail<InputError>("{}: no day of {} has all of its values; fill the empty columns", file,
                     site_dates(wanted));
  }
  if (usable != wanted) {
    log.warn(fmt::format("{}: days at the ends lack values and are left out, which leaves {}", file,
                         site_dates(usable)));
  }
  return usable;
}

/// The runs of days that lack a value and that touch `period`, each in its full length.
std::vector<Period> gaps_in_record(SiteRecord& record, Period period) {
  std::vector<Period> gaps;
  for (Day day = record.period.first; day <= record.period.last; ++day) {
    if (record.is_whole(day)) continue;
    if (gaps.empty() || gaps.back().last != day - 1) gaps.push_back({day, day});
    gaps.back().last = day;
  }
  std::erase_if(gaps, [&](Period gap) { return intersect(gap, period).empty(); });
  return gaps;
}

void fill_site_gap(SiteRecord& record, Period gap) {
  for (Day day = gap.first; day <= gap.last; ++day) {
    SiteDay& today = record.on(day);
    for (const auto held : {&SiteDay::mean, &SiteDay::minimum, &SiteDay::maximum}) {
      if (std::isnan(today.*held)) today.*held = record.on(day - 1).*held;
    }
    if (today.minimum > today.maximum) std::swap(today.minimum, today.maximum);
    if (std::isnan(today.rain)) today.rain = 0;
  }
}

void warn_of_site_gaps(const std::vector<Period>& gaps, Period period, const std::string& file,
                       Log& log) {
  constexpr std::size_t most_named = 8;
  std::vector<std::string> named;
  int days = 0;
  for (const Period gap : gaps) {
    days += intersect(gap, period).days();
    if (named.size() < most_named) named.push_back(site_dates(gap));
  }
  if (gaps.size() > most_named)
    named.push_back(fmt::format("and {} more", gaps.size() - most_named));
  log.warn(
      fmt::format("{}: missing values are filled (temperature held, rain 0) on {}, which is {} of "
                  "{} days ({:.2g}%)",
                  file, join(named), days, period.days(), 100.0 * days / period.days()));
}

class SiteSource final : public Source {
 public:
  SiteSource(Domain domain, SiteRecord record, double population, bool daily_range)
      : domain_(std::move(domain)),
        record_(std::move(record)),
        population_(population),
        daily_range_(daily_range) {}

  const Domain& domain() const override { return domain_; }

  void read(Day day, DayWeather& weather) override {
    if (!domain_.period.contains(day)) {
      fail<InputError>("{}: no weather for {}; add it to the file", domain_.files.front().string(),
                       to_string(day, table_calendar));
    }
    const SiteDay& values = record_.on(day);
    weather.temperature.assign(vector_width, values.mean);
    weather.precipitation.assign(vector_width, values.rain);
    if (!daily_range_) return;
    weather.minimum.assign(vector_width, values.minimum);
    weather.maximum.assign(vector_width, values.maximum);
  }

  Day known_by(Day date) const override {
    // A week or a month is known once it is over. Where rows are absent, they go on like the last.
    const auto later = std::partition_point(record_.rows.begin() + 1, record_.rows.end(),
                                            [&](Period row) { return row.first <= date + 1; });
    const Period row = *std::prev(later);
    if (row == month_of(row.first, table_calendar))
      return month_of(date + 1, table_calendar).first - 1;
    const auto whole_rows = static_cast<Day>(divide_down(date + 1 - row.first, row.days()));
    return row.first + whole_rows * row.days() - 1;
  }

  Field people(int /*year*/) override { return domain_.land.field(population_); }

 private:
  Domain domain_;
  SiteRecord record_;
  double population_;
  bool daily_range_;
};

}  // namespace

std::unique_ptr<Source> open_site(const SiteInput& site, int max_gap_days, const Request& request,
                                  Log& log) {
  if (!site.latitude) {
    fail<ConfigError>(
        "input.site.latitude is not set, and day length depends on it; give it in °N");
  }
  const std::string file = site.weather.string();
  SiteRecord record = read_site_record(site, request.daily_range, log);
  Period period = usable_period(record, request, file, log);

  std::vector<Period> filled;
  for (const Period gap : gaps_in_record(record, period)) {
    if (gap.days() <= max_gap_days) {
      fill_site_gap(record, filled.emplace_back(gap));
    } else if (request.last_year && to_date(gap.first, table_calendar).year > *request.last_year) {
      period.last = gap.first - 1;  // the year after the last is only read as far as it goes
      break;
    } else {
      fail<InputError>(
          "{}: values are missing on {} days in a row, {}; fill them in, raise "
          "input.max_gap_days, or run other years",
          file, gap.days(), site_dates(gap));
    }
  }
  if (!filled.empty()) warn_of_site_gaps(filled, period, file, log);

  const double area_km2 = site.population / site.density;
  log.note(fmt::format("site: {} people at {:g} per km², with weather for {}",
                       with_thousands(site.population), site.density, site_dates(period)));
  Domain domain{.land = Land(plane_grid(1, std::sqrt(area_km2), *site.latitude, site.longitude)),
                .calendar = table_calendar,
                .period = period,
                .files = {site.weather},
                .buffer_bytes = record.days.size() * sizeof(SiteDay)};
  return std::make_unique<SiteSource>(std::move(domain), std::move(record), site.population,
                                      request.daily_range);
}

}  // namespace aedescast::ingest
