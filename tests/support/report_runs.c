#include "support/report_runs.h"

#include <stdio.h>

const char *run_on_town(const char *command, const char *const *options) {
    static char table[65536];
    test_path town = write_scratch_file(
        "town.geojson",
        "{\"type\":\"FeatureCollection\",\"features\":["
        "{\"type\":\"Feature\",\"properties\":{\"name\":\"" AWKWARD_NAME "\"},\"geometry\":"
        "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[4000,0],[4000,1e4],[0,1e4],[0,0]]]}},"
        "{\"type\":\"Feature\",\"properties\":{\"name\":\"east\"},\"geometry\":"
        "{\"type\":\"Polygon\",\"coordinates\":[[[4000,0],[1e4,0],[1e4,1e4],[4000,1e4],[4000,0]]]}}"
        "]}");
    h2p_request *request = NULL;
    h2p_result *result = NULL;
    assert_ok(h2p_request_new(command, &request, &test_error));
    assert_ok(h2p_request_add_file(request, town.text, &test_error));
    assert_ok(h2p_request_set(request, "crs", "local", &test_error));
    assert_ok(h2p_request_set(request, "out", scratch_file("out").text, &test_error));
    for (; *options; options += 2) {
        assert_ok(h2p_request_set(request, options[0], options[1], &test_error));
    }
    assert_ok(h2p_request_run(request, &result, &test_error));
    h2p_format(table, sizeof table, "%s", h2p_result_table(result));
    h2p_result_free(result);
    h2p_request_free(request);
    return table;
}

void read_whole_file(const char *path, h2p_text *content) {
    FILE *stream = fopen(path, "rb");
    require(stream, "cannot read %s", path);
    h2p_text_clear(content);
    char block[4096];
    for (size_t length = sizeof block; length == sizeof block;) {
        length = fread(block, 1, sizeof block, stream);
        h2p_text_add_bytes(content, block, length);
    }
    fclose(stream);
    assert_ok(h2p_text_status(content));
}

void read_output(const char *name, h2p_text *content) {
    char path[256];
    h2p_format(path, sizeof path, "out/%s", name);
    read_whole_file(scratch_file(path).text, content);
}
