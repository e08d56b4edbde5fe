#include "run/batch/batch_region.h"

#include "base/memory.h"
#include "run/batch/regions.h"
#include "run/loaded_area.h"
#include "run/results.h"

static h2p_status check_is_staged(const void *folder, json_t *holder, const char *key,
                                  h2p_error *error) {
    (void)error;
    const char *name = json_string_value(json_object_get(holder, key));
    bool is_there = h2p_is_result_name(name) && h2p_exists(h2p_folder_staged(folder, name).text);
    return is_there ? H2P_OK : H2P_BAD_INPUT;
}

static h2p_status store_outline(const h2p_batch *batch, size_t place, const h2p_boundary *boundary,
                                h2p_error *error) {
    H2P_AUTO(h2p_written_shape_clear) h2p_written_shape outline = {0};
    H2P_TRY(h2p_shape_to_write(boundary->frame, &boundary->region.outline, &outline, error));
    return h2p_store_outline(batch->store, place, &outline, error);
}

/* A checkpoint is written after the region's files, and one that was cut short is not JSON. It
   holds no outline, which is quicker to make again than to read. */
h2p_status h2p_region_resume(const h2p_batch *batch, size_t place, h2p_error *error) {
    size_t index = h2p_shard_region(batch->job->shard, place);
    json_auto_t *results = h2p_load_json(h2p_folder_checkpoint(batch->folder, index).text);
    if (!json_is_string(json_object_get(results, "name")) ||
        h2p_region_visit_files(results, check_is_staged, batch->folder, NULL) != H2P_OK) {
        return H2P_OK;
    }
    H2P_AUTO(h2p_boundary_clear) h2p_boundary boundary = {0};
    H2P_TRY(h2p_boundary_make(batch->inputs->boundary, index, NULL, &boundary, error));
    H2P_TRY(store_outline(batch, place, &boundary, error));
    return h2p_store_results(batch->store, place, results, NULL, error);
}

static h2p_status find_vehicles(const h2p_batch *batch, size_t index, const h2p_loaded_area *loaded,
                                h2p_warnings *warnings, h2p_settings *settings, h2p_error *error) {
    h2p_scenario *scenario = &settings->scenario;
    const char *field = h2p_request_value(batch->job->request, "vehicles-field");
    settings->region_share = field ? (double)NAN : loaded->demand.total / batch->total_demand;
    if (!field) {
        scenario->vehicles *= settings->region_share;
        return H2P_OK;
    }
    double vehicles = 0;
    H2P_TRY(h2p_boundary_file_number(batch->inputs->boundary, index, warnings, &vehicles, error));
    char number[32];
    h2p_format(number, sizeof number, "%.17g", vehicles);
    if (h2p_scenario_set(scenario, "vehicles", number, error) != H2P_OK) {
        return H2P_REFUSE(error, "the field %s: %s", field, error->message);
    }
    return H2P_OK;
}

static h2p_status put_in_subfolder(const void *subfolder, json_t *holder, const char *key,
                                   h2p_error *error) {
    (void)error;
    h2p_path name = h2p_join(subfolder, json_string_value(json_object_get(holder, key)));
    return h2p_json_put(holder, key, json_string(name.text));
}

/* `results` has the region's name, and is replaced only on success. */
static h2p_status study_region(const h2p_batch *batch, size_t place, const char *subfolder,
                               json_t **results, h2p_error *error) {
    size_t index = h2p_shard_region(batch->job->shard, place);
    const h2p_inputs *inputs = batch->inputs;
    H2P_AUTO(h2p_outcome_clear)
    h2p_outcome outcome = {.results = json_copy(*results)};
    H2P_NEED(outcome.results);
    H2P_AUTO(h2p_loaded_area_clear) h2p_loaded_area loaded = {0};
    H2P_TRY(h2p_loaded_area_make(inputs, index, &outcome.warnings, &loaded, error));
    if (batch->folder->path) {
        H2P_TRY(store_outline(batch, place, &loaded.boundary, error));
    }
    h2p_settings settings = batch->job->settings;
    settings.workers = batch->workers;
    H2P_TRY(find_vehicles(batch, index, &loaded, &outcome.warnings, &settings, error));
    H2P_TRY(h2p_json_put(outcome.results, "vehicles", h2p_json_number(settings.scenario.vehicles)));
    H2P_TRY(h2p_loaded_area_study(&loaded, batch->job, inputs, &settings, &outcome, error));
    H2P_TRY(h2p_json_put(outcome.results, "warnings", h2p_warnings_json(&outcome.warnings)));

    h2p_report report = {.boundary = &loaded.boundary, .site_lists = loaded.area.lists};
    settings.workers.threads = 1;
    H2P_TRY(
        h2p_write_outcome(batch->folder, subfolder, report, &outcome, &settings.workers, error));
    H2P_TRY(h2p_region_visit_files(outcome.results, put_in_subfolder, subfolder, error));
    json_decref(*results);
    *results = json_incref(outcome.results);
    return H2P_OK;
}

static void drop_layouts(const h2p_folder *folder, const char *subfolder) {
    if (folder->path) {
        h2p_remove_tree(h2p_folder_staged(folder, subfolder).text);
    }
}

h2p_status h2p_region_run(const h2p_batch *batch, size_t place, h2p_error *error) {
    size_t index = h2p_shard_region(batch->job->shard, place);
    const h2p_boundary_file *file = batch->inputs->boundary;
    json_auto_t *name = h2p_printable_json(h2p_boundary_file_name(file, index));
    json_auto_t *results = json_pack("{sO}", "name", name);
    H2P_NEED(results);
    h2p_path subfolder =
        h2p_region_folder(json_string_value(name), index, h2p_boundary_file_count(file));
    h2p_status status = study_region(batch, place, subfolder.text, &results, error);
    if (h2p_is_region_failure(status)) {
        drop_layouts(batch->folder, subfolder.text);
        h2p_error_complete(error, status);
        H2P_TRY(h2p_json_put(results, "error", h2p_printable_json(error->message)));
        error->message[0] = '\0';
    } else {
        H2P_TRY(status);
    }
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    H2P_TRY(h2p_store_results(batch->store, place, results, &text, error));
    return status == H2P_OK && batch->folder->path
               ? h2p_folder_write_checkpoint(batch->folder, index, &text, error)
               : H2P_OK;
}
