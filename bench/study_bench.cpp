#include <benchmark/benchmark.h>
#include <unistd.h>

#include <filesystem>

#include "core/parallel.h"
#include "ingest/settings/settings.h"
#include "study/sweep/sweep.h"

namespace aedescast {
namespace {

/// The 108 runs of the grid study's matrix, from the file to sweep.csv. The target is 3 s on two
/// threads.
void grid_study_matrix(benchmark::State& state) {
  namespace fs = std::filesystem;
  const fs::path folder =
      fs::temp_directory_path() / ("aedescast-matrix-" + std::to_string(getpid()));
  const int threads = thread_count();
  set_thread_count(static_cast<int>(state.range(0)));
  for ([[maybe_unused]] const auto iteration : state) {
    auto document = ingest::read_document(AEDESCAST_SOURCE_DIR "/config/grid_study_matrix.toml");
    document.add_typed("output.directory", folder.string(), "benchmark");
    Log log;
    const study::SweepResult result = study::sweep(document, {.overwrite = true}, log);
    if (result.failure) state.SkipWithError(result.failure->message.c_str());
    state.counters["runs"] = static_cast<double>(result.table.rows.size());
  }
  set_thread_count(threads);
  fs::remove_all(folder);
}

BENCHMARK(grid_study_matrix)
    ->ArgName("threads")
    ->Arg(1)
    ->Arg(2)
    ->Unit(benchmark::kSecond)
    ->UseRealTime();

}  // namespace
}  // namespace aedescast
