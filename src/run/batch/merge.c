#include "run/batch/merge.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "report/text/results.h"
#include "run/batch/regions.h"
#include "run/results.h"

typedef struct {
    const char *given; /* as the user named it */
    char *folder;      /* NULL for JSON that was saved without its files */
    json_t *results;   /* its regions are held only while it is being gathered */
    json_t *map;
    h2p_shard shard;
    size_t all_regions;
} shard_file;

typedef struct {
    shard_file *items;
    size_t count;
} shard_files;

static void clear_shard_files(shard_files *files) {
    for (size_t i = 0; files->items && i < files->count; i++) {
        free(files->items[i].folder);
        json_decref(files->items[i].results);
    }
    free(files->items);
}

static h2p_status find_folder(shard_file *file) {
    const char *slash = strrchr(file->given, '/');
    const char *name = slash ? slash + 1 : file->given;
    if (h2p_is_folder(file->given)) {
        file->folder = strdup(file->given);
    } else if (strcmp(name, H2P_RESULTS_FILE) == 0) {
        file->folder = strndup(file->given, (size_t)(name - file->given));
    } else {
        return H2P_OK;
    }
    return file->folder ? H2P_OK : H2P_NO_MEMORY;
}

static bool has_named_regions(const json_t *regions, size_t count) {
    for (size_t i = 0; i < json_array_size(regions); i++) {
        if (!json_is_string(json_object_get(json_array_get(regions, i), "name"))) {
            return false;
        }
    }
    return json_array_size(regions) == count;
}

static h2p_status read_shard(shard_file *file, h2p_error *error) {
    h2p_path path =
        file->folder ? h2p_join(file->folder, H2P_RESULTS_FILE) : h2p_join("", file->given);
    if (!h2p_exists(path.text)) {
        return H2P_REFUSE(error, "%s does not exist. If that shard has not finished, run it again.",
                          path.text);
    }
    file->results = h2p_load_json(path.text);
    json_int_t number = 0;
    json_int_t count = 0;
    json_int_t all_regions = 0;
    const char *text = NULL;
    if (json_unpack(file->results, "{s{sI sI sI} ss ss ss}", "shard", "number", &number, "count",
                    &count, "all_regions", &all_regions, "command", &text, "command_line", &text,
                    "fingerprint", &text) != 0) {
        return H2P_REFUSE(
            error, "%s does not hold the whole results of a run with --by and --shard.", path.text);
    }
    if (h2p_json_get(file->results, "format_version") != H2P_FORMAT_VERSION) {
        return H2P_REFUSE(error, "%s is in another format; merge it with the h2plan that wrote it.",
                          path.text);
    }
    const h2p_command *command = h2p_command_named(h2p_string_at(file->results, "command"));
    if (!command || !command->study) {
        return H2P_REFUSE(error,
                          "%s is from a command that this h2plan cannot merge; merge it with the "
                          "h2plan that wrote it.",
                          path.text);
    }
    file->shard = (h2p_shard){(size_t)number, (size_t)count};
    file->all_regions = (size_t)all_regions;
    if (number < 1 || number > count || all_regions < 1 ||
        !has_named_regions(json_object_get(file->results, "regions"),
                           h2p_shard_size(file->shard, file->all_regions))) {
        return H2P_REFUSE(
            error, "%s does not hold the regions that it should; run that shard again.", path.text);
    }
    return H2P_OK;
}

static int by_number(const void *one, const void *other) {
    size_t first = ((const shard_file *)one)->shard.number;
    size_t second = ((const shard_file *)other)->shard.number;
    return (first > second) - (first < second);
}

static h2p_status check_same_batch(const shard_file *one, const shard_file *other,
                                   h2p_error *error) {
    if (!json_equal(json_object_get(one->results, "fingerprint"),
                    json_object_get(other->results, "fingerprint")) ||
        one->all_regions != other->all_regions) {
        return H2P_REFUSE(error,
                          "%s and %s are from different batches: their inputs, options or versions "
                          "of h2plan differ. The first ran `%s`, and the second `%s`.",
                          one->given, other->given,
                          json_string_value(json_object_get(one->results, "command_line")),
                          json_string_value(json_object_get(other->results, "command_line")));
    }
    if (one->shard.count != other->shard.count) {
        return H2P_REFUSE(
            error, "%s is one of %zu shards, but %s is one of %zu. Use one N in --shard I/N.",
            one->given, one->shard.count, other->given, other->shard.count);
    }
    if (one->shard.number == other->shard.number) {
        return H2P_REFUSE(error, "shard %zu/%zu is repeated: it is given as %s and as %s.",
                          one->shard.number, one->shard.count, one->given, other->given);
    }
    return H2P_OK;
}

