#include "pipeline/folder/committed_years.h"

#include <fstream>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/results/year_files.h"
#include "pipeline/folder/fingerprints.h"
#include "pipeline/result_names.h"

namespace aedescast::pipeline {
namespace {

/// In the order in which a year's files are removed: it stops counting as finished first.
constexpr std::array year_file_kinds{"state", "establishment", "dengue", "abundance"};

std::string csv_header(std::vector<std::string> columns) {
  return to_csv({std::move(columns), {}});
}

}  // namespace

void refuse_earlier_run(const Config& config) {
  const std::filesystem::path& folder = config.output.directory;
  const auto holds_years = [&](const char* kind) {
    return !ingest::years_in_folder(folder, kind).empty();
  };
  const auto holds = [&](const char* name) { return std::filesystem::exists(folder / name); };
  if (std::any_of(year_file_kinds.begin(), year_file_kinds.end(), holds_years) ||
      holds(files::summary) || holds(files::timeseries) || holds(files::overview) ||
      holds("run.toml")) {
    fail<ConfigError>(
        "{}: already holds results; pass --resume to go on from them, --overwrite to replace them, "
        "or --output for another folder",
        folder.string());
  }
}

CommittedYears::CommittedYears(const Config& config, std::string settings, Log& log)
    : config_(config),
      folder_(config.output.directory),
      settings_(std::move(settings)),
      log_(log),
      lock_(folder_, log),
      tables_{{{files::summary, csv_header(summary_by_year({}).columns), &YearRows::summary},
               {files::timeseries, csv_header(timeseries_columns(config)), &YearRows::timeseries},
               {files::overview, csv_header(overview_columns()), &YearRows::overview},
               {files::fingerprints, fingerprints_header, &YearRows::fingerprint, false}}} {
  remove_staged_files();
}

CommittedYears::~CommittedYears() { remove_staged_files(); }

void CommittedYears::keep_years(int first, int last) {
  for (CsvFile& table : tables_) keep_rows(table, first, last);
  last_kept_year_ = last;
  // They are not computed again unasked, since finished years are often moved to an archive.
  for (int year = first; year <= last; ++year) {
    for (const std::string& name : year_file_names(config_, year)) {
      if (name.starts_with("state") || std::filesystem::exists(folder_ / name)) continue;
      return log_.warn(fmt::format(
          "{}: is missing; to have it computed again, remove the state files from {} on and resume",
          (folder_ / name).string(), year));
    }
  }
}

void CommittedYears::keep_rows(CsvFile& table, int first, int last) const {
  const std::filesystem::path path = folder_ / table.name;
  std::ifstream file(path);
  std::string line;
  std::set<double> years;
  if (std::getline(file, line) && line + '\n' == table.header) {
    table.size = std::filesystem::file_size(path);
    table.kept_bytes = table.header.size();
    while (std::getline(file, line)) {
      // Each row starts with a year, or with a date.
      const double year = parse_number(line.substr(0, line.find_first_of("-,"))).value_or(-1);
      if (year < first || year > last) break;
      years.insert(year);
      table.kept_bytes += line.size() + 1;
    }
  }
  if (table.kept_bytes > table.size ||
      (table.has_every_year && static_cast<int>(years.size()) != last - first + 1)) {
    fail<InputError>(
        "{}: is missing, was edited, or lacks some of the years {} to {}; put it back, or start "
        "again with --overwrite",
        path.string(), first, last);
  }
}

output::StagedFile CommittedYears::extend(CsvFile& table, const YearRows& rows) const {
  const std::filesystem::path path = folder_ / table.name;
  output::StagedFile file(path);
  std::error_code absent;
  if (table.kept_bytes == 0) {
    file.write(table.header + rows.*table.rows);
  } else if (std::filesystem::file_size(path, absent) == table.size) {
    file.write(rows.*table.rows, table.kept_bytes);
  } else {
    fail<OutputError>("{}: was changed or removed during the run; put it back and pass --resume",
                      path.string());
  }
  table.size = table.kept_bytes = std::filesystem::file_size(file.path());
  return file;
}

void CommittedYears::commit(const YearRows& rows) {
  // All is written before anything is renamed or removed, so a full disk costs no result.
  std::vector<output::StagedFile> files;
  files.emplace_back(folder_ / "run.toml").write(settings_);
  for (CsvFile& table : tables_) files.push_back(extend(table, rows));
  for (const std::string& name : year_file_names(config_, rows.year)) {
    files.emplace_back(folder_ / name);
  }
  if (!has_committed_) remove_earlier_results();
  has_committed_ = true;
  for (output::StagedFile& file : files) file.commit();
}

void CommittedYears::remove_staged_files() const {
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder_, ignored)) {
    if (output::StagedFile::is_staged(entry.path())) std::filesystem::remove(entry, ignored);
  }
}

void CommittedYears::remove_earlier_results() const {
  std::set<int> years;
  for (const char* kind : year_file_kinds) years.merge(ingest::years_in_folder(folder_, kind));
  for (auto year = years.rbegin(); year != years.rend() && *year > last_kept_year_; ++year) {
    for (const char* kind : year_file_kinds) {
      std::filesystem::remove(folder_ / ingest::year_file_name(kind, *year));
    }
  }
  for (const auto& [name, command] : {std::pair{"report.html", "report"}, {"gis", "export"}}) {
    if (!std::filesystem::exists(folder_ / name)) continue;
    log_.warn(fmt::format("{}: shows earlier results until 'aedescast {}' is run again",
                          (folder_ / name).string(), command));
  }
}

}  // namespace aedescast::pipeline
