#include "ingest/matching_names.h"

#include <map>

#include "ingest/csv/header_key.h"

namespace aedescast::ingest {

std::vector<std::optional<std::size_t>> match_names(const std::vector<std::string>& names,
                                                    const std::vector<std::string>& labels) {
  std::vector<std::optional<std::size_t>> places(names.size());
  std::vector<bool> taken(labels.size());
  for (const bool exact : {true, false}) {
    const auto key = [&](const std::string& text) {
      return exact ? text : ingest::HeaderKey(text).whole;
    };
    std::map<std::string, std::vector<std::size_t>> free_labels;
    for (std::size_t label = 0; label < labels.size(); ++label) {
      if (!taken[label]) free_labels[key(labels[label])].push_back(label);
    }
    for (std::size_t name = 0; name < names.size(); ++name) {
      const std::vector<std::size_t>& found = free_labels[key(names[name])];
      if (places[name] || found.empty() || taken[found.front()] || (!exact && found.size() > 1))
        continue;
      places[name] = found.front();
      taken[found.front()] = true;
    }
  }
  return places;
}

}  // namespace aedescast::ingest
