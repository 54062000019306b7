#include "study/batch/journal.h"

#include <bit>
#include <sstream>

#include "core/fail.h"
#include "output/staged_file.h"

namespace aedescast::study {
namespace {

/// Words in hexadecimal: the run, the bits of each value, and a fingerprint of all that.
std::string journal_line(Fingerprint run, std::span<const double> values) {
  std::string line = fmt::format("{:x}", run);
  for (const double value : values) {
    line += fmt::format(" {:x}", std::bit_cast<std::uint64_t>(value));
  }
  return fmt::format("{} {:x}\n", line, fingerprint(line));
}

}  // namespace

Fingerprint fingerprint(std::string_view settings) {
  // FNV-1a, because std::hash may differ from one build to the next.
  Fingerprint hash = 0xcbf29ce484222325;
  for (const char letter : settings) {
    hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001b3;
  }
  return hash;
}

FinishedRuns read_journal(const std::filesystem::path& path) {
  FinishedRuns finished;
  std::ifstream stream(path, std::ios::binary);
  for (std::string line; std::getline(stream, line);) {
    std::istringstream words(line.substr(0, line.rfind(' ')));
    Fingerprint run = 0;
    words >> std::hex >> run;
    std::vector<double> values;
    for (std::uint64_t bits = 0; words >> bits;) values.push_back(std::bit_cast<double>(bits));
    if (journal_line(run, values) == line + '\n') finished[run] = values;
  }
  return finished;
}

Journal::Journal(std::filesystem::path path, const FinishedRuns& finished)
    : path_(std::move(path)) {
  std::string lines;
  for (const auto& [run, values] : finished) lines += journal_line(run, values);
  output::write_file(path_, lines);
  stream_.open(path_, std::ios::binary | std::ios::app);
}

void Journal::add(Fingerprint run, std::span<const double> values) {
  if (stream_ << journal_line(run, values) << std::flush) return;
  fail<OutputError>("{}: cannot be written; make room, then go on with --resume", path_.string());
}

}  // namespace aedescast::study
