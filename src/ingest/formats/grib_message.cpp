#include "ingest/formats/grib_message.h"

#include <eccodes.h>

#include "core/fail.h"
#include "ingest/formats/dataset.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

/// The file that ecCodes is working on, for its handler of failed assertions.
thread_local std::string grib_in_hand;

/// ecCodes would print its errors, and abort at some kinds of damage.
void tame_eccodes(const std::string& label) {
  grib_in_hand = label;
  codes_context_set_logging_proc(codes_context_get_default(),
                                 [](const grib_context*, int, const char*) {});
  codes_set_codes_assertion_failed_proc(
      [](const char*) { refuse_damaged(grib_in_hand, "a GRIB message contradicts itself"); });
}

std::vector<double> evenly_between(double first, double last, std::size_t count) {
  std::vector<double> points(count, first);
  for (std::size_t i = 1; i < count; ++i) {
    points[i] += (last - first) * static_cast<double>(i) / static_cast<double>(count - 1);
  }
  return points;
}

}  // namespace

GribMessage::GribMessage(const std::string& bytes, std::string label) : label_(std::move(label)) {
  tame_eccodes(label_);
  handle_ = codes_handle_new_from_message_copy(nullptr, bytes.data(), bytes.size());
  if (handle_ == nullptr) refuse_damaged(label_, "a GRIB message cannot be decoded");
  std::size_t length = 1;
  codes_set_string(handle_, "stepUnits", "s", &length);
}

GribMessage::~GribMessage() { codes_handle_delete(handle_); }

std::string GribMessage::text(const char* key) const {
  std::array<char, 256> value{};
  std::size_t length = value.size();
  if (codes_get_string(handle_, key, value.data(), &length) != CODES_SUCCESS) return {};
  const std::string_view found = value.data();
  return found == "unknown" || found == "~" ? "" : std::string(found);
}

double GribMessage::number(const char* key) const {
  long whole = 0;
  double value = 0;
  int type = 0;
  // Steps are texts or whole numbers to ecCodes, and give no floating point.
  codes_get_native_type(handle_, key, &type);
  if (type == CODES_TYPE_DOUBLE) return codes_get_double(handle_, key, &value) == 0 ? value : 0;
  return codes_get_long(handle_, key, &whole) == CODES_SUCCESS ? static_cast<double>(whole) : 0;
}

VariableHeader GribMessage::header() const {
  VariableHeader variable;
  variable.name = text("shortName");
  variable.long_name = text("name");
  variable.units = text("units");
  variable.step_type = text("stepType");
  if (variable.name.empty()) {
    // As CDO names them.
    variable.name = number("edition") == 1
                        ? "var" + text("indicatorOfParameter")
                        : fmt::format("param{}.{}.{}", number("parameterNumber"),
                                      number("parameterCategory"), number("discipline"));
  }
  // ecCodes knows ECMWF's own number for rain only where it is marked as accumulated.
  if (variable.name == "param193.1.0" && text("centre") == "ecmf") {
    variable.name = "tp";
    variable.units = "m";
  }
  if (variable.name == "t" && text("typeOfLevel") == "heightAboveGround" && number("level") == 2) {
    variable.name = "2t";
  }
  // CDO writes every field as an instant.
  if (variable.name == "tp" && variable.step_type == "instant") variable.step_type = "accum";
  if (variable.step_type == "max") variable.time_method = Statistic::maximum;
  if (variable.step_type == "min") variable.time_method = Statistic::minimum;
  variable.history.is_monthly_mean = text("stream") == "moda";
  variable.history.is_by_hour = text("stream") == "mnth";
  place(variable);
  return variable;
}

void GribMessage::place(VariableHeader& variable) const {
  const std::string type = text("gridType");
  const auto side = [&](const char* key) {
    return static_cast<std::size_t>(std::max(number(key), 0.0));
  };
  if (type != "regular_ll" && type != "regular_gg") {
    variable.columns = side("numberOfDataPoints");
    variable.refusal = type.starts_with("reduced")
                           ? "is on a reduced grid, with fewer points towards the poles; make it "
                             "regular with: cdo -f nc4 setgridtype,regular IN.grib OUT.nc"
                           : irregular_grid_refusal;
    return;
  }
  variable.rows = side("Nj");
  variable.columns = side("Ni");
  if (std::max(variable.rows, variable.columns) > limits::axis_points ||
      variable.rows * variable.columns > limits::weather_cells) {
    variable.refusal = "has a grid beyond the limit; cut out a region first";
    return;
  }
  if (number("jPointsAreConsecutive") != 0 || number("alternativeRowScanning") != 0) {
    variable.refusal =
        "is not stored row by row; rewrite it with: grib_to_netcdf -o OUT.nc IN.grib";
    return;
  }
  const double first = number("longitudeOfFirstGridPointInDegrees");
  double last = number("longitudeOfLastGridPointInDegrees");
  const double turn = number("iScansNegatively") == 0 ? 360 : -360;
  if ((last - first) * turn <= 0 && variable.columns > 1) last += turn;
  const double step = number("iDirectionIncrementInDegrees");
  // Gaussian latitudes are evenly spaced too, to within a fiftieth of a cell.
  const std::vector<double> latitudes =
      evenly_between(number("latitudeOfFirstGridPointInDegrees"),
                     number("latitudeOfLastGridPointInDegrees"), variable.rows);
  auto layout = fit_layout(latitudes, evenly_between(first, last, variable.columns),
                           step > 0 && step <= 180 ? std::optional(step) : std::nullopt);
  if (layout) variable.layout = std::make_shared<Layout>(std::move(*layout));
  if (!layout) variable.refusal = irregular_grid_refusal;
}

void GribMessage::unpack(std::span<float> values) const {
  constexpr double missing = 1e37;  // beyond what an `Encoding` takes for a value
  codes_set_double(handle_, "missingValue", missing);
  std::size_t count = 0;
  int status = codes_get_size(handle_, "values", &count);
  if (status == CODES_SUCCESS && count != values.size()) status = CODES_WRONG_ARRAY_SIZE;
  std::vector<double> exact(values.size());
  if (status == CODES_SUCCESS)
    status = codes_get_double_array(handle_, "values", exact.data(), &count);
  if (status == CODES_FUNCTIONALITY_NOT_ENABLED || status == CODES_NOT_IMPLEMENTED) {
    fail<InputError>(
        "{}: is packed as {}, which this ecCodes library cannot unpack; rewrite it where it can be "
        "read, with: grib_set -r -s packingType=grid_simple IN.grib OUT.grib",
        label_, text("packingType"));
  }
  if (status != CODES_SUCCESS) refuse_damaged(label_, codes_get_error_message(status));
  std::transform(exact.begin(), exact.end(), values.begin(),
                 [](double value) { return static_cast<float>(value); });
}

}  // namespace aedescast::ingest
