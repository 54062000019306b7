#include "pipeline/folder/committed_years.h"

#include <fstream>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/results/year_files.h"
#include "pipeline/result_names.h"

namespace aedescast::pipeline {
namespace {

/// In the order in which a year's files are removed: it stops counting as finished first.
constexpr std::array year_file_kinds{"state", "establishment", "dengue", "abundance"};

std::string csv_header(std::vector<std::string> columns) {
  return to_csv({std::move(columns), {}});
}

/// The rows of these years. Each row starts with a year, or with a date.
std::string rows_of_years(const std::filesystem::path& path, const std::string& header, int first,
                          int last) {
  std::ifstream file(path);
  std::string line;
  const bool same_columns = std::getline(file, line) && line + '\n' == header;
  std::string rows;
  std::set<int> years;
  while (same_columns && std::getline(file, line)) {
    const double year = parse_number(line.substr(0, line.find_first_of("-,"))).value_or(-1);
    if (year < first || year > last) continue;
    years.insert(static_cast<int>(year));
    rows += line + '\n';
  }
  if (static_cast<int>(years.size()) != last - first + 1) {
    fail<InputError>(
        "{}: is missing, was edited, or lacks some of the years {} to {}; put it back, or start "
        "again with --overwrite",
        path.string(), first, last);
  }
  return rows;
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
      tables_{{{files::summary, csv_header(summary_by_year({}).columns)},
               {files::timeseries, csv_header(timeseries_columns(config))},
               {files::overview, csv_header(overview_columns())}}} {
  remove_staged_files();
}

CommittedYears::~CommittedYears() { remove_staged_files(); }

void CommittedYears::keep_years(int first, int last) {
  for (CsvFile& table : tables_) {
    table.text += rows_of_years(folder_ / table.name, table.text, first, last);
  }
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

void CommittedYears::commit(const YearRows& rows) {
  tables_[0].text += rows.summary;
  tables_[1].text += rows.timeseries;
  tables_[2].text += rows.overview;

  // All is written before anything is renamed or removed, so a full disk costs no result.
  std::vector<output::StagedFile> files;
  files.emplace_back(folder_ / "run.toml").write(settings_);
  for (const CsvFile& table : tables_) files.emplace_back(folder_ / table.name).write(table.text);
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
