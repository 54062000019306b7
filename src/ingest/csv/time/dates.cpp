#include "ingest/csv/time/dates.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "ingest/csv/time/date_spelling.h"

namespace aedescast::ingest {
namespace {

/// The column so far, under one order.
struct OrderedDates {
  DateOrder order;
  std::string_view name;
  std::optional<Date> DateReadings::*reading;
  std::vector<Date> dates = {};

  bool in_sequence() const {
    return std::is_sorted(dates.begin(), dates.end()) ||
           std::is_sorted(dates.begin(), dates.end(), std::greater());
  }
};

std::vector<OrderedDates> orders_allowed(DateOrder chosen) {
  std::vector<OrderedDates> orders{{DateOrder::dmy, "dmy", &DateReadings::dmy},
                                   {DateOrder::mdy, "mdy", &DateReadings::mdy},
                                   {DateOrder::ymd, "ymd", &DateReadings::ymd}};
  if (chosen != DateOrder::automatic) {
    std::erase_if(orders, [&](const OrderedDates& one) { return one.order != chosen; });
  }
  return orders;
}

/// Nearly any 31/01/05 is also a date with the year first, but then the rows jump about in time.
void drop_orders_that_scramble(std::vector<OrderedDates>& orders) {
  const auto in_sequence = [](const OrderedDates& one) { return one.in_sequence(); };
  if (std::any_of(orders.begin(), orders.end(), in_sequence)) {
    std::erase_if(orders, std::not_fn(in_sequence));
  }
}

std::string why_no_date(const DateReadings& readings, const CsvFormat& format) {
  if (!readings.any()) {
    return "which is not a date; write it like 2024-01-31";
  }
  if (format.date_order != DateOrder::automatic) {
    return fmt::format("which is no date in the order that {}.date_order says; change one of them",
                       format.table);
  }
  return "with day and month in another order than the dates above it; write all like 2024-01-31";
}

}  // namespace

std::vector<Date> read_date_cells(const Csv& csv, const std::vector<DateCell>& cells, Log& log) {
  const Sheet& sheet = csv.sheet();
  std::vector<OrderedDates> orders = orders_allowed(sheet.format.date_order);
  bool short_years = false;
  bool serials = false;
  bool order_matters = false;
  for (const auto& [row, column, text] : cells) {
    const DateReadings readings = read_date_spelling(text);
    std::erase_if(orders, [&](const OrderedDates& one) { return !(readings.*one.reading); });
    if (orders.empty()) csv.refuse(row, column, why_no_date(readings, sheet.format));
    for (OrderedDates& one : orders) one.dates.push_back((readings.*one.reading).value_or(Date{}));
    short_years = short_years || readings.short_year;
    serials = serials || readings.serial;
    order_matters = order_matters || readings.dmy != readings.mdy || readings.short_year;
  }
  if (short_years) drop_orders_that_scramble(orders);

  const OrderedDates& first = orders.front();
  for (const OrderedDates& other : orders) {
    const auto [ours, theirs] =
        std::mismatch(first.dates.begin(), first.dates.end(), other.dates.begin());
    if (ours == first.dates.end()) continue;
    const DateCell& cell = cells[static_cast<std::size_t>(ours - first.dates.begin())];
    csv.refuse(
        cell.row, cell.column,
        fmt::format(R"(which may be {} or {}; set {}.date_order to "{}" or "{}")", to_string(*ours),
                    to_string(*theirs), sheet.format.table, first.name, other.name));
  }

  const std::string example =
      fmt::format("'{}' is {}", cells.back().text, to_string(first.dates.back()));
  if (short_years || serials) {
    log.warn(fmt::format("{}: {}, so {}; if that is wrong, write the dates like 2024-01-31",
                         sheet.file,
                         serials ? "dates are read as a spreadsheet's day numbers"
                                 : "years of two digits are read as 1950 to 2049",
                         example));
  } else if (order_matters) {
    log.note(fmt::format("{}: dates are in the order {}, so {}", sheet.file, first.name, example));
  }
  return first.dates;
}

}  // namespace aedescast::ingest
