#include "ingest/csv/counts/layout.h"

#include <algorithm>
#include <numeric>

#include "core/fail.h"
#include "ingest/csv/counts/count_names.h"
#include "ingest/csv/counts/places.h"
#include "ingest/csv/time/period_spelling.h"
#include "ingest/csv/time/time_columns.h"

namespace aedescast::ingest {
namespace {

bool is_among(std::size_t column, const Columns& columns) {
  return std::find(columns.begin(), columns.end(), column) != columns.end();
}

Columns time_columns_of(const Csv& csv, const ObservationFile& file) {
  return find_time_columns(csv, starts_name(file), ends_name(file)).all();
}

Columns columns_named_by_time(const Csv& csv) {
  return csv.columns_where([&](std::size_t column) {
    return spells_time(csv.header()[column]) || read_period_spelling(csv.header()[column]);
  });
}

/// Each column is a year, and each row a week or a month of them all.
bool has_years_across(const Csv& csv, const Columns& spread) {
  return std::all_of(spread.begin(), spread.end(), [&](std::size_t column) {
    const auto period = read_period_spelling(csv.header()[column]);
    return period && period->kind == NumberedPeriod::Kind::year;
  });
}

bool names_row_number(const HeaderKey& name) {
  return name.whole.empty() ||
         is_one_of(name.whole, {"no", "sno", "slno", "index", "x", "unnamed0"});
}

/// The columns of numbers that are neither times nor anything else that is known.
Columns columns_of_unnamed_counts(const Csv& csv, const ObservationFile& file) {
  const CovariateColumns covariates(csv, file);
  const Columns times = time_columns_of(csv, file);
  const auto is_other = [](std::string_view cell) { return !is_number(cell); };
  return csv.columns_where([&](std::size_t column) {
    return !names_row_number(csv.key(column)) && !csv.key(column).names_total() &&
           !covariates.includes(column) && !is_among(column, times) &&
           !csv.holds(column, is_other) && !is_about_time(csv, column);
  });
}

/// Names that mean counts only where nothing else does.
std::optional<std::size_t> find_vaguely_named_counts(const Csv& csv) {
  return csv.find({"counts",
                   "observations.value_column",
                   "",
                   {"dengue", "confirmed", "confirmados", "notifications", "counts", "number",
                    "total", "n", "frequency", "freq", "jumlah", "cantidad", "valor"}},
                  [&](std::size_t column) { return csv.holds(column, is_number); });
}

/// Such a column is another count of the same place, and no place of its own.
bool names_kind_of_count(const HeaderKey& name) {
  return name.whole == "dengue" ||
         name.has_word({"deaths", "muertes", "obitos", "suspected", "probable", "confirmed",
                        "severe", "male", "female", "incidence", "rate", "year"});
}

/// The day on which a case fell ill, or else the nearest to it.
std::optional<std::size_t> find_date_of_case(const Csv& csv) {
  const auto first_with = [&](Words words) -> std::optional<std::size_t> {
    const Columns found = csv.columns_where([&](std::size_t column) {
      return csv.key(column).has_word(words) && csv.holds(column, spells_time);
    });
    return found.empty() ? std::nullopt : std::optional(found.front());
  };
  if (const auto onset = first_with({"onset", "symptom", "symptoms", "sintomas", "sin", "illness"}))
    return onset;
  return first_with({"diagnosis", "notification", "notificacion", "notificacao", "notific",
                     "admission", "admitted", "consultation", "report", "reported"});
}

/// Counts have a row for each place and time, and a column of numbers. A list of cases lacks both,
/// or lacks one and describes people.
bool looks_like_line_list(const Csv& csv, const ObservationFile& file) {
  const auto is_about_a_person = [&](std::size_t column) {
    const HeaderKey& name = csv.key(column);
    return name.has_word({"onset", "sintomas", "patient", "paciente", "age", "edad", "idade", "sex",
                          "sexo", "gender"}) ||
           is_one_of(name.whole, {"id", "caseid", "caseno", "case", "dtsinpri"});
  };
  const auto date_of_case = find_date_of_case(csv);
  Columns keys = date_of_case ? Columns{*date_of_case} : time_columns_of(csv, file);
  if (file.kind != Observed::cases || keys.empty()) return false;
  for (const std::size_t column : named_place_columns(csv, file.place_column))
    keys.push_back(column);
  const bool repeats = csv.groups(keys).first_rows.size() < csv.size();
  const Columns numbers = columns_of_unnamed_counts(csv, file);
  const bool has_no_counts = std::all_of(numbers.begin(), numbers.end(), is_about_a_person);
  if (!csv.columns_where(is_about_a_person).empty()) return repeats || has_no_counts;
  return repeats && has_no_counts && !CovariateColumns(csv, file).has_weather();
}

/// Leaves out the sums that stand after each year's weeks or months.
void drop_subtotals(Csv& csv, const ObservationFile& file, Log& log) {
  const Columns times = time_columns_of(csv, file);
  const std::size_t dropped = csv.keep_rows([&](std::size_t row) {
    return std::none_of(times.begin(), times.end(), [&](std::size_t column) {
      const std::string_view cell = csv.cell(row, column);
      return !cell.empty() && cell.front() > '9' && HeaderKey(cell).has_word({"total", "subtotal"});
    });
  });
  if (dropped > 0) log.note(csv.file() + ": the rows of totals over time are left out");
}

/// Spreadsheets show a place or a year once, at the top of its block of rows.
void fill_merged_cells(Csv& csv, const ObservationFile& file) {
  const auto filled = [&](std::size_t column) {
    std::size_t count = 0;
    for (std::size_t row = 0; row < csv.size(); ++row)
      count += csv.cell(row, column).empty() ? 0 : 1;
    return count;
  };
  const auto year = find_time_columns(csv, starts_name(file), ends_name(file)).year;
  if (year && filled(*year) < csv.size()) csv.fill_down(*year);
  for (const std::size_t column : named_place_columns(csv, file.place_column)) {
    const std::size_t names = filled(column);
    if (names < csv.size() && !csv.cell(0, column).empty() &&
        csv.groups({column}).first_rows.size() == names + 1)
      csv.fill_down(column);
  }
}

/// A row for each cell of the `spread` columns: the `kept` cells, the column's name and the cell.
Csv unpivot(const Csv& wide, const Columns& kept, const Columns& spread,
            const std::string& name_of_names, Log& log) {
  std::vector<std::string> header;
  for (const std::size_t column : kept) header.push_back(wide.header()[column]);
  header.insert(header.end(), {name_of_names, "count"});
  Sheet sheet = wide.sheet().without_cells();
  const auto is_week_53 = [](std::string_view text) {
    const auto period = read_period_spelling(text);
    return period && period->number == 53;
  };
  const auto weeks = find_time_columns(wide, starts_name({}), {}).week;
  for (const std::size_t across : spread) {
    for (std::size_t row = 0; row < wide.size(); ++row) {
      const std::string_view count = wide.cell(row, across);
      // Week 53 also crosses the years that have none.
      if ((count == "0" || is_missing_word(count)) &&
          is_week_53(name_of_names == "year" && weeks ? wide.cell(row, *weeks)
                                                      : wide.header()[across]))
        continue;
      for (const std::size_t column : kept) sheet.add_cell(wide.cell(row, column));
      sheet.add_cell(wide.header()[across]);
      sheet.add_cell(count);
      sheet.end_row(wide.line(row));
    }
  }
  if (sheet.rows.empty()) {
    fail<InputError>(
        "{}: no columns are laid out as observations.layout says; change or remove that setting",
        wide.file());
  }
  std::stable_sort(sheet.rows.begin(), sheet.rows.end(),
                   [](SheetRow a, SheetRow b) { return a.line < b.line; });
  return {std::move(header), std::move(sheet), log};
}

/// "year", "week" or "month", by which bare numbers are then read.
std::string name_for_times(const Csv& wide, const Columns& spread) {
  if (has_years_across(wide, spread)) return "year";
  int highest = 0;
  for (const std::size_t column : spread) {
    const auto period = read_period_spelling(wide.header()[column]);
    if (!period) return "period";
    const bool is_week = period->kind == NumberedPeriod::Kind::week;
    const std::string& name = wide.key(column).whole;
    if (is_week && (name.starts_with("se") || name.starts_with("e"))) return "epi week";
    if (period->year) return "period";
    if (period->kind != NumberedPeriod::Kind::unmarked) return is_week ? "week" : "month";
    highest = std::max(highest, period->number);
  }
  if (highest >= 12) return highest == 12 ? "month" : "week";
  fail<InputError>("{}: the columns {} may be weeks or months; name them like W1 or Jan",
                   wide.file(), wide.names(spread));
}

/// A season from July to June has two years, and one year would put its halves in the wrong order.
void refuse_turn_of_year(const Csv& wide, const Columns& spread) {
  int last = 0;
  bool rose = false;
  for (const std::size_t column : spread) {
    const auto period = read_period_spelling(wide.header()[column]);
    if (!period || period->year) return;
    if (rose && period->number < last) {
      fail<InputError>(
          "{}: a new year starts at the column {}; put the year in each name, like 2024-W01, or on "
          "a row above",
          wide.file(), wide.names({column}));
    }
    rose = last > 0 && period->number > last;
    last = period->number;
  }
}

LongTable from_times_across(const Csv& wide, const ObservationFile& file, Log& log) {
  const Columns spread = columns_named_by_time(wide);
  refuse_turn_of_year(wide, spread);
  Columns kept = named_place_columns(wide, file.place_column);
  const Columns years = time_columns_of(wide, file);
  std::erase_if(kept, [&](std::size_t column) { return is_among(column, spread); });
  if (kept.empty()) kept = likely_place_column(wide, years);
  Columns places(kept.size());
  std::iota(places.begin(), places.end(), 0);
  const CovariateColumns covariates(wide, file);
  for (std::size_t column = 0; column < wide.header().size(); ++column) {
    if (!is_among(column, spread) && (is_among(column, years) || column == covariates.population ||
                                      column == covariates.latitude))
      kept.push_back(column);
  }
  Csv csv = unpivot(wide, kept, spread, spread.empty() ? "" : name_for_times(wide, spread), log);
  log.note(
      fmt::format("{}: each of the columns {} is an interval", wide.file(), wide.names(spread)));
  return {std::move(csv), places, kept.size() + 1, starts_name({})};
}

LongTable from_places_across(const Csv& wide, const ObservationFile& file, Log& log) {
  const Columns kept = time_columns_of(wide, file);
  const Columns spread = columns_of_unnamed_counts(wide, file);
  const std::string text = fmt::format("{}: each of the columns {} is taken as a place",
                                       wide.file(), wide.names(spread));
  if (file.layout == CountLayout::automatic) {
    log.warn(
        text +
        R"(; set observations.layout to "places_across" if so, or else observations.value_column)");
  } else {
    log.note(text);
  }
  return {unpivot(wide, kept, spread, "location", log),
          {kept.size()},
          kept.size() + 1,
          starts_name(file)};
}

LongTable from_line_list(Csv csv, const ObservationFile& file, Log& log) {
  if (file.layout == CountLayout::automatic) {
    log.warn(
        csv.file() +
        R"(: each row is taken as one case; set observations.layout to "line_list" if so, or else observations.value_column)");
  }
  ColumnName starts = starts_name(file);
  if (const auto column = find_date_of_case(csv); column && starts.chosen.empty())
    starts.chosen = csv.header()[*column];
  const Columns times = find_time_columns(csv, starts, {}).all();
  const std::size_t undated = csv.keep_rows([&](std::size_t row) {
    return std::none_of(times.begin(), times.end(),
                        [&](std::size_t column) { return is_missing_word(csv.cell(row, column)); });
  });
  if (undated > 0) {
    log.warn(fmt::format("{}: {} of {} rows have nothing in {} and are left out", csv.file(),
                         undated, undated + csv.size(), csv.names(times)));
  }
  const Columns places = named_place_columns(csv, file.place_column);
  const auto counts = find_counts(csv, file);
  return {std::move(csv), places, counts, starts, true};
}

}  // namespace

CountLayout layout_of(const Csv& csv, const ObservationFile& file) {
  if (file.layout != CountLayout::automatic) return file.layout;
  if (!file.value_column.empty()) return CountLayout::long_table;
  if (const Columns spread = columns_named_by_time(csv);
      spread.size() >= 2 && 2 * spread.size() >= csv.header().size()) {
    const TimeColumns times = find_time_columns(csv, starts_name(file), ends_name(file));
    const bool completes_the_names =
        times.year || ((times.week || times.month) && has_years_across(csv, spread));
    if (times.all().size() == (completes_the_names ? 1 : 0)) return CountLayout::times_across;
  }
  if (find_counts(csv, file)) return CountLayout::long_table;
  const bool has_vague_name = find_vaguely_named_counts(csv).has_value();
  if (!has_vague_name && looks_like_line_list(csv, file)) return CountLayout::line_list;
  if (named_place_columns(csv, file.place_column).empty() &&
      !CovariateColumns(csv, file).has_weather() &&
      csv.groups(time_columns_of(csv, file)).first_rows.size() == csv.size()) {
    const Columns counts = columns_of_unnamed_counts(csv, file);
    const auto is_no_place = [&](std::size_t column) {
      return names_kind_of_count(csv.key(column));
    };
    if (counts.size() >= 2 && std::none_of(counts.begin(), counts.end(), is_no_place))
      return CountLayout::places_across;
  }
  return has_vague_name ? CountLayout::long_table : CountLayout::automatic;
}

LongTable to_long_table(Csv csv, const ObservationFile& file, Log& log) {
  const CountLayout layout = layout_of(csv, file);

  if (layout == CountLayout::line_list) return from_line_list(std::move(csv), file, log);
  drop_subtotals(csv, file, log);
  fill_merged_cells(csv, file);
  if (layout == CountLayout::times_across) return from_times_across(csv, file, log);
  if (layout == CountLayout::places_across) return from_places_across(csv, file, log);

  auto counts = find_counts(csv, file);
  if (!counts) counts = find_vaguely_named_counts(csv);
  if (!counts && !CovariateColumns(csv, file).has_weather())
    counts = csv.require(counts_name(file));
  if (!counts)
    log.warn(csv.file() +
             ": no column of counts is found, only weather; if it has one, set "
             "observations.value_column");
  Columns places = named_place_columns(csv, file.place_column);
  if (const Columns times = time_columns_of(csv, file);
      places.empty() && !times.empty() && file.repeats == RepeatedRows::refuse) {
    places = likely_place_column(csv, times);
  }
  return {std::move(csv), places, counts, starts_name(file)};
}

}  // namespace aedescast::ingest
