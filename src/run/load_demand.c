#include "run/load_demand.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "run/demand_folder.h"
#include "run/output/files.h"

static const char *path_at(const json_t *paths, size_t index) {
    return json_string_value(json_array_get(paths, index));
}

static h2p_status list_files(const h2p_request *request, h2p_warnings *warnings, json_t *paths,
                             h2p_error *error) {
    for (size_t i = 0; i < h2p_request_count(request, "demand"); i++) {
        const char *path = h2p_request_value_at(request, "demand", i);
        H2P_TRY(h2p_list_demand_files(request, path, warnings, paths, error));
    }
    for (size_t i = 0; i < json_array_size(paths); i++) {
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (h2p_is_same_file(path_at(paths, i), path_at(paths, earlier))) {
                return H2P_REFUSE(error, "--demand names %s twice, which would count it twice.",
                                  path_at(paths, i));
            }
        }
    }
    return H2P_OK;
}

typedef struct {
    h2p_count_table table;
    bool *is_used; /* NULL without --counts */
} joined_counts;

static void counts_clear(joined_counts *counts) {
    h2p_count_table_clear(&counts->table);
    free(counts->is_used);
}

static h2p_status read_counts(const h2p_request *request, h2p_warnings *warnings,
                              joined_counts *counts, h2p_error *error) {
    h2p_source source = h2p_request_source(request, "counts-", 0);
    if (source.path) {
        H2P_TRY(h2p_count_table_read(&source, h2p_request_value(request, "weight"),
                                     h2p_request_value(request, "join"), warnings, &counts->table,
                                     error));
        counts->is_used = H2P_NEW(bool, counts->table.ids.row_count);
        H2P_NEED(counts->is_used);
    }
    return H2P_OK;
}

/* Of a hundred tables alike, the same is said only for the first few. */
static h2p_status pass_on_warnings(const h2p_warnings *own, const char *path, json_t *times_said,
                                   h2p_warnings *warnings) {
    enum { MOST_TIMES = 3 };
    H2P_NEED(!own->failed);
    for (size_t i = 0; i < own->count; i++) {
        const char *said = own->items[i];
        const char *gist = strncmp(said, path, strlen(path)) == 0 ? said + strlen(path) : said;
        json_int_t times = json_integer_value(json_object_get(times_said, gist)) + 1;
        H2P_NEED(json_object_set_new_nocheck(times_said, gist, json_integer(times)) == 0);
        if (times <= MOST_TIMES) {
            h2p_warn(warnings, "%s", said);
        } else {
            h2p_warn(warnings, "each further file of --demand%s%s", gist == said ? ": " : "", gist);
        }
    }
    return H2P_OK;
}

h2p_status h2p_demand_inputs_read(const h2p_request *request, const h2p_workers *workers,
                                  h2p_warnings *warnings, h2p_demand_inputs *inputs,
                                  h2p_error *error) {
    json_auto_t *paths = json_array();
    json_auto_t *times_said = json_object();
    H2P_TRY(list_files(request, warnings, paths, error));
    size_t count = json_array_size(paths);
    inputs->files = H2P_NEW(h2p_demand_file *, count);
    H2P_NEED(inputs->files);
    inputs->count = count;
    H2P_AUTO(counts_clear) joined_counts counts = {0};
    H2P_TRY(read_counts(request, warnings, &counts, error));
    for (size_t i = 0; i < count; i++) {
        h2p_source source = h2p_request_source(request, "demand-", 0);
        source.path = path_at(paths, i);
        H2P_TRY(h2p_report_progress(workers, "Reading demand", i, count));
        H2P_AUTO(h2p_warnings_clear) h2p_warnings own = {0};
        H2P_TRY(counts.is_used ? h2p_demand_file_join(&source, &counts.table, counts.is_used, &own,
                                                      &inputs->files[i], error)
                               : h2p_demand_file_read(&source, h2p_request_value(request, "weight"),
                                                      &own, &inputs->files[i], error));
        H2P_TRY(pass_on_warnings(&own, source.path, times_said, warnings));
    }
    if (counts.is_used) {
        h2p_warn_of_unused_counts(&counts.table, counts.is_used, warnings);
    }
    return h2p_demand_files_merge_repeats(inputs->files, count, warnings);
}

void h2p_demand_inputs_clear(h2p_demand_inputs *inputs) {
    for (size_t i = 0; i < inputs->count; i++) {
        h2p_demand_file_free(inputs->files[i]);
    }
    free(inputs->files);
    *inputs = (h2p_demand_inputs){0};
}

h2p_status h2p_load_demand(const h2p_demand_inputs *inputs, const h2p_boundary *boundary,
                           h2p_warnings *warnings, h2p_demand *demand, h2p_error *error) {
    if (inputs->count == 0) {
        return h2p_demand_uniform(demand, &boundary->region);
    }
    return h2p_demand_from_files(inputs->files, inputs->count, boundary, warnings, demand, error);
}

h2p_status h2p_describe_demand(const h2p_demand *demand, json_t *results) {
    if (demand->is_uniform) {
        return H2P_OK;
    }
    double effective_area_km2 = h2p_demand_effective_area_m2(demand) / H2P_M2_PER_KM2;
    return h2p_json_merge(
        results, json_pack("{so so sI so so}", "demand_in_region", h2p_json_number(demand->total),
                           "demand_outside_region", h2p_json_number(demand->outside),
                           "demand_missing_counts", (json_int_t)demand->missing_counts,
                           "demand_uncovered_share", h2p_json_number(demand->uncovered_share),
                           "effective_area_km2", h2p_json_number(effective_area_km2)));
}
