#pragma once

#include <functional>
#include <optional>

#include "study/workers/network.h"

namespace aedescast::study {

/// Runs a command on every rank that mpirun started, or just runs it where there is one; MPI is
/// not started then. Only the leader's error is passed on, so that it is shown once and gives the
/// exit status. A follower that fails leaves its jobs to the others.
void with_ranks(const std::function<void()>& command);

/// True outside mpirun too. Only the leader prints and keeps a study's files.
bool is_leader();

/// 1 outside mpirun.
int rank_count();

/// The ranks of a command in progress, and who among them is still listening.
class Ranks {
 public:
  /// Null where there is only one.
  static Ranks* current();

  Ranks();
  Ranks(const Ranks&) = delete;
  ~Ranks();

  const Network& network() const { return network_; }

  /// As the network's, but takes note of last messages. One thread at a time.
  std::optional<Message> poll();
  /// Waits asleep, where MPI's own receive would keep a core busy.
  Message receive();

  /// Whether every rank that this one talks to has sent its last message.
  bool alone() const { return listeners_ == 0; }

  /// Sends this rank's last message, and waits for those of the others.
  void leave(const std::string& error);

 private:
  Network network_;
  int listeners_;
};

}  // namespace aedescast::study
