#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ingest/formats/dataset.h"

namespace aedescast::ingest {

/// The files in a zip, in order of their names.
std::vector<std::string> list_members(const std::filesystem::path& zip);

std::string read_member_start(const Origin& origin, std::size_t bytes);

/// A copy of a zip's member in the temporary folder, for libraries that need a real file. Its name
/// goes with this object; its contents last for as long as something has it open.
class ExtractedMember {
 public:
  explicit ExtractedMember(const Origin& origin);
  ExtractedMember(const ExtractedMember&) = delete;
  ~ExtractedMember();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace aedescast::ingest
