#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <vector>

namespace aedescast {

void set_thread_count(int threads);
int thread_count();

/// Calls `work(0)` … `work(count − 1)` in parallel and waits for them. Calls may nest, and all
/// share one team of threads. If any throw, the exception of the lowest index is passed on.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);

/// Calls `work` on this thread, with one team standing by for all its parallel loops. That saves
/// gathering a team for each, which takes milliseconds on a busy machine.
void with_team(const std::function<void()>& work);

/// A run of land cells, from `begin` up to `end`.
struct Block {
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// Small enough that a block's fields stay in the cache between the passes over it.
inline constexpr std::size_t block_cells = 1024;

/// For fewer cells, waking another thread costs about what it saves.
constexpr bool is_worth_threads(std::size_t cells) { return cells > 4 * block_cells; }

/// As `parallel_for`, but on the calling thread alone where the work covers few cells.
template <class Work>
void parallel_if_large(std::size_t cells, std::size_t count, const Work& work) {
  if (is_worth_threads(cells)) return parallel_for(count, work);
  for (std::size_t index = 0; index < count; ++index) work(index);
}

/// Calls `work(Block)` over `cells` cells, in blocks that do not depend on the thread count.
template <class Work>
void for_each_block(std::size_t cells, const Work& work) {
  if (cells <= block_cells) return work(Block{0, cells});
  parallel_if_large(cells, (cells + block_cells - 1) / block_cells, [&](std::size_t index) {
    work(Block{index * block_cells, std::min(cells, (index + 1) * block_cells)});
  });
}

/// Adds up the `std::array` that `work(Block)` returns for each block. The order is fixed, so the
/// sums have the same bits for any thread count.
template <class Work>
auto sum_over_blocks(std::size_t cells, const Work& work) {
  using Sums = decltype(work(Block{}));
  if (cells <= block_cells) return work(Block{0, cells});
  std::vector<Sums> parts((cells + block_cells - 1) / block_cells);
  for_each_block(cells, [&](Block block) { parts[block.begin / block_cells] = work(block); });
  Sums total{};
  for (const Sums& part : parts) {
    for (std::size_t i = 0; i < total.size(); ++i) total[i] += part[i];
  }
  return total;
}

}  // namespace aedescast
