#include "ingest/site/site.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/site/columns.h"

namespace aedescast::ingest {
namespace {

constexpr Calendar site_calendar = Calendar::proleptic_gregorian;

/// NaN where the file gives no value.
struct SiteDay {
  double mean = std::numeric_limits<double>::quiet_NaN();
  double rain = mean;
  double minimum = mean;
  double maximum = mean;
};

/// A site's weather, one entry for each day of its period.
struct SiteRecord {
  Period period;
  std::vector<SiteDay> days;

  SiteDay& on(Day day) { return days[static_cast<std::size_t>(day - period.first)]; }
  bool is_whole(Day day) {
    const SiteDay& weather = on(day);
    return !std::isnan(weather.mean + weather.rain + weather.minimum + weather.maximum);
  }
};

std::string site_dates(Period period) {
  const std::string first = to_string(period.first, site_calendar);
  return period.days() == 1 ? first : first + " to " + to_string(period.last, site_calendar);
}

SiteRecord read_site_record(const SiteInput& site, bool daily_range, Log& log) {
  const ColumnName date_name = date_column("input.site.date_column", site.date_column);
  const Csv csv(site.weather, site.format, date_name, log);
  const std::vector<Date> dates = csv.dates(date_name);
  const SiteColumns columns = read_site_columns(csv, site, daily_range, log);

  const auto [first, last] = std::minmax_element(dates.begin(), dates.end());
  SiteRecord record{{to_day(*first, site_calendar), to_day(*last, site_calendar)}, {}};
  record.days.resize(static_cast<std::size_t>(record.period.days()));
  std::vector<std::size_t> lines(record.days.size());
  for (std::size_t row = 0; row < csv.size(); ++row) {
    const auto index =
        static_cast<std::size_t>(to_day(dates[row], site_calendar) - record.period.first);
    if (lines[index] != 0) {
      fail<InputError>("{}:{}: {} is also on line {}; give one row a day, for one place",
                       csv.file(), csv.line(row), to_string(dates[row]), lines[index]);
    }
    lines[index] = csv.line(row);
    const double mean = columns.mean[row];
    record.days[index] = {mean, columns.rain[row], daily_range ? columns.minimum[row] : mean,
                          daily_range ? columns.maximum[row] : mean};
  }
  return record;
}

/// The days that the request covers, without those at either end that lack a value.
Period usable_period(SiteRecord& record, const Request& request, const std::string& file,
                     Log& log) {
  Period wanted = record.period;
  for (const std::optional<int>& year : {request.first_year, request.last_year}) {
    if (year && intersect(wanted, year_period(*year, site_calendar)).empty()) {
      fail<InputError>("{}: no weather for {}, only for {}; change run.start or run.end", file,
                       *year, site_dates(wanted));
    }
  }
  if (request.first_year) {
    wanted.first = std::max(wanted.first, year_period(*request.first_year, site_calendar).first);
  }
  if (request.last_year) {
    wanted.last = std::min(wanted.last, year_period(*request.last_year + 1, site_calendar).last);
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

void warn_of_site_gaps(const std::vector<Period>& gaps, const std::string& file, Log& log) {
  constexpr std::size_t most_named = 8;
  std::vector<std::string> named;
  for (const Period gap : gaps) {
    if (named.size() < most_named) named.push_back(site_dates(gap));
  }
  if (gaps.size() > most_named)
    named.push_back(fmt::format("and {} more", gaps.size() - most_named));
  log.warn(fmt::format("{}: missing values are filled (temperature held, rain 0) on {}", file,
                       join(named)));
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
                       to_string(day, site_calendar));
    }
    const SiteDay& values = record_.on(day);
    weather.temperature.assign(vector_width, values.mean);
    weather.precipitation.assign(vector_width, values.rain);
    if (!daily_range_) return;
    weather.minimum.assign(vector_width, values.minimum);
    weather.maximum.assign(vector_width, values.maximum);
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
    } else if (request.last_year && to_date(gap.first, site_calendar).year > *request.last_year) {
      period.last = gap.first - 1;  // the year after the last is only read as far as it goes
      break;
    } else {
      fail<InputError>(
          "{}: values are missing on {} days in a row, {}; give one row a day, raise "
          "input.max_gap_days, or run other years",
          file, gap.days(), site_dates(gap));
    }
  }
  if (!filled.empty()) warn_of_site_gaps(filled, file, log);

  const double area_km2 = site.population / site.density;
  log.note(fmt::format("site: {} people at {:g} per km², with weather for {}",
                       with_thousands(site.population), site.density, site_dates(period)));
  Domain domain{.land = Land(plane_grid(1, std::sqrt(area_km2), *site.latitude, site.longitude)),
                .calendar = site_calendar,
                .period = period,
                .files = {site.weather},
                .buffer_bytes = record.days.size() * sizeof(SiteDay)};
  return std::make_unique<SiteSource>(std::move(domain), std::move(record), site.population,
                                      request.daily_range);
}

}  // namespace aedescast::ingest
