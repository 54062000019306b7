#include "terminal.h"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <csignal>

#include "core/fail.h"

namespace aedescast::cli {
namespace {

std::atomic<bool> stop_requested = false;

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = [](int) { stop_requested = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

std::string time_left(double seconds) {
  if (seconds < 90) return fmt::format("{:.0f} s left", seconds);
  if (seconds < 5400) return fmt::format("{:.0f} min left", seconds / 60);
  return fmt::format("{:.1f} h left", seconds / 3600);
}

}  // namespace

Terminal::Terminal(bool quiet) : quiet_(quiet), draws_bar_(!quiet && isatty(STDERR_FILENO) != 0) {}

Terminal::~Terminal() { erase_bar(); }

void Terminal::erase_bar() {
  if (bar_visible_) std::fputs("\r\033[K", stderr);
  bar_visible_ = false;
}

void Terminal::print(const Log::Line& line) {
  const bool warning = line.level == Log::Level::warning;
  if (quiet_ && !warning) return;
  const std::scoped_lock lock(mutex_);
  erase_bar();
  std::fputs(fmt::format("{}{}\n", warning ? "warning: " : "", line.text).c_str(), stderr);
}

void Terminal::show_progress(double fraction, const std::string& label) {
  if (stop_requested) fail<Error>("interrupted; what was finished is kept");
  const std::scoped_lock lock(mutex_);
  const Clock::time_point now = Clock::now();
  if (!started_) {
    catch_stop_signals();
    started_ = true;
    start_ = last_drawn_ = now;
  }
  if (fraction >= 1) return erase_bar();
  if (!draws_bar_ || fraction <= 0 || now - last_drawn_ < std::chrono::milliseconds(100)) return;

  constexpr std::size_t width = 30;
  const auto filled = static_cast<std::size_t>(fraction * width);
  const double elapsed_s = std::chrono::duration<double>(now - start_).count();
  const std::string bar =
      fmt::format("\r[{:=<{}}{: <{}}] {:3.0f}%  {}  {}\033[K", "", filled, "", width - filled,
                  100 * fraction, label, time_left(elapsed_s * (1 - fraction) / fraction));
  std::fputs(bar.c_str(), stderr);
  bar_visible_ = true;
  last_drawn_ = now;
}

}  // namespace aedescast::cli
