#include "study/workers/network.h"

#ifdef AEDESCAST_MPI
#include <mpi.h>
#endif

#include <chrono>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <thread>

#include "core/fail.h"
#include "core/text.h"

namespace aedescast::study {

int launched_ranks() {
  const char* ranks = std::getenv("OMPI_COMM_WORLD_SIZE");
  if (ranks == nullptr) ranks = std::getenv("PMI_SIZE");
  if (ranks == nullptr && std::getenv("PMIX_RANK") != nullptr) {
    ranks = std::getenv("SLURM_STEP_NUM_TASKS");
  }
  return ranks == nullptr ? 1 : static_cast<int>(parse_number(ranks).value_or(1));
}

void sleep_between_polls() { std::this_thread::sleep_for(std::chrono::microseconds(500)); }

#ifdef AEDESCAST_MPI

namespace {
std::mutex mpi_mutex;
}

Network::Network() {
  int threading = MPI_THREAD_SINGLE;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &threading);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  if (threading < MPI_THREAD_SERIALIZED || size_ == 1) {
    MPI_Finalize();
    fail<ConfigError>(
        "MPI: {}; build and launch aedescast with one installation of Open MPI",
        size_ == 1 ? "the ranks cannot see each other" : "the library does not support threads");
  }
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &ranks_on_this_machine_);
  MPI_Comm_free(&machine);
}

Network::~Network() { MPI_Finalize(); }

void Network::send(const Message& message) const {
  std::string packet(sizeof message.job, '\0');
  std::memcpy(packet.data(), &message.job, sizeof message.job);
  packet += message.bytes;
  const std::scoped_lock lock(mpi_mutex);
  MPI_Send(packet.data(), static_cast<int>(packet.size()), MPI_BYTE, message.rank,
           static_cast<int>(message.kind), MPI_COMM_WORLD);
}

std::optional<Message> Network::poll() const {
  const std::scoped_lock lock(mpi_mutex);
  int arrived = 0;
  MPI_Status status{};
  MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, &status);
  if (arrived == 0) return std::nullopt;

  int length = 0;
  MPI_Get_count(&status, MPI_BYTE, &length);
  std::string packet(static_cast<std::size_t>(length), '\0');
  MPI_Recv(packet.data(), length, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  Message message{static_cast<Message::Kind>(status.MPI_TAG), status.MPI_SOURCE};
  std::memcpy(&message.job, packet.data(), sizeof message.job);
  message.bytes = packet.substr(sizeof message.job);
  return message;
}

#else

Network::Network() {
  fail<ConfigError>(
      "{} ranks were started, but this aedescast was built without MPI; install libopenmpi-dev "
      "and build it again, or start it without mpirun",
      launched_ranks());
}

Network::~Network() = default;
void Network::send(const Message& /*message*/) const {}
std::optional<Message> Network::poll() const { return std::nullopt; }

#endif

}  // namespace aedescast::study
