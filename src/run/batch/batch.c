#include "run/batch/batch.h"

#include <string.h>

#include <stdatomic.h>
#include <stdlib.h>

#include "base/memory.h"
#include "run/batch/batch_region.h"
#include "run/batch/fingerprint.h"
#include "run/batch/regions.h"
#include "run/loaded_area.h"
#include "run/results.h"

typedef struct {
    h2p_batch batch;
    size_t count; /* of this shard's regions */
    atomic_size_t done;
    size_t resumed;
    double regions_worth; /* done in this run, with the parts of those under way */
} batch_run;

typedef struct {
    batch_run *running;
    h2p_meter meter;
    double counted; /* of it, in `regions_worth` */
} region_progress;

/* The callback hears only of whole regions, but can cancel in the middle of one. The meter moves
   within them too, since a few may take minutes each. */
static bool relay_progress(void *context, const char *stage, size_t done, size_t total) {
    (void)stage, (void)done, (void)total;
    region_progress *region = context;
    batch_run *running = region->running;
    running->regions_worth += region->meter.done - region->counted;
    region->counted = region->meter.done;
    h2p_workers listener = running->batch.job->settings.workers;
    if (listener.meter) {
        const double steps = 1e9;
        double along = running->regions_worth / (double)(running->count - running->resumed);
        h2p_meter_note(listener.meter, "Regions", (size_t)(along * steps), (size_t)steps);
        listener.meter = NULL;
    }
    return h2p_report_progress(&listener, "Regions", running->done, running->count) == H2P_OK;
}

static h2p_status run_region(void *context, size_t place, h2p_error *error) {
    batch_run *running = context;
    if (running->batch.store->regions[place].abridged) {
        return H2P_OK;
    }
    region_progress region = {.running = running};
    h2p_batch batch = running->batch;
    batch.workers =
        (h2p_workers){batch.job->settings.workers.threads, relay_progress, &region, &region.meter};
    H2P_TRY(h2p_region_run(&batch, place, error));
    running->done++;
    region.meter.done = 1;
    return h2p_report_progress(&batch.workers, "Regions", 1, 1);
}

typedef struct {
    const h2p_inputs *inputs;
    double *demand; /* by region; with even demand, its area */
} weighing;

static h2p_status weigh_region(void *context, size_t index, h2p_error *error) {
    const weighing *weights = context;
    H2P_AUTO(h2p_loaded_area_clear) h2p_loaded_area loaded = {0};
    h2p_status status = h2p_loaded_area_outline(weights->inputs, index, NULL, &loaded, error);
    weights->demand[index] = status == H2P_OK ? loaded.demand.total : 0;
    return h2p_is_region_failure(status) ? H2P_OK : status;
}

/* Over every region of the file and in their order, so that all shards find the same sum. */
static h2p_status add_up_demand(h2p_batch *batch, h2p_error *error) {
    size_t count = h2p_boundary_file_count(batch->inputs->boundary);
    H2P_AUTO_FREE double *demand = H2P_NEW(double, count);
    H2P_NEED(demand);
    weighing weights = {batch->inputs, demand};
    h2p_announce_stage(&batch->job->settings.workers, 1);
    H2P_TRY(h2p_parallel_for(&batch->job->settings.workers, "Sharing out the vehicles", count,
                             weigh_region, &weights, error));
    for (size_t i = 0; i < count; i++) {
        batch->total_demand += demand[i];
    }
    return H2P_OK;
}

