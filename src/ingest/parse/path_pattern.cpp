#include "ingest/parse/path_pattern.h"

#include <fnmatch.h>

#include <algorithm>
#include <utility>

#include "core/fail.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

constexpr std::string_view year_mark = "{year}";
constexpr std::string_view month_mark = "{month}";

std::string replace_mark(std::string text, std::string_view mark, const std::string& value) {
  for (auto at = text.find(mark); at != std::string::npos; at = text.find(mark, at)) {
    text.replace(at, mark.size(), value);
  }
  return text;
}

/// Every number that so many consecutive digits of the text spell, the likeliest first: those that
/// start a run of digits, as the year does in 20220131, and of them the rightmost.
std::vector<int> numbers_within(std::string_view text, std::size_t width) {
  const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
  std::vector<int> numbers;
  for (const bool must_start_run : {true, false}) {
    for (std::size_t end = text.size(); end >= width; --end) {
      const std::string digits(text.substr(end - width, width));
      if (!std::all_of(digits.begin(), digits.end(), is_digit)) continue;
      if (must_start_run && end > width && is_digit(text[end - width - 1])) continue;
      const int number = std::stoi(digits);
      if (std::find(numbers.begin(), numbers.end(), number) == numbers.end()) {
        numbers.push_back(number);
      }
    }
  }
  return numbers;
}

bool matches_glob(const std::string& glob, const std::string& path) {
  return glob == path ||
         fnmatch(glob.c_str(), path.c_str(), FNM_PATHNAME | FNM_PERIOD | FNM_NOESCAPE) == 0;
}

bool has_mark(std::string_view text, std::string_view mark) {
  return text.find(mark) != std::string_view::npos;
}

/// Goes on from `folder` by one part of a pattern.
void extend_paths(const std::filesystem::path& folder, const std::string& part,
                  std::vector<std::filesystem::path>& found) {
  std::error_code unreadable;
  if (std::filesystem::exists(folder / part, unreadable)) {
    found.push_back(folder / part);
    return;
  }
  const std::filesystem::path listed = folder.empty() ? "." : folder;
  for (const auto& entry : std::filesystem::directory_iterator(listed, unreadable)) {
    const std::filesystem::path name = entry.path().filename();
    if (match_path(part, name.string())) found.push_back(folder / name);
  }
}

/// Matches part by part, so that a folder with brackets in its name still matches itself.
std::optional<PathMatch> match_parts(const std::filesystem::path& pattern,
                                     const std::filesystem::path& path) {
  std::filesystem::path varying_pattern;
  std::filesystem::path varying_path;
  auto name = path.begin();
  for (auto part = pattern.begin(); part != pattern.end() && name != path.end(); ++part, ++name) {
    if (*part == *name) continue;
    varying_pattern /= *part;
    varying_path /= *name;
  }
  auto match = match_path(varying_pattern.string(), varying_path.string());
  if (match) match->path = path;
  return match;
}

}  // namespace

bool has_wildcard(std::string_view pattern) {
  return pattern.find_first_of("*?[") != std::string_view::npos;
}

std::string fill_pattern(std::string pattern, int year, std::optional<int> month) {
  pattern = replace_mark(std::move(pattern), year_mark, fmt::format("{:04}", year));
  if (!month) return pattern;
  return replace_mark(std::move(pattern), month_mark, fmt::format("{:02}", *month));
}

std::optional<PathMatch> match_path(std::string_view pattern, std::string_view path) {
  const bool by_year = has_mark(pattern, year_mark);
  const bool by_month = has_mark(pattern, month_mark);
  std::vector<int> years = by_year ? numbers_within(path, 4) : std::vector{0};
  // Beside a wildcard, a time of day such as 0600 would match too.
  std::stable_partition(years.begin(), years.end(),
                        [](int year) { return year >= 1850 && year <= 2100; });
  const std::vector<int> months = by_month ? numbers_within(path, 2) : std::vector{1};
  for (const int year : years) {
    for (const int month : months) {
      if (month < 1 || month > 12) continue;
      if (!matches_glob(fill_pattern(std::string(pattern), year, month), std::string(path))) {
        continue;
      }
      PathMatch match{path};
      if (by_year) match.year = year;
      if (by_month) match.month = month;
      return match;
    }
  }
  return std::nullopt;
}

std::vector<PathMatch> find_paths(const std::string& pattern, std::string_view remedy) {
  // Making a URL absolute leaves only "https:/host" of it.
  if (has_mark(pattern, ":/") || pattern.starts_with("/vsi")) {
    std::error_code absent;
    if (!std::filesystem::exists(std::filesystem::path(pattern).parent_path(), absent)) {
      fail<InputError>("{}: only local files are read; download it and give its path", pattern);
    }
  }
  std::vector<std::filesystem::path> paths(1);
  for (const auto& part : std::filesystem::path(pattern)) {
    for (const auto& folder : std::exchange(paths, {})) extend_paths(folder, part.string(), paths);
    if (paths.size() > limits::files_per_input) {
      fail<InputError>("{}: matches more than the limit of {} files; narrow the pattern", pattern,
                       limits::files_per_input);
    }
  }
  std::sort(paths.begin(), paths.end());
  std::vector<PathMatch> matches;
  for (const auto& path : paths) {
    if (auto match = match_parts(pattern, path)) matches.push_back(std::move(*match));
  }
  if (matches.empty()) fail<InputError>("{}: no such file; {}", pattern, remedy);
  return matches;
}

}  // namespace aedescast::ingest
