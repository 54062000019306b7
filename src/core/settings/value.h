#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace aedescast {

struct Member;

/// A TOML value. Dates are held as text, and tables keep the order of their file.
struct Value {
  using List = std::vector<Value>;
  using Members = std::vector<Member>;

  std::variant<bool, std::int64_t, double, std::string, List, Members> data;

  template <class T>
  const T* as() const {
    return std::get_if<T>(&data);
  }

  /// Set for a whole number too.
  std::optional<double> number() const;
};

struct Member {
  std::string name;
  Value value;
};

/// On one line, in a form that reads back to the same bits.
std::string to_toml(const Value& value);

}  // namespace aedescast
