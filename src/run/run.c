#include "run/run.h"

#include "base/memory.h"
#include "run/batch/batch.h"
#include "run/batch/merge.h"
#include "run/defaults.h"
#include "run/forecast.h"
#include "run/loaded_area.h"
#include "run/results.h"

static h2p_status run_on_boundary(h2p_run *run, h2p_error *error) {
    const h2p_request *request = run->job.request;
    h2p_settings *settings = &run->job.settings;
    h2p_outcome *outcome = &run->outcome;
    H2P_AUTO(h2p_inputs_clear) h2p_inputs inputs = {0};
    H2P_TRY(h2p_inputs_read(request, settings, &outcome->warnings, &inputs, error));
    if (h2p_request_value(request, "by")) {
        return h2p_run_batch(run, &inputs, error);
    }
    H2P_AUTO(h2p_loaded_area_clear) h2p_loaded_area loaded = {0};
    H2P_TRY(h2p_loaded_area_make(&inputs, 0, &outcome->warnings, &loaded, error));
    H2P_TRY(h2p_loaded_area_study(&loaded, &run->job, &inputs, settings, outcome, error));
    H2P_TRY(h2p_json_put(outcome->results, "parameters", h2p_parameters_json(&run->job)));
    h2p_report report = {.boundary = &loaded.boundary,
                         .site_lists = loaded.area.lists,
                         .boundary_file = inputs.boundary,
                         .travel = loaded.area.travel};
    return h2p_deliver(run, report, error);
}

static void clear_run(h2p_run *run) {
    h2p_folder_close(&run->folder);
    h2p_region_store_clear(&run->regions);
    h2p_outcome_clear(&run->outcome);
    h2p_warnings_clear(&run->remarks);
    h2p_job_clear(&run->job);
}

h2p_status h2p_run_request(const h2p_request *request, h2p_result *result, h2p_error *error) {
    H2P_AUTO(clear_run) h2p_run run = {.result = result};
    H2P_TRY(h2p_job_make(request, &run.outcome.warnings, &run.job, error));
    const h2p_command *command = run.job.command;
    if (h2p_request_value(request, "out")) {
        H2P_TRY(h2p_folder_open(request, &run.job.settings.workers, &run.folder, error));
    }
    H2P_TRY(h2p_begin_reading(request, &run.job.settings.workers));
    if (command->files == H2P_SHARDS) {
        return h2p_run_merge(&run, error);
    }
    run.outcome.results = h2p_results_start(&run.job);
    H2P_NEED(run.outcome.results);
    if (run.job.settings.in_miles) {
        H2P_TRY(h2p_json_put(run.outcome.results, "units", json_string("mi")));
    }
    if (command->study && h2p_request_value(request, "")) {
        return run_on_boundary(&run, error);
    }
    H2P_TRY(h2p_warn_of_defaults(&run.job, &run.job.settings, NULL, &run.outcome.warnings));
    H2P_TRY(command->study_without_boundary(request, &run.job.settings, &run.outcome, error));
    return h2p_deliver(&run, (h2p_report){0}, error);
}
