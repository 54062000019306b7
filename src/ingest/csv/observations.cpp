#include "ingest/csv/observations.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/fail.h"
#include "core/statistics.h"
#include "ingest/csv/csv.h"
#include "ingest/csv/panel.h"

namespace aedescast::ingest {
namespace {

constexpr Calendar observers_calendar = Calendar::proleptic_gregorian;

struct ObservedRow {
  Period days;  ///< at first only the row's own date
  double value;
  std::size_t line;
  std::size_t row;
};

ColumnName observed_values(const ObservationFile& file) {
  const std::array<std::vector<std::string>, 3> own_names{
      {{"cases", "disease cases", "total cases", "dengue cases", "dengue total", "new cases",
        "casos", "cas"},
       {"eggs", "mean eggs", "egg count", "huevos", "ovos", "uova"},
       {"adults", "females", "adult females", "mosquitoes", "catch"}}};
  std::vector<std::string> names = own_names.at(static_cast<std::size_t>(file.kind));
  names.insert(names.end(), {"value", "count", "observed"});
  return {std::string(name_of(file.kind)), "observations.value_column", file.value_column, names};
}

ColumnName observed_dates(const ObservationFile& file) {
  ColumnName name = date_column("observations.date_column", file.date_column);
  name.usual.insert(name.usual.end(), {"start", "calendar start date", "time period"});
  return name;
}

ColumnName observed_ends(const ObservationFile& file) {
  return {"last days",
          "observations.end_column",
          file.end_column,
          {"end date", "end", "week ending", "week end", "week end date", "calendar end date"}};
}

std::vector<ObservedRow> sorted_rows(const Csv& csv, const ObservationFile& file,
                                     const std::vector<Date>& dates,
                                     const std::vector<Date>& ends) {
  const std::size_t column = csv.require(observed_values(file));
  const std::vector<double> values = csv.numbers(column);
  std::vector<ObservedRow> rows;
  for (std::size_t row = 0; row < csv.size(); ++row) {
    if (values[row] < 0) {
      csv.refuse(row, column, "but a count cannot be negative; leave a missing one empty");
    }
    const Date end = ends[row];
    if (end < dates[row]) {
      fail<InputError>("{}:{}: ends on {}, before it starts on {}; correct the dates",
                       file.path.string(), csv.line(row), to_string(end), to_string(dates[row]));
    }
    rows.push_back({{to_day(dates[row], observers_calendar), to_day(end, observers_calendar)},
                    values[row],
                    csv.line(row),
                    row});
  }
  std::stable_sort(rows.begin(), rows.end(),
                   [](const auto& a, const auto& b) { return a.days.first < b.days.first; });
  return rows;
}

void refuse_overlaps(const std::vector<ObservedRow>& rows, const ObservationFile& file,
                     std::string_view remedy) {
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (rows[i].days.first > rows[i - 1].days.last) continue;
    fail<InputError>("{}: lines {} and {} both count {}; {}", file.path.string(), rows[i - 1].line,
                     rows[i].line, to_string(rows[i].days.first, observers_calendar), remedy);
  }
}

/// The lower median of the steps between dates, so that breaks in the series do not count.
int usual_spacing(const std::vector<ObservedRow>& rows, const ObservationFile& file) {
  if (rows.size() < 2) {
    fail<InputError>(
        "{}: one row does not show how many days it counts; set "
        "observations.interval_days",
        file.path.string());
  }
  std::vector<int> steps;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    steps.push_back(rows[i].days.first - rows[i - 1].days.first);
  }
  std::sort(steps.begin(), steps.end());
  return steps[(steps.size() - 1) / 2];
}

/// Stretches each row from its date over its interval, and says how.
std::string stretch_rows(std::vector<ObservedRow>& rows, const ObservationFile& file,
                         DatedBy dated_by) {
  const int usual = file.interval_days > 0 ? file.interval_days : usual_spacing(rows, file);
  const auto all_on = [&](Day Period::*end) {
    return std::all_of(rows.begin(), rows.end(), [&](const ObservedRow& row) {
      return row.days.first == month_of(row.days.first, observers_calendar).*end;
    });
  };
  if (file.interval_days == 0 && usual <= 31 &&
      ((dated_by != DatedBy::last_day && all_on(&Period::first)) ||
       (dated_by != DatedBy::first_day && all_on(&Period::last)))) {
    for (ObservedRow& row : rows) row.days = month_of(row.days.first, observers_calendar);
    return "calendar months";
  }
  const bool forwards = dated_by == DatedBy::automatic ? file.kind == Observed::cases
                                                       : dated_by == DatedBy::first_day;
  const std::vector<ObservedRow> dated = rows;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::size_t neighbour = forwards ? i + 1 : i - 1;  // wraps past the size at the start
    int days = usual;
    if (file.interval_days == 0 && neighbour < rows.size()) {
      const int step = std::abs(dated[neighbour].days.first - dated[i].days.first);
      if (2 * step <= 3 * usual) days = step;
    }
    (forwards ? rows[i].days.last : rows[i].days.first) += forwards ? days - 1 : 1 - days;
  }
  return fmt::format("{}{} days {} on each date", file.interval_days > 0 ? "" : "usually ", usual,
                     forwards ? "starting" : "ending");
}

