#include "run/batch/fingerprint.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "base/memory.h"
#include "run/output/manifest.h"
#include "run/results.h"

static void add_word(uint64_t *digest, const char *word) {
    *digest = h2p_digest_bytes(*digest, word, strlen(word) + 1);
}

/* A shapefile's fields and CRS, for instance, lie in other files than the one that is named. */
static void add_companions(uint64_t *digest, const char *path) {
    static const char *const endings[] = {"shp", "shx", "dbf", "prj", "qpj", "cpg",     "csvt",
                                          "tfw", "wld", "xsd", "gfs", "hdr", "gpkg-wal"};
    const char *dot = strrchr(path, '.');
    int stem_length = (int)(dot && !strchr(dot, '/') ? (size_t)(dot - path) : strlen(path));
    h2p_path companion;
    for (size_t i = 0; i < H2P_COUNT_OF(endings); i++) {
        add_word(digest, endings[i]);
        h2p_format(companion.text, sizeof companion.text, "%.*s.%s", stem_length, path, endings[i]);
        if (h2p_digest_file(companion.text, digest)) {
            continue;
        }
        for (char *letter = strrchr(companion.text, '.'); letter && *letter; letter++) {
            *letter = (char)toupper((unsigned char)*letter);
        }
        h2p_digest_file(companion.text, digest);
    }
    h2p_format(companion.text, sizeof companion.text, "%s.aux.xml", path);
    h2p_digest_file(companion.text, digest);
}

/* Results may lie in a folder that is also an input, and are no part of it. */
static bool is_result(const char *name) {
    for (const char *part = name; part; part = strchr(part, '/')) {
        part += *part == '/';
        if (*part == '.' || h2p_is_result_name(part)) {
            return true;
        }
    }
    return false;
}

static h2p_status add_input(uint64_t *digest, const char *path, h2p_error *error) {
    if (!h2p_is_folder(path)) {
        if (!h2p_digest_file(path, digest)) {
            return H2P_REFUSE(error,
                              "%s: with --by, each input must be an ordinary file or folder, "
                              "so that it can be recognised later.",
                              path);
        }
        add_companions(digest, path);
        return H2P_OK;
    }
    json_auto_t *names = h2p_list_files(path);
    if (!names) {
        return H2P_REFUSE(error, "cannot list all that is in %s: %s", path,
                          h2p_system_reason(errno).text);
    }
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        if (!is_result(name)) {
            add_word(digest, name);
            h2p_digest_file(h2p_join(path, name).text, digest);
        }
    }
    return H2P_OK;
}

static bool is_covered(const h2p_option *option) {
    /* The scenario and its overrides count through the parameters that they give. */
    return !(option->traits & H2P_UNRECORDED) && strcmp(option->name, "shard") != 0 &&
           strcmp(option->name, "scenario") != 0 && strcmp(option->name, "set") != 0;
}

h2p_status h2p_fingerprint_of(const h2p_job *job, h2p_fingerprint *fingerprint, h2p_error *error) {
    const h2p_request *request = job->request;
    json_auto_t *scenario = h2p_scenario_json(&job->settings.scenario);
    H2P_AUTO(h2p_text_clear) h2p_text parameters = {0};
    H2P_TRY(h2p_add_json(&parameters, scenario, false));
    uint64_t digest = H2P_EMPTY_DIGEST;
    add_word(&digest, h2p_version());
    add_word(&digest, request->command->name);
    add_word(&digest, h2p_text_string(&parameters));
    H2P_TRY(add_input(&digest, h2p_request_value(request, ""), error));
    H2P_FOR_EACH_OPTION (option) {
        for (size_t i = 0; is_covered(option) && i < h2p_request_count(request, option->name);
             i++) {
            const char *value = h2p_request_value_at(request, option->name, i);
            add_word(&digest, option->name);
            if (option->traits & H2P_NAMES_INPUT) {
                h2p_typed_path file = h2p_typed_path_of(option, value);
                if (file.type != H2P_UNTYPED) {
                    add_word(&digest, h2p_station_type_name(file.type));
                }
                H2P_TRY(add_input(&digest, file.path, error));
            } else {
                add_word(&digest, value);
            }
        }
    }
    h2p_format(fingerprint->text, sizeof fingerprint->text, "%016" PRIx64, digest);
    return H2P_OK;
}
