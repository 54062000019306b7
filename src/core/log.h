#pragma once

#include <functional>
#include <mutex>
#include <string>
#include <vector>

namespace aedescast {

/// Collects the decisions and doubts of a run, to be shown now and recorded in the outputs.
/// Any thread may write to it. A line that is said again is dropped.
class Log {
 public:
  enum class Level { note, warning };
  struct Line {
    Level level;
    std::string text;
  };
  using Listener = std::function<void(const Line&)>;

  explicit Log(Listener listener = {}) : listener_(std::move(listener)) {}

  /// A decision that was made, such as which variable was read.
  void note(std::string text) { add({Level::note, std::move(text)}); }
  /// Something that makes the results less trustworthy.
  void warn(std::string text) { add({Level::warning, std::move(text)}); }

  /// Says another log's lines.
  void repeat(const std::vector<Line>& lines) {
    for (const Line& line : lines) add(line);
  }

  std::vector<Line> lines() const;

  /// One line each, led by "note: " or "warning: ".
  std::string text() const;

 private:
  void add(Line line);

  Listener listener_;
  std::vector<Line> lines_;
  mutable std::mutex mutex_;
};

/// Told how much of a long job is done, from 0 to 1, and what it is working on. It may throw to
/// stop the job.
using Progress = std::function<void(double fraction, const std::string& label)>;

}  // namespace aedescast
