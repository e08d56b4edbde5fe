#include "run/demand_folder.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "io/source/input.h"
#include "io/text/utf8.h"
#include "run/output/files.h"
#include "run/output/manifest.h"

static bool has_data_extension(const char *name) {
    static const char extensions[] = " csv tsv txt xlsx xls ods zip gz bz2 shp gpkg fgb geojson "
                                     "json parquet kml kmz gml tif tiff asc ";
    char wanted[16];
    h2p_format(wanted, sizeof wanted, " %s ", h2p_path_extension(name));
    return strcasestr(extensions, wanted) != NULL;
}

static bool is_data(const char *name) {
    static const char *const notes[] = {"readme",  "read_me", "metadata", "notes",
                                        "license", "licence", "codebook", "定義"};
    const char *base = h2p_path_base(name);
    for (size_t i = 0; i < H2P_COUNT_OF(notes); i++) {
        if (strcasestr(base, notes[i])) {
            return false;
        }
    }
    return has_data_extension(name) && name[0] != '.' && !strstr(name, "/.") && base[0] != '~' &&
           !strstr(name, "__MACOSX/") && !h2p_is_result_name(name);
}

/* The folder of an earlier run, or of this one. */
static bool is_among_results(const char *folder, const char *name) {
    for (const char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/')) {
        h2p_path results;
        h2p_format(results.text, sizeof results.text, "%s/%.*s/%s", folder, (int)(slash - name),
                   name, H2P_RESULTS_FILE);
        if (h2p_exists(results.text)) {
            return true;
        }
    }
    return false;
}

static bool is_another_input(const h2p_request *request, const char *path) {
    for (size_t i = 0; i < request->count; i++) {
        const h2p_argument *argument = &request->arguments[i];
        const char *after_type = strchr(argument->value, '=');
        if (h2p_argument_is_input(argument) &&
            (h2p_is_same_file(argument->value, path) ||
             (after_type && h2p_is_same_file(after_type + 1, path)))) {
            return true;
        }
    }
    return false;
}

h2p_status h2p_list_demand_files(const h2p_request *request, const char *path,
                                 h2p_warnings *warnings, json_t *paths, h2p_error *error) {
    enum { MOST_NAMED = 6 };
    if (!h2p_is_folder(path) || h2p_is_geodatabase(path)) {
        return h2p_json_append(paths, json_string_nocheck(path));
    }
    h2p_shown folder = h2p_show(path, sizeof folder);
    json_auto_t *names = h2p_list_files(path);
    if (!names) {
        return H2P_REFUSE(error, "cannot list all that is in %s: %s", folder.text,
                          h2p_system_reason(errno).text);
    }
    H2P_AUTO(h2p_text_clear) h2p_text list = {0};
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        h2p_path file = h2p_join(path, name);
        if (is_data(name) && !is_among_results(path, name) &&
            !is_another_input(request, file.text)) {
            H2P_TRY(h2p_json_append(paths, json_string_nocheck(file.text)));
            if (count++ < MOST_NAMED) {
                h2p_text_add(&list, "%s%s", count > 1 ? ", " : "", H2P_VALUE(name));
            }
        }
    }
    if (count == 0) {
        return H2P_REFUSE(error, "the folder %s holds no table, layer or raster for --demand",
                          folder.text);
    }
    h2p_warn(warnings,
             "%s is a folder, so the demand is the sum of its data files: %s%s (%zu in all)",
             folder.text, h2p_text_string(&list), count > MOST_NAMED ? " and more" : "", count);
    return H2P_OK;
}
