#include "io/write/layout_files.h"

#include "base/text.h"

static void name_file(char *name, size_t size, const char *label, const char *contents) {
    if (label) {
        h2p_format(name, size, "layouts/%s_%s.geojson", label, contents);
    } else {
        h2p_format(name, size, "%s.geojson", contents);
    }
}

void h2p_name_layout_files(h2p_served_layout *served, const char *label) {
    name_file(served->stations_file, sizeof served->stations_file, label, "stations");
    name_file(served->catchments_file, sizeof served->catchments_file, label, "catchments");
}

h2p_status h2p_put_layout_files(const h2p_served_layout *served, json_t *results) {
    return h2p_json_merge(results, json_pack("{s:s, s:s}", "stations_file", served->stations_file,
                                             "catchments_file", served->catchments_file));
}
