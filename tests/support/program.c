#include "support/program.h"

#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *read_back(const char *name, h2p_text *text) {
    h2p_text_clear(text);
    FILE *stream = fopen(scratch_file(name).text, "rb");
    require(stream, "cannot read %s", name);
    char block[4096];
    size_t length = 0;
    while ((length = fread(block, 1, sizeof block, stream)) > 0) {
        h2p_text_add_bytes(text, block, length);
    }
    fclose(stream);
    return h2p_text_string(text);
}

static shell_result run_in_bash(const char *command) {
    static h2p_text out;
    static h2p_text err;
    static const char script[] = "cd \"$1\" && export PATH=\"$2:$PATH\" SOURCE=\"$3\" && "
                                 "bash -o pipefail -c \"$4\" </dev/null >.out 2>.err; exit";
    test_path folder = scratch_file("");
    const char *words[] = {
        "bash",  "-c", script, "test", folder.text, H2PLAN_BINARY_DIR, H2PLAN_SOURCE_DIR,
        command, NULL};
    pid_t child = 0;
    int status = 0;
    require(posix_spawnp(&child, "bash", NULL, NULL, (char *const *)words, environ) == 0 &&
                waitpid(child, &status, 0) == child && WIFEXITED(status),
            "cannot run: %s", command);
    return (shell_result){WEXITSTATUS(status), read_back(".out", &out), read_back(".err", &err)};
}

static shell_result run_formatted(bool must_succeed, const char *format, va_list arguments) {
    char command[8192];
    h2p_vformat(command, sizeof command, format, arguments);
    shell_result result = run_in_bash(command);
    require(!must_succeed || result.status == 0, "`%s` gave %d: %s%s", command, result.status,
            result.err, result.out);
    return result;
}

shell_result shell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    shell_result result = run_formatted(false, format, arguments);
    va_end(arguments);
    return result;
}

shell_result shell_ok(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    shell_result result = run_formatted(true, format, arguments);
    va_end(arguments);
    return result;
}

json_t *shell_json(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *printed = run_formatted(true, format, arguments).out;
    va_end(arguments);
    json_t *value = json_loads(printed, JSON_REJECT_DUPLICATES, NULL);
    require(value, "this is not JSON: %s", printed);
    return value;
}

void expect_refusal(const char *command, const char *words) {
    shell_result result = run_in_bash(command);
    require(result.status == 2 && result.out[0] == '\0' && strstr(result.err, words),
            "`%s` should be refused with \"%s\", but gave %d: %s", command, words, result.status,
            result.err);
}

json_t *value_at(const json_t *root, const char *path) {
    json_t *value = (json_t *)root;
    for (const char *at = path; *at; at += *at == '.') {
        size_t length = strcspn(at, ".");
        value = json_is_array(value) ? json_array_get(value, strtoul(at, NULL, 10))
                                     : json_object_getn(value, at, length);
        at += length;
    }
    require(value, "there is no %s", path);
    return value;
}

double number_at(const json_t *root, const char *path) {
    require(json_is_number(value_at(root, path)), "%s is not a number", path);
    return json_number_value(value_at(root, path));
}

const char *string_at(const json_t *root, const char *path) {
    require(json_is_string(value_at(root, path)), "%s is not a string", path);
    return json_string_value(value_at(root, path));
}

#define SQUARE(name, cars, left, right, top)                                                       \
    "{\"type\":\"Feature\",\"properties\":{\"name\":\"" name "\",\"cars\":" #cars "},"             \
    "\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[" #left ",0],[" #right ",0],[" #right   \
    "," #top "],[" #left "," #top "],[" #left ",0]]]}}"

void write_squares(void) {
    char content[1024];
    h2p_format(content, sizeof content,
               "{\"type\":\"FeatureCollection\",\"features\":[\n%s,\n%s,\n%s\n]}\n",
               SQUARE("a", 1000, 0, 1000, 1000), SQUARE("b", 500, 2000, 4000, 2000),
               SQUARE("c", 0, 5000, 8000, 3000));
    write_scratch_file("squares.geojson", content);
}