static h2p_status describe_batch(h2p_run *run, const h2p_inputs *inputs, const char *fingerprint) {
    const h2p_request *request = run->job.request;
    json_t *results = run->outcome.results;
    json_t *parameters = json_object_get(results, "parameters");
    const char *vehicles_from = inputs->demand.count > 0 ? "demand" : "area";
    H2P_TRY(h2p_json_put(parameters, "area_km2", json_null()));
    if (h2p_request_value(request, "vehicles-field")) {
        vehicles_from = "field";
        H2P_TRY(h2p_json_put(parameters, "vehicles", json_null()));
    } else if (run->job.settings.scenario.vehicles == h2p_scenario_default().vehicles &&
               strstr(run->job.command->rests_on(request, &run->job.settings), "vehicles")) {
        h2p_warn(&run->outcome.warnings,
                 "The regions share the default of %s vehicles, which is Yokohama's fleet. For "
                 "another place, give their total with --set vehicles=N, or use --vehicles-field.",
                 h2p_fixed(run->job.settings.scenario.vehicles, 0).text);
    }
    const char *by = h2p_request_value(request, "by");
    H2P_TRY(h2p_json_merge(results,
                           json_pack("{so ss ss}", "by", h2p_printable_json(by), "vehicles_from",
                                     vehicles_from, "fingerprint", fingerprint)));
    if (h2p_boundary_file_name(inputs->boundary, 0)[0] == '\0') {
        h2p_warn(&run->outcome.warnings,
                 "Some features have no value in %s, and together make one region without a name. "
                 "--where can leave them out.",
                 by);
    }
    h2p_shard shard = run->job.shard;
    if (shard.count == 0) {
        return H2P_OK;
    }
    return h2p_json_put(results, "shard",
                        json_pack("{sI sI sI}", "number", (json_int_t)shard.number, "count",
                                  (json_int_t)shard.count, "all_regions",
                                  (json_int_t)h2p_boundary_file_count(inputs->boundary)));
}

/* Shards that were all given one folder would each replace the one before. */
static h2p_status check_for_sibling(const h2p_run *run, h2p_error *error) {
    if (run->job.shard.count == 0) {
        return H2P_OK;
    }
    json_auto_t *earlier = h2p_load_json(h2p_join(run->folder.path, H2P_RESULTS_FILE).text);
    const json_t *shard = json_object_get(earlier, "shard");
    if (json_equal(json_object_get(earlier, "fingerprint"),
                   json_object_get(run->outcome.results, "fingerprint")) &&
        h2p_json_get(shard, "count") == (double)run->job.shard.count &&
        h2p_json_get(shard, "number") != (double)run->job.shard.number) {
        return H2P_REFUSE(error,
                          "%s holds shard %.0f of this batch, which shard %zu would replace. Give "
                          "each shard its own folder with --out.",
                          run->folder.path, h2p_json_get(shard, "number"), run->job.shard.number);
    }
    return H2P_OK;
}

static h2p_status resume_region(void *context, size_t place, h2p_error *error) {
    batch_run *running = context;
    H2P_TRY(h2p_region_resume(&running->batch, place, error));
    running->done += running->batch.store->regions[place].abridged != NULL;
    return H2P_OK;
}

static h2p_status resume(h2p_run *run, batch_run *running, const char *fingerprint,
                         h2p_error *error) {
    h2p_shard shard = run->job.shard;
    char label[64];
    h2p_format(label, sizeof label, "%s-%zu-of-%zu", fingerprint, shard.number, shard.count);
    h2p_folder_resume(&run->folder, label);
    H2P_TRY(h2p_parallel_for(&run->job.settings.workers, NULL, running->count, resume_region,
                             running, error));
    if (running->done > 0) {
        h2p_warn(&run->remarks, "Resumed an interrupted run, which had done %zu of %zu regions.",
                 (size_t)running->done, running->count);
    }
    return H2P_OK;
}

h2p_status h2p_run_batch(h2p_run *run, const h2p_inputs *inputs, h2p_error *error) {
    const h2p_job *job = &run->job;
    h2p_fingerprint fingerprint;
    H2P_TRY(h2p_fingerprint_of(job, &fingerprint, error));
    H2P_TRY(describe_batch(run, inputs, fingerprint.text));

    batch_run running = {
        .batch = {.job = job, .inputs = inputs, .folder = &run->folder, .store = &run->regions},
        .count = h2p_shard_size(job->shard, h2p_boundary_file_count(inputs->boundary))};
    H2P_TRY(h2p_region_store_make(&run->regions, run->outcome.results, running.count));
    if (run->folder.path) {
        H2P_TRY(check_for_sibling(run, error));
        H2P_TRY(resume(run, &running, fingerprint.text, error));
    }
    if (!h2p_request_value(job->request, "vehicles-field")) {
        H2P_TRY(add_up_demand(&running.batch, error));
    }
    running.resumed = running.done;
    H2P_TRY(h2p_begin_study(&job->settings.workers));
    h2p_announce_stage(&job->settings.workers, 1);
    H2P_TRY(
        h2p_parallel_for(&job->settings.workers, NULL, running.count, run_region, &running, error));
    return h2p_deliver_regions(run, error);
}
