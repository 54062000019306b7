#include <algorithm>

#include "core/fail.h"
#include "ingest/settings/settings.h"
#include "ingest/text_file.h"

namespace aedescast::ingest {
namespace {

/// A guessed code page is harmless in a comment, but would silently change a path or a name.
void refuse_guessed_text(const Document& document) {
  for (const Assignment& assignment : document.assignments) {
    const std::string text = assignment.key + to_toml(assignment.value);
    if (std::any_of(text.begin(), text.end(), [](unsigned char byte) { return byte > 0x7F; })) {
      fail<ConfigError>("{}: {} has accents in an unknown encoding; save the file as UTF-8",
                        assignment.origin, assignment.key);
    }
  }
}

}  // namespace

Document read_document(const std::filesystem::path& path) {
  TextFile file;
  try {
    file = read_text_file(path);
  } catch (const InputError& error) {
    throw ConfigError(error.what());
  }
  Document document = parse_document(file.text, path);
  if (!file.guessed_encoding.empty()) refuse_guessed_text(document);
  return document;
}

}  // namespace aedescast::ingest
