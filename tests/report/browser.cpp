#include "report/browser.h"

#include <cpl_json.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "core/text.h"
#include "report/escape.h"

namespace aedescast::test {
namespace {

/// The member at a path such as "result/targetId".
std::string json_member(const std::string& message, const std::string& path) {
  CPLJSONDocument document;
  if (!document.LoadMemory(message)) throw std::runtime_error("not JSON: " + message);
  return document.GetRoot().GetString(path);
}

/// Open for both reading and writing, so that opening waits for nobody.
int open_new_pipe(const std::string& path) {
  if (::mkfifo(path.c_str(), 0600) != 0) throw std::runtime_error("cannot make " + path);
  return ::open(path.c_str(), O_RDWR | O_CLOEXEC);
}

}  // namespace

std::string Browser::find() {
  if (const char* chosen = std::getenv("AEDESCAST_CHROMIUM")) return chosen;
  const char* path = std::getenv("PATH");
  for (const std::string& folder : split(path != nullptr ? path : "", ':')) {
    for (const char* name : {"/chromium", "/google-chrome"}) {
      if (::access((folder + name).c_str(), X_OK) == 0) return folder + name;
    }
  }
  return {};
}

Browser::Browser(const std::string& file)
    : commands_(open_new_pipe(scratch_ / "commands")),
      replies_(open_new_pipe(scratch_ / "replies")) {
  Words command{"sh",
                "-c",
                R"(exec "$@" 3<"$0/commands" 4>"$0/replies")",
                scratch_.path(),
                find(),
                "--headless",
                "--remote-debugging-pipe",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1280,900",
                "--user-data-dir=" + scratch_ / "profile"};
  if (::geteuid() == 0) command.emplace_back("--no-sandbox");  // or it will not start as root
  process_.emplace(command + Words{"about:blank"});

  const std::string target =
      json_member(call("Target.createTarget", R"({"url":"about:blank"})"), "result/targetId");
  session_ = json_member(
      call("Target.attachToTarget", fmt::format(R"({{"targetId":"{}","flatten":true}})", target)),
      "result/sessionId");
  for (const char* method : {"Runtime.enable", "Log.enable", "Page.enable"}) call(method);
  call("Page.navigate", fmt::format(R"({{"url":{}}})", report::json_string("file://" + file)));
  while (evaluate("location.protocol + document.readyState") != "file:complete") ::usleep(20'000);
}

Browser::~Browser() {
  // Its helpers write to the profile until it has shut down in good order.
  process_->signal(SIGTERM);
  process_->wait();
  ::close(commands_);
  ::close(replies_);
}

std::string Browser::receive() {
  while (unread_.find('\0') == std::string::npos) {
    pollfd waiting{replies_, POLLIN, 0};
    std::array<char, 4096> bytes{};
    const ssize_t count =
        ::poll(&waiting, 1, 90'000) == 1 ? ::read(replies_, bytes.data(), bytes.size()) : 0;
    if (count <= 0) throw std::runtime_error("Chromium does not answer");
    unread_.append(bytes.data(), static_cast<std::size_t>(count));
  }
  std::string message = unread_.substr(0, unread_.find('\0'));
  unread_.erase(0, message.size() + 1);
  return message;
}

std::string Browser::call(const std::string& method, const std::string& parameters) {
  const std::string session = session_.empty() ? "" : R"(,"sessionId":")" + session_ + '"';
  const std::string command = fmt::format(R"({{"id":{},"method":"{}","params":{}{}}})", ++last_id_,
                                          method, parameters, session);
  if (::write(commands_, command.c_str(), command.size() + 1) < 0) throw std::runtime_error(method);
  while (true) {
    std::string message = receive();
    if (message.starts_with(fmt::format(R"({{"id":{},)", last_id_))) return message;
    const std::string event = json_member(message, "method");
    if (event == "Runtime.consoleAPICalled" || event == "Runtime.exceptionThrown" ||
        event == "Log.entryAdded") {
      complaints_.push_back(message);
    }
  }
}

std::string Browser::evaluate(const std::string& expression) {
  const std::string code = "Promise.resolve(" + expression + ").then(String)";
  const std::string reply =
      call("Runtime.evaluate",
           fmt::format(R"({{"expression":{},"awaitPromise":true}})", report::json_string(code)));
  if (reply.find("exceptionDetails") != std::string::npos) throw std::runtime_error(reply);
  return json_member(reply, "result/result/value");
}

void Browser::press(const std::string& selector, const std::string& key, int code) {
  evaluate(fmt::format("document.querySelector('{}').focus()", selector));
  for (const char* type : {"rawKeyDown", "keyUp"}) {
    call("Input.dispatchKeyEvent",
         fmt::format(R"({{"type":"{}","key":"{}","windowsVirtualKeyCode":{}}})", type, key, code));
  }
}

void Browser::point_at(const std::string& selector, double across, double down, bool click) {
  const std::string element = fmt::format("document.querySelector('{}')", selector);
  evaluate(element + ".scrollIntoView({block: 'center'})");
  const std::string place = evaluate(
      fmt::format(R"((box => `"x":${{box.x + {} * box.width}},"y":${{box.y + {} * box.height}}`))"
                  "({}.getBoundingClientRect())",
                  across, down, element));
  call("Input.dispatchMouseEvent", fmt::format(R"({{"type":"mouseMoved",{}}})", place));
  if (!click) return;
  for (const char* type : {"mousePressed", "mouseReleased"}) {
    call("Input.dispatchMouseEvent",
         fmt::format(R"({{"type":"{}","button":"left","clickCount":1,{}}})", type, place));
  }
}

}  // namespace aedescast::test
