#include "study/workers/network.h"

#ifdef AEDESCAST_MPI
#include <mpi.h>
#endif

#include <chrono>
#include <cstdlib>
#include <cstring>
#include <list>
#include <mutex>
#include <thread>

#include "core/fail.h"
#include "core/text.h"

namespace aedescast::study {

namespace {

#ifdef AEDESCAST_MPI
constexpr bool has_mpi = true;
#else
constexpr bool has_mpi = false;
#endif

/// The value of the first of these variables that is set.
std::optional<int> number_in_environment(std::initializer_list<const char*> names) {
  for (const char* name : names) {
    const char* text = std::getenv(name);
    if (text != nullptr) return static_cast<int>(parse_number(text).value_or(0));
  }
  return std::nullopt;
}

/// Nearly every launcher speaks PMI or PMIx, which give a rank its number but not always the count.
std::optional<int> launched_rank() {
  return number_in_environment({"PMIX_RANK", "PMI_RANK", "PMI_ID", "PALS_RANKID", "ALPS_APP_PE"});
}

std::optional<int> launched_count() {
  const auto count =
      number_in_environment({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "MV2_COMM_WORLD_SIZE"});
  // Without PMI, the tasks of srun are programs of their own.
  return count || !launched_rank() ? count : number_in_environment({"SLURM_STEP_NUM_TASKS"});
}

int fewest_ranks() { return launched_count().value_or(launched_rank().value_or(0) + 1); }

}  // namespace

bool may_have_other_ranks() {
  if (const auto chosen = number_in_environment({"AEDESCAST_MPI"})) return *chosen != 0;
  return fewest_ranks() > 1 || (has_mpi && launched_rank() && !launched_count());
}

void sleep_between_polls() { std::this_thread::sleep_for(std::chrono::microseconds(500)); }

#ifdef AEDESCAST_MPI

namespace {

/// MPI reads the packet until the request is complete.
struct PendingSend {
  std::string packet;
  MPI_Request request = MPI_REQUEST_NULL;
};

std::mutex mpi_mutex;
std::list<PendingSend> pending_sends;

void drop_completed_sends() {
  pending_sends.remove_if([](PendingSend& send) {
    int complete = 0;
    MPI_Test(&send.request, &complete, MPI_STATUS_IGNORE);
    return complete != 0;
  });
}

}  // namespace

Network::Network() {
  int threading = MPI_THREAD_SINGLE;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &threading);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  if (threading < MPI_THREAD_SERIALIZED || size_ < fewest_ranks()) {
    MPI_Finalize();
    fail<ConfigError>("MPI: {}; build and launch aedescast with one installation of Open MPI",
                      size_ < fewest_ranks() ? "the ranks cannot see each other"
                                             : "the library does not support threads");
  }
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &ranks_on_this_machine_);
  MPI_Comm_free(&machine);
}

Network::~Network() {
  for (; !pending_sends.empty(); sleep_between_polls()) drop_completed_sends();
  MPI_Finalize();
}

void Network::send(const Message& message) const {
  std::string packet(sizeof message.job, '\0');
  std::memcpy(packet.data(), &message.job, sizeof message.job);
  packet += message.bytes;
  const std::scoped_lock lock(mpi_mutex);
  PendingSend& send = pending_sends.emplace_back(PendingSend{std::move(packet)});
  MPI_Isend(send.packet.data(), static_cast<int>(send.packet.size()), MPI_BYTE, message.rank,
            static_cast<int>(message.kind), MPI_COMM_WORLD, &send.request);
}

std::optional<Message> Network::poll() const {
  const std::scoped_lock lock(mpi_mutex);
  drop_completed_sends();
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
      "several ranks were started, but this aedescast was built without MPI; install "
      "libopenmpi-dev and build it again, or start it without mpirun");
}

Network::~Network() = default;
void Network::send(const Message& /*message*/) const {}
std::optional<Message> Network::poll() const { return std::nullopt; }

#endif

}  // namespace aedescast::study
