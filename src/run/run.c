#include "run/run.h"

#include "base/memory.h"
#include "commands/place/matrix_study.h"
#include "io/read/inspect.h"
#include "run/batch/batch.h"
#include "run/batch/merge.h"
#include "run/loaded_area.h"
#include "run/results.h"

static h2p_status run_on_boundary(h2p_run *run, h2p_error *error) {
    const h2p_request *request = run->job.request;
    h2p_settings *settings = &run->job.settings;
    h2p_outcome *outcome = &run->outcome;
    H2P_AUTO(h2p_inputs_clear) h2p_inputs inputs = {0};
    H2P_TRY(h2p_inputs_read(request, &settings->workers, &outcome->warnings, &inputs, error));
    if (h2p_request_value(request, "by")) {
        return h2p_run_batch(run, &inputs, error);
    }
    H2P_AUTO(h2p_loaded_area_clear) h2p_loaded_area loaded = {0};
    H2P_TRY(h2p_loaded_area_make(&inputs, 0, &outcome->warnings, &loaded, error));
    H2P_TRY(h2p_loaded_area_study(&loaded, request, &inputs, settings, outcome, error));
    H2P_TRY(h2p_json_put(outcome->results, "parameters", h2p_scenario_json(&settings->scenario)));
    h2p_report report = {.scenario = &settings->scenario,
                         .boundary = &loaded.boundary,
                         .site_files = h2p_inputs_site_files(&inputs)};
    return h2p_deliver(run, report, error);
}

static h2p_status study_without_boundary(h2p_run *run, h2p_error *error) {
    const h2p_request *request = run->job.request;
    const h2p_settings *settings = &run->job.settings;
    h2p_outcome *outcome = &run->outcome;
    if (request->command->id == H2P_INSPECT) {
        h2p_source file = h2p_request_source(request, "", 0);
        return h2p_inspect(&file, &outcome->warnings, outcome->results, error);
    }
    if (request->command->id == H2P_PLACE) {
        h2p_source matrix = h2p_request_source(request, "matrix-", 0);
        h2p_source keep = h2p_request_source(request, "keep-", 0);
        return h2p_study_matrix(&matrix, keep.path ? &keep : NULL, settings, outcome, error);
    }
    H2P_TRY(h2p_json_put(outcome->results, "area_km2", json_real(settings->scenario.area_km2)));
    return h2p_study_model(NULL, settings, outcome, error);
}

static void clear_run(h2p_run *run) {
    h2p_folder_close(&run->folder);
    h2p_outcome_clear(&run->outcome);
    h2p_warnings_clear(&run->remarks);
    h2p_job_clear(&run->job);
}

h2p_status h2p_run_request(const h2p_request *request, h2p_result *result, h2p_error *error) {
    H2P_AUTO(clear_run) h2p_run run = {.result = result};
    H2P_TRY(h2p_job_make(request, &run.outcome.warnings, &run.job, error));
    if (h2p_request_value(request, "out")) {
        H2P_TRY(h2p_folder_open(request, &run.job.settings.workers, &run.folder, error));
    }
    if (request->command->id == H2P_MERGE) {
        return h2p_run_merge(&run, error);
    }
    run.outcome.results = h2p_results_start(&run.job);
    H2P_NEED(run.outcome.results);
    if (request->command->id != H2P_INSPECT && h2p_request_value(request, "")) {
        return run_on_boundary(&run, error);
    }
    H2P_TRY(study_without_boundary(&run, error));
    return h2p_deliver(&run, (h2p_report){.scenario = &run.job.settings.scenario}, error);
}
