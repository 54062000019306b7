#include "study/workers/outcome.h"

#include <cstring>
#include <new>

#include "aedescast/core/error.h"

namespace aedescast::study {
namespace {

template <class T>
void put_bits(std::string& bytes, const T& value) {
  bytes.resize(bytes.size() + sizeof value);
  std::memcpy(&bytes[bytes.size() - sizeof value], &value, sizeof value);
}

template <class T>
T take_bits(std::string_view& bytes) {
  T value{};
  std::memcpy(&value, bytes.data(), sizeof value);
  bytes.remove_prefix(sizeof value);
  return value;
}

void put_string(std::string& bytes, const std::string& text) {
  put_bits(bytes, text.size());
  bytes += text;
}

std::string take_string(std::string_view& bytes) {
  const auto length = take_bits<std::size_t>(bytes);
  std::string text(bytes.substr(0, length));
  bytes.remove_prefix(length);
  return text;
}

}  // namespace

void Failure::raise(const std::string& context) const {
  if (kind == Kind::config) throw ConfigError(context + message);
  if (kind == Kind::input) throw InputError(context + message);
  throw Error(context + message);
}

Failure failure_from(const std::exception& error) {
  using enum Failure::Kind;
  if (dynamic_cast<const ConfigError*>(&error) != nullptr) return {config, error.what()};
  if (dynamic_cast<const InputError*>(&error) != nullptr) return {input, error.what()};
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr) {
    return {other, "out of memory; use fewer --threads or ranks, or a smaller grid"};
  }
  return {other, error.what()};
}

std::string pack(const Outcome& outcome) {
  std::string bytes;
  put_bits(bytes, outcome.values.size());
  for (const double value : outcome.values) put_bits(bytes, value);
  put_bits(bytes, outcome.texts.size());
  for (const std::string& text : outcome.texts) put_string(bytes, text);
  put_bits(bytes, outcome.failure.has_value());
  if (outcome.failure) {
    put_bits(bytes, outcome.failure->kind);
    put_string(bytes, outcome.failure->message);
  }
  for (const Log::Line& line : outcome.lines) {
    put_bits(bytes, line.level);
    put_string(bytes, line.text);
  }
  return bytes;
}

Outcome unpack_outcome(std::string_view bytes) {
  Outcome outcome;
  outcome.values.resize(take_bits<std::size_t>(bytes));
  for (double& value : outcome.values) value = take_bits<double>(bytes);
  outcome.texts.resize(take_bits<std::size_t>(bytes));
  for (std::string& text : outcome.texts) text = take_string(bytes);
  if (take_bits<bool>(bytes)) {
    outcome.failure = Failure{take_bits<Failure::Kind>(bytes), take_string(bytes)};
  }
  while (!bytes.empty()) {
    outcome.lines.push_back({take_bits<Log::Level>(bytes), take_string(bytes)});
  }
  return outcome;
}

}  // namespace aedescast::study
