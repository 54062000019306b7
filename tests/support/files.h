#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <string>

namespace aedescast::test {

/// A new empty folder that is removed at the end of the test.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  ~Scratch();

  const std::filesystem::path& path() const { return path_; }
  std::string operator/(const std::string& name) const { return (path_ / name).string(); }

  /// Writes a file, with the folders that lead to it, and returns its path.
  std::string write(const std::string& name, const std::string& contents) const;

 private:
  std::filesystem::path path_;
};

std::string read_file(const std::filesystem::path& path);

/// A path in the checkout.
std::string source_path(const std::string& relative);

/// A path among the real files and reference results, which are not part of the project: under
/// $AEDESCAST_SHARED, or in the folder `shared` beside the checkout.
std::string shared_path(const std::string& relative = "");

/// The text of the error that `action` throws, or a remark that it threw none.
template <class Kind, class Action>
std::string error_from(const Action& action) {
  try {
    action();
  } catch (const Kind& error) {
    return error.what();
  }
  return "(nothing was thrown)";
}

}  // namespace aedescast::test

#define SKIP_WITHOUT_SHARED_FILES()                                     \
  if (!std::filesystem::exists(::aedescast::test::shared_path("data"))) \
  GTEST_SKIP() << "the real files are absent; set AEDESCAST_SHARED"
