#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/program.h"

namespace aedescast::test {

/// Headless Chromium with one page, driven through the DevTools protocol on a pair of pipes.
class Browser {
 public:
  /// $AEDESCAST_CHROMIUM, or a Chromium or Chrome on PATH; empty if there is none.
  static std::string find();

  /// Returns once the page has loaded.
  explicit Browser(const std::string& file);
  Browser(const Browser&) = delete;
  ~Browser();

  /// The value of a JavaScript expression as text. A promise is waited for.
  std::string evaluate(const std::string& expression);

  /// `key` is such as "ArrowRight", and `code` its Windows key code.
  void press(const std::string& selector, const std::string& key, int code);

  /// Moves the mouse to a place on an element, from 0 to 1 across and down, and may click there.
  void point_at(const std::string& selector, double across, double down, bool click = false);

  /// Every console message, uncaught exception and failed load so far.
  const std::vector<std::string>& complaints() const { return complaints_; }

 private:
  std::string call(const std::string& method, const std::string& parameters = "{}");
  std::string receive();

  Scratch scratch_;
  std::optional<Process> process_;
  int commands_ = -1;
  int replies_ = -1;
  int last_id_ = 0;
  std::string session_;
  std::string unread_;
  std::vector<std::string> complaints_;
};

}  // namespace aedescast::test
