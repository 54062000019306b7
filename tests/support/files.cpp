#include "support/files.h"

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace aedescast::test {

Scratch::Scratch() {
  std::string name = (std::filesystem::temp_directory_path() / "aedescast-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& contents) const {
  const std::filesystem::path file = path_ / name;
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << contents;
  return file.string();
}

std::string read_file(const std::filesystem::path& path) {
  std::ostringstream contents;
  contents << std::ifstream(path, std::ios::binary).rdbuf();
  return contents.str();
}

std::string source_path(const std::string& relative) { return AEDESCAST_SOURCE_DIR "/" + relative; }

std::string shared_path(const std::string& relative) {
  const char* chosen = std::getenv("AEDESCAST_SHARED");
  const std::filesystem::path root = chosen != nullptr ? chosen : source_path("../shared");
  return (root / relative).lexically_normal().string();
}

}  // namespace aedescast::test
