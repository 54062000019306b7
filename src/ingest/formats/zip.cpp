#include "ingest/formats/zip.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstring>

#include "core/fail.h"
#include "gdal/scope.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

using MemberFile = std::unique_ptr<VSILFILE, decltype(&VSIFCloseL)>;

MemberFile open_member(const Origin& origin) {
  MemberFile file(VSIFOpenL(origin.gdal_path().c_str(), "rb"), VSIFCloseL);
  if (!file) refuse_damaged(origin.label(), "it cannot be unzipped");
  return file;
}

[[noreturn]] void refuse_temporary_file(const Origin& origin) {
  fail<OutputError>("{}: cannot be unzipped into the temporary folder ({}); set TMPDIR to another",
                    origin.label(), std::strerror(errno));
}

void copy_member(const Origin& origin, std::FILE* target) {
  const GdalScope gdal;
  const MemberFile member = open_member(origin);
  VSIStatBufL status{};
  if (VSIStatL(origin.gdal_path().c_str(), &status) != 0) refuse_damaged(origin.label(), "no size");
  if (static_cast<std::size_t>(status.st_size) > limits::zip_member_bytes) {
    fail<InputError>("{}: unzips to more than the limit of {} GiB; unzip it yourself",
                     origin.label(), limits::zip_member_bytes >> 30);
  }
  std::vector<char> buffer(std::size_t{1} << 20);
  for (auto left = static_cast<std::size_t>(status.st_size); left > 0;) {
    const std::size_t count = std::min(left, buffer.size());
    if (VSIFReadL(buffer.data(), 1, count, member.get()) != count || !gdal.last_message().empty()) {
      refuse_damaged(origin.label(), "it cannot be unzipped");
    }
    if (std::fwrite(buffer.data(), 1, count, target) != count) refuse_temporary_file(origin);
    left -= count;
  }
  if (std::fflush(target) != 0) refuse_temporary_file(origin);
}

}  // namespace

std::vector<std::string> list_members(const std::filesystem::path& zip) {
  const GdalScope gdal;
  const std::string root = "/vsizip/{" + Origin{zip}.gdal_path() + "}";
  const CPLStringList names(VSIReadDirRecursive(root.c_str()));
  if (names.empty()) refuse_damaged(zip.string(), "a zip whose list of files is missing");
  std::vector<std::string> members;
  for (int i = 0; i < names.size(); ++i) {
    if (!std::string_view(names[i]).ends_with('/')) members.emplace_back(names[i]);
  }
  std::sort(members.begin(), members.end());
  return members;
}

std::string read_member_start(const Origin& origin, std::size_t bytes) {
  const GdalScope gdal;
  std::string start(bytes, '\0');
  start.resize(VSIFReadL(start.data(), 1, bytes, open_member(origin).get()));
  if (!gdal.last_message().empty()) refuse_damaged(origin.label(), "it cannot be unzipped");
  return start;
}

ExtractedMember::ExtractedMember(const Origin& origin) {
  const char* folder = std::getenv("TMPDIR");
  std::string name = fmt::format("{}/aedescast-XXXXXX", folder != nullptr ? folder : "/tmp");
  const int descriptor = mkstemp(name.data());
  if (descriptor < 0) refuse_temporary_file(origin);
  path_ = name;
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> target(fdopen(descriptor, "wb"), close);
  try {
    if (!target) refuse_temporary_file(origin);
    copy_member(origin, target.get());
  } catch (...) {
    unlink(path_.c_str());
    throw;
  }
}

ExtractedMember::~ExtractedMember() { unlink(path_.c_str()); }

}  // namespace aedescast::ingest
