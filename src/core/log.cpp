#include "core/log.h"

#include <algorithm>

namespace aedescast {

void Log::add(Line line) {
  const std::scoped_lock lock(mutex_);
  const auto same = [&](const Line& earlier) { return earlier.text == line.text; };
  if (std::any_of(lines_.begin(), lines_.end(), same)) return;
  if (listener_) listener_(line);
  lines_.push_back(std::move(line));
}

std::vector<Log::Line> Log::lines() const {
  const std::scoped_lock lock(mutex_);
  return lines_;
}

std::string Log::text() const {
  std::string all;
  for (const Line& line : lines()) {
    all += (line.level == Level::warning ? "warning: " : "note: ") + line.text + '\n';
  }
  return all;
}

}  // namespace aedescast
