#include "observation_options.h"

#include "output/result_folder.h"

namespace aedescast::cli {

ForecastJob prepare_forecast_job(const Invocation& invocation,
                                 const std::vector<std::string>& results) {
  const Document document = invocation.settings();
  ForecastJob job{document, pipeline::read_config(document),
                  forecast::read_forecast_settings(document)};
  output::refuse_existing_results(job.config.output.directory, results,
                                  invocation.has("--overwrite"));
  job.lock = std::make_unique<output::FolderLock>(job.config.output.directory, invocation.log);
  return job;
}

std::vector<Option> with_observation_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {{"--observations", "FILE", "Table of counts: a CSV file or a workbook", "observations.path"},
       {"--regions", "FILE", "Polygons of the places that the counts come from",
        "observations.regions"},
       {"--region", "NAME", "One place of the table, and the region that its counts come from",
        "observations.region"},
       {"--name-field", "NAME", "The field that names the regions", "observations.name_field"},
       {"--layer", "NAME", "The layer of regions, where the file has several",
        "observations.layer"},
       {"--overwrite", "", "Replace this command's results in the folder"}});
  return options;
}

}  // namespace aedescast::cli
