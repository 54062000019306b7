#include "job.h"

#include "core/fail.h"
#include "core/parallel.h"

namespace aedescast::library {

Job::Job(const Configuration& configuration, const JobOptions& options)
    : log([&options](const Log::Line& line) {
        const auto& tell = line.level == Log::Level::warning ? options.on_warning : options.on_note;
        if (tell) tell(line.text);
      }),
      progress([&options](double fraction, const std::string& /*label*/) {
        if (options.on_progress) options.on_progress(fraction);
      }),
      config(configuration.contents().config(log)),
      threads_before_(thread_count()) {
  constexpr int most_threads = 1024;
  if (options.threads < 0 || options.threads > most_threads) {
    fail<ConfigError>("threads is {}; give from 1 to {}", options.threads, most_threads);
  }
  if (options.threads > 0) set_thread_count(options.threads);
}

Job::~Job() { set_thread_count(threads_before_); }

}  // namespace aedescast::library
