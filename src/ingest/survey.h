#pragma once

#include <string>
#include <vector>

#include "core/log.h"

namespace aedescast::ingest {

/// Facts under a heading, for people to read.
struct Description {
  struct Fact {
    std::string topic;  ///< "grid", "dates", "warning"
    std::string text;
  };

  std::string heading;
  std::vector<Fact> facts;
};

/// What the files that match a pattern hold, and how each variable would be read: one entry for
/// each file and then one for each of its variables. A variable that would be refused has the
/// reason as a fact. Throws InputError only for a file that cannot be read at all.
std::vector<Description> survey_files(const std::string& pattern, const Progress& progress = {});

}  // namespace aedescast::ingest
