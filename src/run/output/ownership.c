#include "run/output/ownership.h"

#include <string.h>

#include "base/memory.h"

static bool is_input(const h2p_request *request, const char *path) {
    for (size_t i = 0; i < request->count; i++) {
        const h2p_argument *argument = &request->arguments[i];
        bool is_shard = request->command->files == H2P_SHARDS && h2p_is_folder(argument->value);
        h2p_path input =
            is_shard ? h2p_join(argument->value, H2P_RESULTS_FILE)
                     : h2p_join("", h2p_typed_path_of(argument->option, argument->value).path);
        if (h2p_argument_is_input(argument) && h2p_is_same_file(input.text, path)) {
            return true;
        }
    }
    return false;
}

static h2p_status check_name(const h2p_folder *folder, const char *name, h2p_error *error) {
    h2p_path path = h2p_join(folder->path, name);
    if (is_input(folder->request, path.text)) {
        return H2P_REFUSE(error,
                          "%s is an input, and the new results would replace it. Choose another "
                          "folder with --out.",
                          path.text);
    }
    if (!h2p_is_free_of_links(folder->path, name)) {
        return H2P_REFUSE(error,
                          "the way to %s leads through a link, and results are not written through "
                          "links. Move it, or choose another folder with --out.",
                          path.text);
    }
    if (h2p_exists(path.text) && !json_object_get(folder->earlier, name)) {
        return H2P_REFUSE(
            error,
            "%s is in the way of the results, and h2plan has no record of writing it. "
            "Move it, or choose another folder with --out.",
            path.text);
    }
    return H2P_OK;
}

h2p_status h2p_check_usual_names(const h2p_folder *folder, h2p_error *error) {
    const h2p_request *request = folder->request;
    const h2p_command *command = h2p_form_of(request);
    bool is_batch = command->files == H2P_SHARDS || h2p_request_value(request, "by");
    bool has_layout = command->writes_one_layout && !is_batch;
    const struct {
        const char *name;
        bool is_written;
    } usual[] = {{H2P_RESULTS_FILE, true},
                 {"results.csv", true},
                 {"report.html", true},
                 {H2P_REGIONS_FILE, is_batch},
                 {"stations.geojson", has_layout},
                 {"catchments.geojson", has_layout}};
    for (size_t i = 0; i < H2P_COUNT_OF(usual); i++) {
        H2P_TRY(usual[i].is_written ? check_name(folder, usual[i].name, error) : H2P_OK);
    }
    return H2P_OK;
}

static h2p_status sort_earlier_file(const h2p_folder *folder, const char *name,
                                    h2p_warnings *warnings, h2p_changes *changes) {
    h2p_path path = h2p_join(folder->path, name);
    if (!h2p_exists(path.text) || !h2p_is_free_of_links(folder->path, name)) {
        return H2P_OK;
    }
    if (is_input(folder->request, path.text)) {
        h2p_warn(warnings, "%s is from an earlier run, and stays because it is an input.",
                 path.text);
        /* This matches no digest, so a later run will set the file aside and not delete it. */
        return h2p_json_put(changes->manifest, name, json_string("input"));
    }
    bool is_unchanged = h2p_manifest_matches(folder->earlier, folder->path, name);
    return h2p_json_put(is_unchanged ? changes->outgoing : changes->edited, name, json_true());
}

h2p_status h2p_changes_find(const h2p_folder *folder, const h2p_workers *workers,
                            h2p_warnings *warnings, h2p_changes *changes, h2p_error *error) {
    *changes = (h2p_changes){json_object(), json_object(), json_object(), json_object()};
    json_t *incoming = changes->incoming;
    H2P_NEED(incoming && changes->outgoing && changes->edited && changes->manifest);
    H2P_TRY(h2p_manifest_add_files(incoming, h2p_folder_staged(folder, "").text, workers, error));
    H2P_NEED(json_object_update(changes->manifest, incoming) == 0);
    for (void *at = json_object_iter(incoming); at; at = json_object_iter_next(incoming, at)) {
        H2P_TRY(check_name(folder, json_object_iter_key(at), error));
    }
    json_t *earlier = folder->earlier;
    for (void *at = json_object_iter(earlier); at; at = json_object_iter_next(earlier, at)) {
        H2P_TRY(sort_earlier_file(folder, json_object_iter_key(at), warnings, changes));
    }
    return H2P_OK;
}

void h2p_changes_clear(h2p_changes *changes) {
    json_decref(changes->incoming);
    json_decref(changes->outgoing);
    json_decref(changes->edited);
    json_decref(changes->manifest);
    *changes = (h2p_changes){0};
}

static h2p_path unused_name_like(const char *path) {
    const char *ending = strrchr(path, '.');
    h2p_path unused;
    size_t number = 0;
    do {
        h2p_format(unused.text, sizeof unused.text, "%.*s.saved-%zu%s", (int)(ending - path), path,
                   ++number, ending);
    } while (h2p_exists(unused.text));
    return unused;
}

bool h2p_set_edited_aside(const h2p_folder *folder, const h2p_changes *changes,
                          h2p_warnings *warnings) {
    json_t *edited = changes->edited;
    for (void *at = json_object_iter(edited); at; at = json_object_iter_next(edited, at)) {
        h2p_path path = h2p_join(folder->path, json_object_iter_key(at));
        h2p_path saved = unused_name_like(path.text);
        if (rename(path.text, saved.text) != 0) {
            return false;
        }
        h2p_warn(warnings,
                 "%s was edited or used as an input after an earlier run, so it is kept as %s.",
                 path.text, saved.text);
    }
    return true;
}
