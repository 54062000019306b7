#include "ingest/csv/time/time_columns.h"

#include <algorithm>
#include <utility>

#include "ingest/csv/time/period_spelling.h"

namespace aedescast::ingest {
namespace {

const std::vector<std::string> week_names{
    "week",       "epiweek",      "epi_wk",         "epidemiological_week",
    "iso_week",   "mmwr_week",    "week_number",    "week_no",
    "week_num",   "week_of_year", "morbidity_week", "wk",
    "ew",         "se",           "semana",         "semana_epidemiológica",
    "semana_epi", "sem",          "semaine",        "settimana",
    "woche",      "kw",           "minggu"};
const std::vector<std::string> month_names{"month", "mo",   "mm",    "mon",  "mes",
                                           "mese",  "mois", "monat", "bulan"};
const std::vector<std::string> year_names{"epi_year", "iso_year", "mmwr_year", "year",
                                          "yr",       "yyyy",     "año",       "anio",
                                          "anno",     "année",    "jahr",      "tahun"};
const std::vector<std::string> day_names{"day", "dy", "dd", "día", "giorno", "jour", "tag"};
const std::vector<std::string> ordinal_names{"doy", "yday", "day_of_year"};

/// Plain numbers pass for times only under a name that says so.
bool spells_time_in_full(std::string_view cell) { return !is_number(cell) && spells_time(cell); }

bool has_date_word(const HeaderKey& name) {
  return name.has_word({"date", "fecha", "data", "datum", "dt", "fec", "tanggal", "period"});
}

bool names_last_days(const HeaderKey& name) {
  return name.has_word({"end", "ends", "ended", "ending", "weekending", "fin", "fim", "final",
                        "hasta", "until"}) ||
         is_one_of(name.whole, {"we", "wedate", "datewe", "to", "dateto", "todate"});
}

bool spells_week_without_year(std::string_view cell) {
  const auto period = read_period_spelling(cell);
  return period && !period->year && period->kind != NumberedPeriod::Kind::month;
}

std::optional<std::size_t> only_one_of(const Columns& columns) {
  return columns.size() == 1 ? std::optional(columns.front()) : std::nullopt;
}

/// `chosen` is the column that the user named, if it holds the numbers of weeks.
TimeColumns find_time_parts(const Csv& csv, std::optional<std::size_t> chosen) {
  const auto part = [&](const char* meaning, const std::vector<std::string>& names) {
    return csv.find({meaning, "", "", names});
  };
  TimeColumns parts;
  parts.year = part("years", year_names);
  parts.month = part("months", month_names);
  if (parts.month) parts.day = part("days", day_names);
  if (parts.year && !parts.day) parts.day_of_year = part("days of the year", ordinal_names);
  if (!parts.day && !parts.day_of_year) {
    parts.week = chosen && chosen != parts.month ? chosen : part("weeks", week_names);
    if (!parts.week) {
      parts.week = only_one_of(csv.columns_where([&](std::size_t column) {
        return csv.key(column).has_word({"week", "wk", "semana", "semaine"}) &&
               !read_period_spelling(csv.header()[column]) &&
               csv.key(column).has_word({"epi", "epid", "no", "nr", "nro", "number", "reporting",
                                         "report", "onset", "calendar", "notificacion"}) &&
               csv.holds(column, spells_week_without_year);
      }));
    }
  }
  if (parts.week || parts.day_of_year) parts.month.reset();
  return parts;
}

/// The one column that holds dates under a name that is none of the usual ones.
std::optional<std::size_t> find_dates_by_content(const Csv& csv) {
  return only_one_of(csv.columns_where([&](std::size_t column) {
    const HeaderKey& name = csv.key(column);
    return !name.has_word({"birth", "dob", "nacimiento", "nasc", "nascimento"}) &&
           csv.holds(column, has_date_word(name) ? spells_time : spells_time_in_full);
  }));
}

}  // namespace

ColumnName date_column(std::string setting, std::string chosen) {
  ColumnName name{"dates",
                  std::move(setting),
                  std::move(chosen),
                  {"date",
                   "fecha",
                   "data",
                   "datum",
                   "tanggal",
                   "week_start_date",
                   "week_start",
                   "start_date",
                   "collection_date",
                   "observation_date",
                   "datetime",
                   "valid_time",
                   "timestamp",
                   "time",
                   "day",
                   "week_starting",
                   "week_beginning",
                   "week_commencing",
                   "start",
                   "date_start",
                   "calendar_start_date",
                   "data_iniSE",
                   "fecha_inicio",
                   "time_period",
                   "period",
                   "period_id",
                   "periodo",
                   "year_week",
                   "year_month",
                   "yyyymmdd"}};
  for (const auto* names : {&week_names, &month_names})
    name.usual.insert(name.usual.end(), names->begin(), names->end());
  return name;
}

ColumnName end_column(std::string setting, std::string chosen) {
  return {
      "last days",
      std::move(setting),
      std::move(chosen),
      {"end_date", "end", "week_ending", "week_ending_date", "week_ended", "week_end",
       "week_end_date", "date_end", "period_end", "calendar_end_date", "fecha_fin", "data_fim"}};
}

Columns TimeColumns::all() const {
  Columns columns;
  for (const Column& column : {start, end, year, month, week, day, day_of_year}) {
    if (column) columns.push_back(*column);
  }
  return columns;
}

TimeColumns find_time_columns(const Csv& csv, const ColumnName& dates, const ColumnName& ends) {
  TimeColumns whole;
  whole.end = csv.find(ends, [&](std::size_t column) { return csv.holds(column, spells_time); });
  whole.start = csv.find(dates, [&](std::size_t column) {
    return column != whole.end && csv.holds(column, spells_time);
  });
  if (whole.start && !whole.end && !csv.holds(*whole.start, spells_time) &&
      csv.holds(*whole.start, spells_week_without_year))
    return find_time_parts(csv, whole.start);
  if (!whole.start && !whole.end) {
    const TimeColumns parts = find_time_parts(csv, std::nullopt);
    if (parts.year && parts.all().size() > 1) return parts;
    whole.start = find_dates_by_content(csv);
    if (!whole.start) return parts;
  }
  if (whole.start == whole.end ||
      (whole.start && !whole.end && names_last_days(csv.key(*whole.start)))) {
    whole.end = std::exchange(whole.start, std::nullopt);
  }
  return whole;
}

bool is_about_time(const Csv& csv, std::size_t column) {
  const HeaderKey& name = csv.key(column);
  const auto is_name = [&](const std::string& usual) {
    return letters_and_digits(usual) == name.stem;
  };
  for (const auto* names : {&year_names, &month_names, &week_names, &day_names, &ordinal_names}) {
    if (std::any_of(names->begin(), names->end(), is_name)) return true;
  }
  return has_date_word(name) || csv.holds(column, spells_time_in_full);
}

}  // namespace aedescast::ingest
