#include "run/output/manifest.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "commands/command.h"

typedef struct {
    char text[17];
} digest_text;

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool is_product_name(const char *name) {
    for (size_t i = 0; h2p_command_at(i); i++) {
        const h2p_command *forms[] = {h2p_command_at(i), h2p_command_at(i)->matrix_form};
        for (size_t form = 0; form < H2P_COUNT_OF(forms) && forms[form]; form++) {
            for (const h2p_product_file *file = forms[form]->product_files; file->name; file++) {
                if (strcmp(file->name, name) == 0) {
                    return true;
                }
            }
        }
    }
    return false;
}

bool h2p_is_result_name(const char *name) {
    static const char *const at_top[] = {H2P_RESULTS_FILE,   "results.csv",
                                         "report.html",      H2P_REGIONS_FILE,
                                         "stations.geojson", "catchments.geojson"};
    for (size_t i = 0; i < H2P_COUNT_OF(at_top); i++) {
        if (strcmp(name, at_top[i]) == 0) {
            return true;
        }
    }
    const char *ending = strrchr(name, '.');
    if (!ending || strstr(name, "/.") || strstr(name, "//")) {
        return false;
    }
    if (is_product_name(starts_with(name, "regions/") ? strrchr(name, '/') + 1 : name)) {
        return true;
    }
    if (starts_with(name, "figures/")) {
        return strcmp(ending, ".svg") == 0;
    }
    return (starts_with(name, "layouts/") || starts_with(name, "regions/")) &&
           strcmp(ending, ".geojson") == 0;
}

json_t *h2p_manifest_load(const char *folder, const char *name) {
    json_t *manifest = h2p_load_json(h2p_join(folder, name).text);
    if (!json_is_object(manifest)) {
        json_decref(manifest);
        return json_object();
    }
    void *at = json_object_iter(manifest);
    while (at) {
        const char *file = json_object_iter_key(at);
        bool is_sound = json_is_string(json_object_iter_value(at)) && h2p_is_result_name(file) &&
                        h2p_is_free_of_links(folder, file);
        at = json_object_iter_next(manifest, at);
        if (!is_sound) {
            json_object_del(manifest, file);
        }
    }
    return manifest;
}

static bool digest_of(const char *folder, const char *name, digest_text *text) {
    uint64_t digest = H2P_EMPTY_DIGEST;
    bool was_read = h2p_digest_file(h2p_join(folder, name).text, &digest);
    int cause = errno;
    h2p_format(text->text, sizeof text->text, "%016" PRIx64, digest);
    errno = cause;
    return was_read;
}

typedef struct {
    const char *folder;
    const json_t *names;
    digest_text *digests;
} listing;

static h2p_status digest_one(void *context, size_t index, h2p_error *error) {
    const listing *files = context;
    const char *name = json_string_value(json_array_get(files->names, index));
    if (!h2p_is_result_name(name)) {
        return H2P_FAIL(error, H2P_INTERNAL, "%s is not the name of a result", name);
    }
    if (!digest_of(files->folder, name, &files->digests[index])) {
        return H2P_FAIL(error, H2P_WRITE_FAILED, "cannot read %s back: %s", name,
                        h2p_system_reason(errno).text);
    }
    return H2P_OK;
}

h2p_status h2p_manifest_add_files(json_t *manifest, const char *folder, const h2p_workers *workers,
                                  h2p_error *error) {
    json_auto_t *names = h2p_list_files(folder);
    H2P_AUTO_FREE digest_text *digests = H2P_NEW(digest_text, json_array_size(names));
    H2P_NEED(names && digests);
    listing files = {folder, names, digests};
    H2P_TRY(h2p_parallel_for(workers, NULL, json_array_size(names), digest_one, &files, error));
    for (size_t i = 0; i < json_array_size(names); i++) {
        H2P_TRY(h2p_json_put(manifest, json_string_value(json_array_get(names, i)),
                             json_string(digests[i].text)));
    }
    return H2P_OK;
}

bool h2p_manifest_matches(const json_t *manifest, const char *folder, const char *name) {
    const char *recorded = json_string_value(json_object_get(manifest, name));
    digest_text actual;
    return recorded && digest_of(folder, name, &actual) && strcmp(recorded, actual.text) == 0;
}
