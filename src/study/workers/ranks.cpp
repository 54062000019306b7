#include "study/workers/ranks.h"

#include <algorithm>
#include <cstdlib>
#include <thread>

#include "core/parallel.h"

namespace aedescast::study {
namespace {

Ranks* ranks_in_use = nullptr;

/// Ranks that are not bound to cores would each start a thread for every core of the machine.
void divide_cores(int ranks_on_this_machine) {
  if (std::getenv("OMP_NUM_THREADS") != nullptr) return;
  const int cores = static_cast<int>(std::thread::hardware_concurrency());
  set_thread_count(std::clamp(cores / ranks_on_this_machine, 1, thread_count()));
}

}  // namespace

void with_ranks(const std::function<void()>& command) {
  if (!may_have_other_ranks()) return command();
  Ranks ranks;
  divide_cores(ranks.network().ranks_on_this_machine());
  try {
    command();
  } catch (const std::exception& error) {
    ranks.leave(error.what());
    if (is_leader()) throw;
    return;
  }
  ranks.leave({});
}

bool is_leader() { return ranks_in_use == nullptr || ranks_in_use->network().rank() == 0; }

int rank_count() { return ranks_in_use == nullptr ? 1 : ranks_in_use->network().size(); }

Ranks* Ranks::current() { return ranks_in_use; }

Ranks::Ranks() : listeners_(network_.rank() == 0 ? network_.size() - 1 : 1) {
  if (network_.size() > 1) ranks_in_use = this;
}

Ranks::~Ranks() { ranks_in_use = nullptr; }

std::optional<Message> Ranks::poll() {
  auto message = network_.poll();
  using enum Message::Kind;
  if (message && (message->kind == shutdown || message->kind == finished)) --listeners_;
  return message;
}

Message Ranks::receive() {
  for (;; sleep_between_polls()) {
    if (auto message = poll()) return *message;
  }
}

void Ranks::leave(const std::string& error) {
  if (network_.rank() == 0) {
    for (int rank = 1; rank < network_.size(); ++rank) {
      network_.send({Message::Kind::shutdown, rank});
    }
  } else {
    network_.send({Message::Kind::finished, 0, 0, error});
  }
  while (!alone()) receive();
}

}  // namespace aedescast::study