/* The files are sorted, and of one batch. */
static h2p_status check_none_missing(const shard_files *files, h2p_error *error) {
    enum { MOST_NAMED = 20 };
    size_t count = files->items[0].shard.count;
    if (files->count == count) {
        return H2P_OK;
    }
    H2P_AUTO(h2p_text_clear) h2p_text missing = {0};
    size_t named = 0;
    for (size_t number = 1, at = 0; number <= count && named < MOST_NAMED; number++) {
        if (at < files->count && files->items[at].shard.number == number) {
            at++;
        } else {
            h2p_text_add(&missing, "%s%zu/%zu", named++ ? ", " : "", number, count);
        }
    }
    return H2P_REFUSE(error, "missing shards: %s%s. Run them, and give merge all %zu.",
                      h2p_text_string(&missing), named < count - files->count ? " and more" : "",
                      count);
}

static h2p_status read_shards(const h2p_request *request, shard_files *files, h2p_error *error) {
    files->count = h2p_request_count(request, "");
    files->items = H2P_NEW(shard_file, files->count);
    H2P_NEED(files->items);
    for (size_t i = 0; i < files->count; i++) {
        files->items[i].given = h2p_request_value_at(request, "", i);
        H2P_TRY(find_folder(&files->items[i]));
        H2P_TRY(read_shard(&files->items[i], error));
        json_array_clear(json_object_get(files->items[i].results, "regions"));
    }
    qsort(files->items, files->count, sizeof *files->items, by_number);
    for (size_t i = 1; i < files->count; i++) {
        H2P_TRY(check_same_batch(&files->items[i - 1], &files->items[i], error));
    }
    return check_none_missing(files, error);
}

static h2p_status copy_from(FILE *stream, const void *path, h2p_error *error) {
    FILE *source = h2p_open_ordinary(path);
    char block[16384];
    size_t length = 0;
    while (source && (length = fread(block, 1, sizeof block, source)) > 0) {
        fwrite(block, 1, length, stream);
    }
    h2p_status status = source && !ferror(source)
                            ? H2P_OK
                            : H2P_REFUSE(error, "cannot read %s: %s. Run that shard again.",
                                         (const char *)path, h2p_system_reason(errno).text);
    if (source) {
        fclose(source);
    }
    return status;
}

typedef struct {
    const shard_file *from;
    const h2p_folder *to;
} transfer;

static h2p_status bring_file(const void *context, json_t *holder, const char *key,
                             h2p_error *error) {
    const transfer *files = context;
    if (!files->from->map) {
        return h2p_json_put(holder, key, json_null());
    }
    const char *name = json_string_value(json_object_get(holder, key));
    if (!h2p_is_result_name(name) || strncmp(name, "regions/", strlen("regions/")) != 0 ||
        !h2p_is_free_of_links(files->from->folder, name)) {
        return H2P_REFUSE(error, "%s names '%s', which is not a file that h2plan wrote there.",
                          files->from->given, name);
    }
    if (h2p_exists(h2p_folder_staged(files->to, name).text)) {
        return H2P_OK; /* rows may share a layout */
    }
    return h2p_folder_write(files->to, name, copy_from, h2p_join(files->from->folder, name).text,
                            error);
}

static h2p_status refuse_map(const shard_file *file, h2p_error *error) {
    return H2P_REFUSE(error,
                      "%s: its " H2P_REGIONS_FILE " is missing or has been changed. "
                      "Run that shard again.",
                      file->given);
}