/// A calendar that lacks some dates gives their counts no days, and one that has more gives the
/// extra days to the count before them.
Period in_calendar(Period days, Calendar calendar) {
  const auto convert = [&](Day day) {
    const Date date = to_date(day, observers_calendar);
    return exists(date, calendar) ? to_day(date, calendar)
                                  : month_period(date.year, date.month, calendar).last + 1;
  };
  return {convert(days.first), convert(days.last + 1) - 1};
}

}  // namespace

std::string_view name_of(Observed kind) {
  constexpr std::array names{"cases", "eggs", "adults"};
  return names.at(static_cast<std::size_t>(kind));
}

Panel read_panel(const ObservationFile& file, Calendar calendar, Log& log) {
  const Csv csv(file.path, file.format, observed_values(file), log);
  const ColumnName end_name = observed_ends(file);
  const auto start_column = csv.find(observed_dates(file));
  const auto end_column = csv.find(end_name);
  const bool has_both = start_column && end_column && start_column != end_column;
  const std::vector<Date> dates =
      csv.dates(end_column && !has_both ? end_name : observed_dates(file));
  const auto texts = [&](std::optional<std::size_t> column) {
    return column ? csv.texts(*column) : std::vector<std::string>(csv.size());
  };
  const auto numbers = [&](const std::string& name) {
    const auto column = csv.find({name, "", "", {name}});
    return column ? csv.numbers(*column) : std::vector(csv.size(), no_value);
  };
  const auto names = texts(csv.find({"places", "", "", {"location", "district"}}));
  const auto labels = texts(start_column);
  const auto temperature = numbers("mean_temperature");
  const auto rain = numbers("rainfall");
  const auto people = numbers("population");
  const auto latitude = numbers("latitude");

  std::map<std::string, std::vector<ObservedRow>> by_place;
  for (const auto& row : sorted_rows(csv, file, dates, has_both ? csv.dates(end_name) : dates)) {
    by_place[names[row.row]].push_back(row);
  }
  Panel panel;
  for (const std::string& name : names) {
    auto rows = std::move(by_place[name]);
    if (rows.empty()) continue;
    refuse_overlaps(rows, file, "give one row for each place and interval");
    const bool named_as_ends = end_column && file.dated_by == DatedBy::automatic;
    if (!has_both) stretch_rows(rows, file, named_as_ends ? DatedBy::last_day : file.dated_by);
    refuse_overlaps(rows, file, "shorten observations.interval_days");
    PanelPlace& place = panel.places.emplace_back(PanelPlace{name, {}, {}});
    for (const auto& [dated, value, line, row] : rows) {
      const Period days = in_calendar(dated, calendar);
      if (days.empty()) continue;
      place.rows.push_back({days, value, temperature[row], rain[row], people[row]});
      panel.labels.emplace(days.first, labels[row]);
      if (!std::isnan(latitude[row])) place.latitude = latitude[row];
    }
  }
  return panel;
}

std::vector<Count> read_observations(const ObservationFile& file, Calendar calendar, Log& log) {
  const Panel panel = read_panel(file, calendar, log);
  if (panel.places.size() > 1) {
    fail<InputError>("{}: holds {} places; give the rows of one", file.path.string(),
                     panel.places.size());
  }
  std::vector<Count> counts;
  for (const PanelRow& row : panel.places.front().rows) {
    if (!std::isnan(row.value)) counts.push_back({row.days, row.value});
  }
  if (counts.empty()) {
    fail<InputError>("{}: no row has a value; check observations.value_column", file.path.string());
  }
  log.note(fmt::format("{}: {} counts of {} from {} to {}", file.path.string(), counts.size(),
                       name_of(file.kind), to_string(counts.front().days.first, calendar),
                       to_string(counts.back().days.last, calendar)));
  const auto fractional = [](const Count& count) { return count.value != std::floor(count.value); };
  if (file.kind == Observed::cases && std::any_of(counts.begin(), counts.end(), fractional)) {
    log.warn(fmt::format("{}: some cases are not whole numbers; give counts of people, not rates",
                         file.path.string()));
  }
  return counts;
}

}  // namespace aedescast::ingest
