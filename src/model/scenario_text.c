/* Scenario files, through inih. It is fed cleaned lines, since its own settings are globals and its
   defaults take an indented line for a continued value and cut a long line in two. */
#include <ctype.h>
#include <ini.h>
#include <string.h>

#include "model/scenario.h"

enum { LONGEST_VALUE = 200 };

typedef struct {
    h2p_scenario scenario;
    const char *rest;
    size_t line;
    json_t *first_use; /* by key in lower case: [line, value] */
    size_t failed_line;
    h2p_status status;
    h2p_error cause;
} scenario_reader;

static size_t length_before_comment(const char *line, size_t length) {
    for (size_t i = 0; i < length; i++) {
        bool starts_word = i == 0 || line[i - 1] == ' ' || line[i - 1] == '\t';
        if (starts_word && (line[i] == '#' || line[i] == ';')) {
            return i;
        }
    }
    return length;
}

/* Copies the line with each run of blanks, no-break and ideographic spaces too, as one space. */
static bool copy_squeezed(const char *line, size_t length, char *buffer, size_t size) {
    static const char *const blanks[] = {" ", "\t", "\u00A0", "\u3000", "\uFEFF"};
    size_t used = 0;
    for (size_t i = 0; i < length && used + 1 < size;) {
        size_t blank_length = 0;
        for (size_t b = 0; b < sizeof blanks / sizeof *blanks; b++) {
            if (strncmp(line + i, blanks[b], strlen(blanks[b])) == 0) {
                blank_length = strlen(blanks[b]);
            }
        }
        if (blank_length == 0) {
            buffer[used++] = line[i++];
            continue;
        }
        if (used > 0 && buffer[used - 1] != ' ') {
            buffer[used++] = ' ';
        }
        i += blank_length;
    }
    size_t kept = length_before_comment(buffer, used);
    buffer[kept] = '\0';
    return kept + 1 < size;
}

static char *next_line(char *buffer, int size, void *context) {
    scenario_reader *reader = context;
    if (*reader->rest == '\0' || reader->status != H2P_OK) {
        return NULL;
    }
    const char *line = reader->rest;
    size_t length = strcspn(line, "\r\n");
    reader->rest += length;
    reader->rest += strncmp(reader->rest, "\r\n", 2) == 0 ? 2 : *reader->rest != '\0';
    reader->line++;
    if (!copy_squeezed(line, length, buffer, (size_t)size - 1)) {
        reader->failed_line = reader->line;
        reader->status =
            H2P_REFUSE(&reader->cause, "the line is too long. Start a comment with # or ;.");
        return NULL;
    }
    return buffer;
}

static h2p_status refuse_conflict(scenario_reader *reader, const char *key, const char *value) {
    char folded[LONGEST_VALUE];
    h2p_format(folded, sizeof folded, "%s", key);
    for (char *letter = folded; *letter; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    const json_t *first = json_object_get(reader->first_use, folded);
    if (!first) {
        return h2p_json_put(reader->first_use, folded,
                            json_pack("[I,s]", (json_int_t)reader->line, value));
    }
    if (strcmp(json_string_value(json_array_get(first, 1)), value) == 0) {
        return H2P_OK;
    }
    return H2P_REFUSE(&reader->cause, "%s has another value on line %lld. Keep one of the two.",
                      folded, json_integer_value(json_array_get(first, 0)));
}

static h2p_status refuse_both_units(scenario_reader *reader) {
    if (json_object_get(reader->first_use, "cost_per_km") &&
        json_object_get(reader->first_use, "cost_per_mile")) {
        return H2P_REFUSE(&reader->cause, "cost_per_km and cost_per_mile both give the cost of "
                                          "driving. Keep one of the two.");
    }
    return H2P_OK;
}

static int take_pair(void *context, const char *section, const char *key, const char *value) {
    (void)section; /* headings only arrange the file */
    scenario_reader *reader = context;
    char bare[LONGEST_VALUE];
    size_t length = strlen(value);
    bool is_quoted = length >= 2 && strchr("\"'", value[0]) && value[length - 1] == value[0];
    h2p_format(bare, sizeof bare, "%.*s", (int)length - 2 * is_quoted, value + is_quoted);

    reader->status = h2p_scenario_set(&reader->scenario, key, bare, &reader->cause);
    if (reader->status == H2P_OK) {
        reader->status = refuse_conflict(reader, key, bare);
    }
    if (reader->status == H2P_OK) {
        reader->status = refuse_both_units(reader);
    }
    if (reader->status != H2P_OK) {
        reader->failed_line = reader->line;
    }
    return 1;
}

h2p_status h2p_scenario_parse(h2p_scenario *scenario, const char *text, const char *file_name,
                              h2p_error *error) {
    json_auto_t *first_use = json_object();
    H2P_NEED(first_use);
    scenario_reader reader = {.scenario = *scenario, .rest = text, .first_use = first_use};
    int malformed_line = ini_parse_stream(next_line, &reader, take_pair, &reader);
    H2P_NEED(malformed_line >= 0 && reader.status != H2P_NO_MEMORY);
    if (malformed_line > 0) {
        return H2P_REFUSE(error,
                          "%s, line %d: expected KEY = VALUE, a [heading], or a comment that "
                          "starts with # or ;.",
                          file_name, malformed_line);
    }
    if (reader.status != H2P_OK) {
        return H2P_REFUSE(error, "%s, line %zu: %s", file_name, reader.failed_line,
                          reader.cause.message);
    }
    *scenario = reader.scenario;
    return H2P_OK;
}
