#include "ingest/csv/counts/places.h"

#include <algorithm>
#include <map>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/csv/time/time_columns.h"
#include "ingest/matching_names.h"

namespace aedescast::ingest {
namespace {

bool names_kind_of_place(const HeaderKey& name) {
  std::string kind;
  for (const std::string& word : name.words) {
    if (!is_one_of(word, {"name", "nombre", "nome", "nom", "en", "code", "codigo", "cod", "geocode",
                          "geocodigo", "pcode", "id", "of", "de", "residence", "residencia",
                          "reporting", "health"}))
      kind += word;
  }
  while (!kind.empty() && kind.back() >= '0' && kind.back() <= '9') kind.pop_back();
  return is_one_of(kind, {"location",  "loc",          "place",       "area",
                          "adm",       "admin",        "orgunit",     "organisationunit",
                          "country",   "state",        "province",    "region",
                          "division",  "department",   "district",    "subdistrict",
                          "county",    "municipality", "city",        "town",
                          "township",  "commune",      "parish",      "prefecture",
                          "ward",      "village",      "barangay",    "upazila",
                          "pais",      "estado",       "uf",          "entidad",
                          "provincia", "departamento", "departement", "distrito",
                          "municipio", "canton",       "comuna",      "ciudad",
                          "cidade",    "localidad",    "bairro",      "regiao",
                          "provinsi",  "kabupaten",    "kecamatan",   "negeri",
                          "daerah"}) ||
         name.whole == "geocode";
}

/// Such a column splits a place's cases into groups.
bool names_kind_of_case(const HeaderKey& name) {
  return name.has_word(
      {"disease", "diagnosis", "enfermedad", "evento",   "sex",       "sexo",     "gender",
       "age",     "edad",      "idade",      "serotype", "type",      "class",    "classification",
       "status",  "severity",  "outcome",    "species",  "indicator", "variable", "source"});
}

std::string name_in_row(const Csv& csv, std::size_t row, const Columns& columns, bool in_full) {
  std::vector<std::string> parts;
  for (const std::size_t column : columns) {
    const std::string_view cell = csv.cell(row, column);
    // Alone, "NA" may be Namibia and "Nan" is in Thailand.
    if (cell.empty() || (columns.size() > 1 && is_missing_word(cell) && cell != "Nan")) continue;
    if (parts.empty() || in_full) parts.emplace_back(cell);
  }
  return join(parts);
}

/// Such names are not merged, since Brazil has both a Goiana and a Goianá.
void warn_of_like_names(const std::vector<std::string>& names, const std::string& file, Log& log) {
  std::map<std::string, std::string> by_letters;
  std::vector<std::string> pairs;
  for (const std::string& name : names) {
    const auto [other, is_new] = by_letters.emplace(letters_and_digits(name), name);
    if (!is_new) pairs.push_back(fmt::format("'{}' and '{}'", other->second, name));
  }
  if (pairs.empty()) return;
  log.warn(
      fmt::format("{}: like names are taken as different places ({}); spell each place one way",
                  file, list_some(pairs)));
}

}  // namespace

Columns named_place_columns(const Csv& csv, const std::string& chosen) {
  if (!chosen.empty()) return {csv.require({"places", "observations.place_column", chosen, {}})};
  Columns columns =
      csv.columns_where([&](std::size_t column) { return csv.key(column).whole == "location"; });
  if (!columns.empty()) return columns;
  return csv.columns_where(
      [&](std::size_t column) { return names_kind_of_place(csv.key(column)); });
}

Columns likely_place_column(const Csv& csv, const Columns& times) {
  if (csv.groups(times).first_rows.size() == csv.size()) return {};
  for (std::size_t column = 0; column < csv.header().size(); ++column) {
    if (csv.holds(column, is_number) || is_about_time(csv, column) ||
        names_kind_of_case(csv.key(column)))
      continue;
    Columns both = times;
    both.push_back(column);
    if (csv.groups(both).first_rows.size() == csv.size()) return {column};
  }
  return {};
}

Places read_places(const Csv& csv, Columns columns, Log& log) {
  std::map<std::size_t, std::pair<std::size_t, bool>> rank;
  for (const std::size_t column : columns) {
    if (columns.size() > 1)
      rank[column] = {csv.groups({column}).first_rows.size(), !csv.holds(column, is_number)};
  }
  std::stable_sort(columns.begin(), columns.end(),
                   [&](std::size_t a, std::size_t b) { return rank[a] > rank[b]; });

  RowGroups groups = csv.groups(columns);
  const auto key = [&](std::size_t row, bool in_full) {
    return to_lower(name_in_row(csv, row, columns, in_full));
  };
  std::map<std::string, std::uint32_t> by_full_name;
  std::map<std::string, int> namesakes;
  std::vector<std::uint32_t> first_rows;
  std::vector<std::uint32_t> place_of_group;
  for (const std::uint32_t row : groups.first_rows) {
    const auto [place, is_new] = by_full_name.emplace(key(row, true), first_rows.size());
    place_of_group.push_back(place->second);
    if (!is_new) continue;
    first_rows.push_back(row);
    ++namesakes[key(row, false)];
  }
  Places places{{}, std::move(groups.of_row)};
  for (std::uint32_t& place : places.of_row) place = place_of_group[place];
  for (const std::size_t row : first_rows) {
    std::string name = name_in_row(csv, row, columns, namesakes[key(row, false)] > 1);
    csv.sheet().warn_of_guessed_letters(name, log);
    places.names.push_back(name.empty() && first_rows.size() > 1 ? "unknown" : std::move(name));
  }
  warn_of_like_names(places.names, csv.file(), log);
  return places;
}

std::optional<std::size_t> choose_place(const std::vector<std::string>& names,
                                        const std::string& region, const std::string& file,
                                        Log& log) {
  if (region.empty()) return std::nullopt;
  const auto chosen = match_names({region}, names).front();
  if (!chosen && names.size() > 1) {
    fail<InputError>("{}: no place is named '{}'; did you mean '{}'?", file, region,
                     nearest(region, names));
  }
  if (!chosen && !names.front().empty()) {
    log.warn(
        fmt::format("{}: its only place, '{}', is taken for '{}'", file, names.front(), region));
  }
  return names.size() > 1 ? chosen : std::nullopt;
}

void keep_wanted_places(Csv& csv, const Columns& columns, const std::string& region, Log& log) {
  const Places places = read_places(csv, columns, log);
  const auto chosen = choose_place(places.names, region, csv.file(), log);
  std::vector<bool> wanted;
  for (const std::string& name : places.names) {
    wanted.push_back(chosen ? wanted.size() == chosen
                            : places.names.size() == 1 || !HeaderKey(name).names_total());
  }
  if (csv.keep_rows([&](std::size_t row) -> bool { return wanted[places.of_row[row]]; }) > 0 &&
      !chosen) {
    log.note(csv.file() + ": the totals over all places are left out");
  }
}

}  // namespace aedescast::ingest