static h2p_status bring_files(h2p_run *run, shard_file *file, h2p_error *error) {
    const json_t *regions = json_object_get(file->results, "regions");
    if (file->folder) {
        file->map = h2p_load_json(h2p_join(file->folder, H2P_REGIONS_FILE).text);
        if (!file->map ||
            json_array_size(json_object_get(file->map, "features")) != json_array_size(regions)) {
            return refuse_map(file, error);
        }
    } else {
        h2p_warn(&run->remarks, "Shards that are given as JSON alone bring no outlines or layouts; "
                                "give their output folders for those.");
    }
    transfer files = {file, &run->folder};
    for (size_t i = 0; i < json_array_size(regions); i++) {
        H2P_TRY(h2p_region_visit_files(json_array_get(regions, i), bring_file, &files, error));
    }
    return H2P_OK;
}

static h2p_status start_results(h2p_run *run, json_t *first) {
    json_t *results = run->outcome.results = json_copy(first);
    H2P_NEED(results);
    json_object_del(results, "shard");
    json_object_del(results, "conclusion");
    const json_t *warnings = json_object_get(results, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        const char *warning = json_string_value(json_array_get(warnings, i));
        h2p_warn(&run->outcome.warnings, "%s", warning ? warning : "");
    }
    const char *line = json_string_value(json_object_get(results, "command_line"));
    size_t length = strlen(line);
    for (const char *at = strstr(line, " --shard "); at; at = strstr(at + 1, " --shard ")) {
        length = (size_t)(at - line);
    }
    return h2p_json_put(results, "command_line", json_stringn(line, length));
}

static h2p_status store_region(h2p_run *run, const shard_file *file, size_t place,
                               h2p_error *error) {
    size_t index = h2p_shard_region(file->shard, place);
    const json_t *region = json_array_get(json_object_get(file->results, "regions"), place);
    const json_t *geometry =
        h2p_at(json_array_get(h2p_at(file->map, "features"), place), "geometry");
    if (geometry) {
        bool is_local =
            h2p_string_is(region, "boundary.projection", "none") ||
            strcasecmp(h2p_string_at(file->results, "inputs.boundary.crs"), "local") == 0;
        H2P_AUTO(h2p_written_shape_clear) h2p_written_shape outline = {0};
        h2p_status status = h2p_shape_as_written(geometry, is_local, &outline);
        H2P_TRY(status == H2P_BAD_INPUT ? refuse_map(file, error) : status);
        H2P_TRY(h2p_store_outline(&run->regions, index, &outline, error));
    }
    return h2p_store_results(&run->regions, index, region, NULL, error);
}

static void forget_contents(shard_file *file) {
    json_decref(file->results);
    json_decref(file->map);
}

/* The shard is read again, so that only one is in memory at a time. */
static h2p_status gather_shard(h2p_run *run, const shard_file *checked, h2p_error *error) {
    H2P_AUTO(forget_contents)
    shard_file file = {.given = checked->given, .folder = checked->folder};
    H2P_TRY(read_shard(&file, error));
    if (!json_equal(h2p_at(file.results, "shard"), h2p_at(checked->results, "shard")) ||
        !json_equal(h2p_at(file.results, "fingerprint"), h2p_at(checked->results, "fingerprint"))) {
        return H2P_REFUSE(error, "%s was replaced during the merge. Merge again.", file.given);
    }
    H2P_TRY(run->folder.path ? bring_files(run, &file, error) : H2P_OK);
    for (size_t place = 0; place < h2p_shard_size(file.shard, file.all_regions); place++) {
        H2P_TRY(store_region(run, &file, place, error));
    }
    return H2P_OK;
}

h2p_status h2p_run_merge(h2p_run *run, h2p_error *error) {
    H2P_AUTO(clear_shard_files) shard_files files = {0};
    H2P_TRY(read_shards(run->job.request, &files, error));
    H2P_TRY(start_results(run, files.items[0].results));
    H2P_TRY(h2p_region_store_make(&run->regions, run->outcome.results, files.items[0].all_regions));
    H2P_TRY(h2p_begin_study(&run->job.settings.workers));
    h2p_announce_stage(&run->job.settings.workers, 1);
    for (size_t i = 0; i < files.count; i++) {
        H2P_TRY(h2p_report_progress(&run->job.settings.workers, "Shards", i, files.count));
        H2P_TRY(gather_shard(run, &files.items[i], error));
    }
    return h2p_deliver_regions(run, error);
}
