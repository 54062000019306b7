#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "support/files.h"

namespace aedescast::test {

using Words = std::vector<std::string>;

struct Outcome {
  int status = 0;  ///< the exit status, or 128 plus the signal that ended the process
  std::string out;
  std::string err;
};

/// A program started without a shell, and found on PATH if it is a bare name.
class Process {
 public:
  explicit Process(const Words& command);
  Process(const Process&) = delete;
  /// Kills the process if it was not waited for.
  ~Process();

  void signal(int number) const;
  Outcome wait();

 private:
  Scratch streams_;
  pid_t id_ = 0;
};

/// The path of the `aedescast` that was built with the tests.
std::string program_path();

Outcome run_tool(const Words& command);
Outcome run_aedescast(Words arguments);

inline Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace aedescast::test
