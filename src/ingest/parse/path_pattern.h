#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace aedescast::ingest {

/// A path, with what {year} and {month} stand for in it.
struct PathMatch {
  std::filesystem::path path;
  std::optional<int> year = {};
  std::optional<int> month = {};
};

bool has_wildcard(std::string_view pattern);

/// Matches a whole path. {year} is four digits and {month} two, the same wherever they recur. `*`,
/// `?` and `[a-z]` are as in a shell and never match a slash.
std::optional<PathMatch> match_path(std::string_view pattern, std::string_view path);

/// The pattern with these in place of {year} and {month}.
std::string fill_pattern(std::string pattern, int year, std::optional<int> month = {});

/// The files that match, in order of their paths. A file whose name is the pattern itself is taken
/// as it is. Throws InputError, with `remedy`, if there is none.
std::vector<PathMatch> find_paths(const std::string& pattern,
                                  std::string_view remedy = "check the path");

}  // namespace aedescast::ingest
