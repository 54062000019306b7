#include "pipeline/inputs.h"

#include "core/fail.h"
#include "ingest/files.h"
#include "ingest/input_summary.h"

namespace aedescast::pipeline {
namespace {

/// The days that one end of a run stands for.
Period days_meant(const YearOrDate& when, std::string_view key, const ingest::Domain& domain) {
  Period meant = year_period(when.year, domain.calendar);
  if (when.date) {
    if (!exists(*when.date, domain.calendar)) {
      fail<ConfigError>("{} = {} is no day of the inputs' {} calendar; give one that is", key,
                        to_string(*when.date), calendar_name(domain.calendar));
    }
    meant.first = meant.last = to_day(*when.date, domain.calendar);
  }
  if (intersect(meant, domain.period).empty()) {
    fail<InputError>(
        "{} = {} lies outside the inputs, which cover {} to {}; change it or add files", key,
        when.date ? to_string(*when.date) : std::to_string(when.year),
        to_string(domain.period.first, domain.calendar),
        to_string(domain.period.last, domain.calendar));
  }
  return meant;
}

}  // namespace

std::unique_ptr<ingest::Source> open_source(const Config& config, Log& log) {
  ingest::Request request;
  if (config.run.start) request.first_year = config.run.start->year;
  if (config.run.end) request.last_year = config.run.end->year;
  request.daily_range = config.mosquito.diurnal;
  if (config.source == SourceKind::synthetic)
    return ingest::open_synthetic(config.synthetic, request);
  auto source = config.source == SourceKind::site
                    ? ingest::open_site(config.site, config.input.max_gap_days, request, log)
                    : ingest::open_files(config.input, request, log);
  const ingest::Domain& domain = source->domain();
  Day last = domain.period.last;
  if (const auto& end = config.run.end) {
    last = std::min(last, end->date ? to_day(*end->date, domain.calendar)
                                    : year_period(end->year, domain.calendar).last);
  }
  return ingest::with_summary(std::move(source), last, log);
}

Period run_period(const RunSettings& run, const ingest::Domain& domain, Log& log,
                  std::optional<Date> default_start) {
  Period wanted = domain.period;
  if (run.start) {
    wanted.first = days_meant(*run.start, "run.start", domain).first;
  } else if (default_start && exists(*default_start, domain.calendar)) {
    const Day day = to_day(*default_start, domain.calendar);
    if (domain.period.contains(day)) wanted.first = day;
  }
  if (run.end) wanted.last = days_meant(*run.end, "run.end", domain).last;

  const Period period = intersect(wanted, domain.period);
  if (period.empty()) {
    fail<ConfigError>("run.end is before the first day, {}; give a later end",
                      to_string(period.first, domain.calendar));
  }
  if (period != wanted) {
    log.note(fmt::format("run: the inputs cover only {} to {} of the years asked for",
                         to_string(period.first, domain.calendar),
                         to_string(period.last, domain.calendar)));
  }
  return period;
}

}  // namespace aedescast::pipeline
