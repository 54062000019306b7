#include "evidence_job.h"

#include "output/result_folder.h"
#include "pipeline/settings/catalogue.h"

namespace aedescast::cli {

EvidenceJob prepare_evidence_job(const Invocation& invocation,
                                 const std::vector<std::string>& results) {
  const pipeline::Document document = invocation.settings();
  EvidenceJob job{document, pipeline::read_config(document),
                  pipeline::read_settings<pipeline::EvidenceSettings>(document)};
  // These two keys say the same thing, so the later one wins, as a flag should over the file.
  const pipeline::Assignment* days = document.find("forecast.days");
  const pipeline::Assignment* until = document.find("forecast.until");
  if (days != nullptr && until != nullptr && days > until) job.settings.forecast.until.reset();
  output::refuse_existing_results(job.config.output.directory, results,
                                  invocation.has("--overwrite"));
  job.lock = std::make_unique<output::FolderLock>(job.config.output.directory, invocation.log);
  return job;
}

std::vector<Option> with_evidence_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {{"--observations", "FILE", "CSV of dates and counts", "observations.path"},
       {"--regions", "FILE", "Polygons, for counts from one region of a grid",
        "observations.regions"},
       {"--region", "NAME", "The region that the counts come from", "observations.region"},
       {"--name-field", "NAME", "The field that names the regions", "observations.name_field"},
       {"--layer", "NAME", "The layer of regions, where the file has several",
        "observations.layer"},
       {"--overwrite", "", "Replace this command's results in the folder"}});
  return options;
}

}  // namespace aedescast::cli
