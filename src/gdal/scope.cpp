#include "gdal/scope.h"

#include <cpl_http.h>
#include <gdal.h>
#include <ogr_srs_api.h>

#include "core/library_lock.h"
#include "core/text.h"

namespace aedescast {
namespace {

void keep_first_failure(CPLErr level, CPLErrorNum /*number*/, const char* message) {
  auto& failure = *static_cast<std::string*>(CPLGetErrorHandlerUserData());
  if (level >= CE_Failure && failure.empty()) failure = message;
}

/// Some formats can link to a schema or a CRS, which GDAL would download.
CPLHTTPResult* refuse_download(const char* /*url*/, CSLConstList /*options*/,
                               GDALProgressFunc /*progress*/, void* /*progress_data*/,
                               CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                               void* /*user_data*/) {
  auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
  result->nStatus = 1;
  result->pszErrBuf = CPLStrdup("aedescast reads local files only");
  return result;
}

}  // namespace

GdalScope::GdalScope() : lock_(lock_libraries()) {
  CPLErrorReset();

  CPLPushErrorHandlerEx(keep_first_failure, &failure_);
  CPLHTTPPushFetchCallback(refuse_download, nullptr);
  // PROJ has its own way to the web, for the grids that shift a datum.
  OSRSetPROJEnableNetwork(FALSE);
}

GdalScope::~GdalScope() {
  CPLHTTPPopFetchCallback();
  CPLPopErrorHandler();
}

std::string GdalScope::last_message() const { return std::string(trim(CPLGetLastErrorMsg())); }

void register_all_drivers() {
  if (GDALGetDriverByName("ESRI Shapefile") == nullptr) GDALAllRegister();
}

}  // namespace aedescast
