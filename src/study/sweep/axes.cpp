#include "study/sweep/axes.h"

#include <algorithm>
#include <map>

#include "core/fail.h"
#include "core/text.h"
#include "study/batch/variant.h"

namespace aedescast::study {
namespace {

SweepAxis axis_of_values(const Assignment& given, const Changes& changes) {
  changes.require(given);
  SweepAxis axis{given.key};
  for (const Assignment& item : items_of(given)) {
    Choice choice{to_cell(item.value), {changes.normalised(item)}};
    const auto same = [&](const Choice& other) { return other.label == choice.label; };
    if (std::any_of(axis.choices.begin(), axis.choices.end(), same)) {
      fail<ConfigError>("{}: sweep.{} lists {} twice; remove one", given.origin, given.key,
                        to_toml(item.value));
    }
    axis.choices.push_back(std::move(choice));
  }
  if (axis.choices.empty()) {
    fail<ConfigError>("{}: sweep.{} is an empty list; give it values, or remove it", given.origin,
                      given.key);
  }
  return axis;
}

/// "AXIS.NAME.KEY" taken apart. The key is empty for a group that changes nothing.
struct GroupKey {
  std::string axis;
  std::string name;
  std::string key;
};

std::optional<GroupKey> as_group_key(const Assignment& given, const Changes& changes) {
  const std::string& whole = given.key;
  const std::size_t first_dot = whole.find('.');
  if (first_dot == std::string::npos) return std::nullopt;
  const auto cut_at = [&](std::size_t dot) {
    return GroupKey{whole.substr(0, first_dot), whole.substr(first_dot + 1, dot - first_dot - 1),
                    dot == std::string::npos ? "" : whole.substr(dot + 1)};
  };
  // A name such as "ssp2-4.5" has dots of its own, so each dot is tried.
  const std::size_t second_dot = whole.find('.', first_dot + 1);
  for (std::size_t dot = second_dot; dot != std::string::npos; dot = whole.find('.', dot + 1)) {
    if (changes.find(whole.substr(dot + 1)) != nullptr) return cut_at(dot);
  }
  const auto* members = given.value.as<Value::Members>();
  if (members != nullptr && members->empty()) return cut_at(std::string::npos);
  // What is left is misspelt, and the only question is which message helps.
  const bool list = given.value.as<Value::List>() != nullptr;
  if (second_dot == std::string::npos || (list && changes.starts_like_a_setting(whole))) {
    return std::nullopt;
  }
  return cut_at(second_dot);
}

void add_to_group(std::vector<SweepAxis>& axes, const GroupKey& group, Assignment given,
                  const Changes& changes) {
  auto axis = std::find_if(axes.begin(), axes.end(), [&](const SweepAxis& one) {
    return one.has_groups && one.name == group.axis;
  });
  if (axis == axes.end()) axis = axes.insert(axis, {group.axis, true});
  const Cell label = group.name;
  auto choice = std::find_if(axis->choices.begin(), axis->choices.end(),
                             [&](const Choice& one) { return one.label == label; });
  if (choice == axis->choices.end()) choice = axis->choices.insert(choice, {label});
  if (group.key.empty()) return;
  given.key = group.key;
  choice->changes.push_back(changes.normalised(given));
}

void refuse_shared_settings(const std::vector<SweepAxis>& axes) {
  std::map<std::string, const SweepAxis*> owners;
  for (const SweepAxis& axis : axes) {
    for (const Choice& choice : axis.choices) {
      for (const Assignment& change : choice.changes) {
        const SweepAxis* owner = owners.emplace(change.key, &axis).first->second;
        if (owner == &axis) continue;
        fail<ConfigError>("{}: {} is changed by both sweep.{} and sweep.{}; leave it to one",
                          change.origin, change.key, owner->name, axis.name);
      }
    }
  }
}

}  // namespace

std::vector<SweepAxis> read_axes(const Document& document, const std::vector<Assignment>& keys) {
  if (keys.empty()) {
    fail<ConfigError>(
        "[sweep]: nothing to vary; list the values of a setting in it, such as "
        "scenario.warming = [0, 1.5]");
  }
  const Changes changes(document, "sweep");
  std::vector<SweepAxis> axes;
  for (const Assignment& given : keys) {
    const auto group =
        changes.find(given.key) == nullptr ? as_group_key(given, changes) : std::nullopt;
    if (group) {
      add_to_group(axes, *group, given, changes);
    } else {
      axes.push_back(axis_of_values(given, changes));
    }
  }
  refuse_shared_settings(axes);
  return axes;
}

std::size_t count_runs(const std::vector<SweepAxis>& axes, int limit) {
  double runs = 1;
  std::vector<std::string> sizes;
  for (const SweepAxis& axis : axes) {
    runs *= static_cast<double>(axis.choices.size());
    sizes.push_back(std::to_string(axis.choices.size()));
  }
  if (runs > limit) {
    fail<ConfigError>(
        "[sweep]: {} = {} runs, and sweep.max_runs is {}; list fewer values, or raise it",
        join(sizes, " × "), with_thousands(runs), with_thousands(limit));
  }
  return static_cast<std::size_t>(runs);
}

Combination combination(const std::vector<SweepAxis>& axes, std::size_t run) {
  Combination chosen;
  for (auto axis = axes.rbegin(); axis != axes.rend(); ++axis) {
    const Choice& choice = axis->choices[run % axis->choices.size()];
    run /= axis->choices.size();
    chosen.labels.insert(chosen.labels.begin(), choice.label);
    chosen.changes.insert(chosen.changes.begin(), choice.changes.begin(), choice.changes.end());
  }
  return chosen;
}

std::vector<Member> as_settings(const std::vector<SweepAxis>& axes) {
  std::vector<Member> settings;
  for (const SweepAxis& axis : axes) {
    const std::string key = "sweep." + axis.name;
    if (!axis.has_groups) {
      Value::List values;
      for (const Choice& choice : axis.choices) values.push_back(choice.changes.front().value);
      settings.push_back({key, Value{values}});
      continue;
    }
    for (const Choice& choice : axis.choices) {
      Value::Members group;
      for (const Assignment& change : choice.changes) group.push_back({change.key, change.value});
      settings.push_back({key + "." + to_text(choice.label), Value{group}});
    }
  }
  return settings;
}

}  // namespace aedescast::study
