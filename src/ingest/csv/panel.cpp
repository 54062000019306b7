#include "ingest/csv/panel.h"

#include "ingest/csv/counts/count_table.h"

namespace aedescast::ingest {

Panel read_panel(const ObservationFile& file, Calendar calendar, Log& log,
                 const CountRequest& request) {
  return read_counts(open_count_table(file, log), file, request, calendar, log);
}

}  // namespace aedescast::ingest
