#include "ingest/formats/gdal_calls.h"

#include <cpl_conv.h>
#include <cpl_error.h>

#include <array>

#include "core/library_lock.h"
#include "core/text.h"

namespace aedescast::ingest {
namespace {

constexpr std::array<std::array<const char*, 2>, 2> gdal_options{{
    {"GRIB_NORMALIZE_UNITS", "NO"}, {"GRIB_CACHEMAX", "1"},  // MB; every message is read once
}};

}  // namespace

GdalCalls::GdalCalls() : lock_(lock_libraries()) {
  CPLPushErrorHandler(CPLQuietErrorHandler);
  CPLErrorReset();
  for (const auto& [key, value] : gdal_options) CPLSetThreadLocalConfigOption(key, value);
}

GdalCalls::~GdalCalls() {
  for (const auto& option : gdal_options) CPLSetThreadLocalConfigOption(option[0], nullptr);
  CPLPopErrorHandler();
}

std::string GdalCalls::complaint() const { return std::string(trim(CPLGetLastErrorMsg())); }

std::string gdal_path(const Origin& origin) {
  const std::string path = std::filesystem::absolute(origin.path).string();
  // Braces let a zip have any extension.
  return origin.member.empty() ? path : "/vsizip/{" + path + "}/" + origin.member;
}

}  // namespace aedescast::ingest
