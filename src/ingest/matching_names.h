#pragma once

#include <optional>
#include <string>
#include <vector>

namespace aedescast::ingest {

/// The place of each name among the labels, each label serving once. Names that have no exact
/// match take the one label left that differs only in case, accents, spaces or punctuation.
std::vector<std::optional<std::size_t>> match_names(const std::vector<std::string>& names,
                                                    const std::vector<std::string>& labels);

}  // namespace aedescast::ingest
