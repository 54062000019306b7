#pragma once

#include <chrono>
#include <mutex>
#include <string>

#include "core/log.h"

namespace aedescast::cli {

/// Standard error: notes, warnings and, on a terminal, a progress bar below them.
class Terminal {
 public:
  explicit Terminal(bool quiet);
  Terminal(const Terminal&) = delete;
  ~Terminal();

  void print(const Log::Line& line);

  /// The bar disappears at 1. From the first call on, SIGINT or SIGTERM makes the next call throw,
  /// so that staged files are removed, and a second signal stops the program at once.
  void show_progress(double fraction, const std::string& label);

 private:
  using Clock = std::chrono::steady_clock;

  void erase_bar();

  bool quiet_;
  bool draws_bar_;
  bool bar_visible_ = false;
  bool started_ = false;
  Clock::time_point start_;
  Clock::time_point last_drawn_;
  std::mutex mutex_;
};

}  // namespace aedescast::cli
