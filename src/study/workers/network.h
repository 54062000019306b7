#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace aedescast::study {

/// What ranks say to each other. Rank 0 leads, and the others follow.
struct Message {
  enum class Kind {
    request,   ///< from a follower with a free thread; the bytes are its settings
    job,       ///< the answer to a request
    no_job,    ///< likewise
    outcome,   ///< of a job
    shutdown,  ///< the leader's last message to each follower
    finished,  ///< a follower's last message; the bytes are its error, if it had one
  };

  Kind kind;
  int rank = 0;  ///< the receiver when it is sent, and the sender when it arrives
  std::size_t job = 0;
  std::string bytes = {};
};

/// Whether a launcher may have started other ranks, by the variables that it sets. Starting MPI to
/// ask would cost every lone command a part of a second.
bool may_have_other_ranks();

/// MPI, from its start to its end. Any thread may send and receive.
class Network {
 public:
  /// Throws ConfigError in a build without MPI.
  Network();
  Network(const Network&) = delete;
  ~Network();

  int rank() const { return rank_; }
  int size() const { return size_; }
  int ranks_on_this_machine() const { return ranks_on_this_machine_; }

  /// Does not wait, since the receiver may be sending too and MPI need not buffer.
  void send(const Message& message) const;

  /// Does not wait.
  std::optional<Message> poll() const;

 private:
  int rank_ = 0;
  int size_ = 1;
  int ranks_on_this_machine_ = 1;
};

/// The pause between two polls.
void sleep_between_polls();

}  // namespace aedescast::study
