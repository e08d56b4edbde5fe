/* The JSON that routing services answer with: OSRM, openrouteservice, Mapbox, GraphHopper and
   Valhalla give a list of rows, and ArcGIS an object of objects. */
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "io/read/matrix_parts.h"

/* Times come first, since every service gives them unless it is asked otherwise. */
static const char *const measures[] = {"durations", "times", "time", "distances", "distance"};

static const char *wanted_measure(const h2p_matrix_reader *reader) {
    const char *columns = reader->files->costs.columns;
    const char *last = columns ? strrchr(columns, ',') : NULL;
    return last ? last + 1 + strspn(last + 1, " ") : columns;
}

/* Of the measures that are `offered`, the one that the user named or else the first. */
static h2p_status choose_measure(const h2p_matrix_reader *reader, const json_t *offered,
                                 size_t *chosen, h2p_error *error) {
    const char *wanted = wanted_measure(reader);
    H2P_AUTO(h2p_text_clear) h2p_text list = {0};
    *chosen = wanted || json_array_size(offered) == 0 ? SIZE_MAX : 0;
    for (size_t i = 0; i < json_array_size(offered); i++) {
        const char *name = json_string_value(json_array_get(offered, i));
        h2p_text_add(&list, "%s%s", i ? " and " : "", H2P_VALUE(name ? name : ""));
        *chosen = wanted && name && strcasecmp(wanted, name) == 0 ? i : *chosen;
    }
    if (*chosen == SIZE_MAX) {
        return H2P_REFUSE(error, "%s has no %s. It has %s.", reader->label.text,
                          wanted ? H2P_VALUE(wanted) : "costs",
                          list.length ? h2p_text_string(&list) : "neither times nor distances");
    }
    if (!wanted && json_array_size(offered) > 1) {
        h2p_warn(reader->warnings,
                 "%s has %s. Costs are taken from the first; --matrix-columns names another.",
                 reader->label.text, h2p_text_string(&list));
    }
    return H2P_OK;
}

static h2p_status add_cost(h2p_matrix_reader *reader, size_t from, size_t to, const json_t *value,
                           h2p_error *error) {
    h2p_matrix *matrix = reader->matrix;
    double cost = json_is_number(value) ? json_number_value(value) : (double)NAN;
    if ((!json_is_number(value) && !json_is_null(value)) || cost < 0 ||
        (cost > H2P_LARGEST_COST && !h2p_means_no_route(cost))) {
        return H2P_REFUSE(error,
                          "%s: the cost from '%s' to '%s' must be a number from 0 to %g, or null "
                          "where there is no route.",
                          reader->label.text, H2P_VALUE(h2p_id_at(&matrix->origin_ids, from)),
                          H2P_VALUE(h2p_id_at(&matrix->destination_ids, to)), H2P_LARGEST_COST);
    }
    return h2p_matrix_add_cost(&matrix->origins[from], to, cost);
}

static const char *name_of(const json_t *places, size_t index) {
    const char *name = json_string_value(json_object_get(json_array_get(places, index), "name"));
    return name ? name : "";
}

/* A place's name is that of its street, so it serves as an id only if each has its own. */
static h2p_status are_named(const json_t *places, size_t count, bool *named) {
    json_auto_t *seen = json_object();
    for (size_t i = 0; i < count; i++) {
        H2P_AUTO(h2p_text_clear) h2p_text plain = {0};
        h2p_add_plain_id(&plain, name_of(places, i));
        H2P_TRY(h2p_json_put(seen, h2p_text_string(&plain), json_null()));
    }
    *named = json_object_size(seen) == count && !json_object_get(seen, "");
    return H2P_OK;
}

static h2p_status add_places(h2p_matrix_reader *reader, const json_t *places, size_t count,
                             bool are_origins) {
    bool named = false;
    H2P_TRY(are_named(places, count, &named));
    for (size_t i = 0, number = 0; i < count; i++) {
        char position[24];
        h2p_format(position, sizeof position, "%zu", i);
        const char *id = named ? name_of(places, i) : position;
        H2P_TRY(are_origins ? h2p_matrix_add_origin(reader, id, named ? position : "", &number)
                            : h2p_matrix_add_destination(reader->matrix, id, &number));
    }
    if (!named) {
        h2p_warn(reader->warnings, "%s has no ids, so its places are numbered in order, from 0.",
                 reader->label.text);
    }
    return H2P_OK;
}

/* Valhalla's cells are objects, in which `member` is the cost. */
static h2p_status read_rows(h2p_matrix_reader *reader, const json_t *reply, const json_t *rows,
                            const char *member, h2p_error *error) {
    size_t width = json_array_size(json_array_get(rows, 0));
    H2P_TRY(add_places(reader, json_object_get(reply, "sources"), json_array_size(rows), true));
    H2P_TRY(add_places(reader, json_object_get(reply, "destinations"), width, false));
    for (size_t from = 0; from < json_array_size(rows); from++) {
        const json_t *row = json_array_get(rows, from);
        if (json_array_size(row) != width || width == 0) {
            return H2P_REFUSE(error, "%s: row %zu must be a list with a cost for each destination.",
                              reader->label.text, from + 1);
        }
        for (size_t to = 0; to < width; to++) {
            const json_t *cell = json_array_get(row, to);
            H2P_TRY(
                add_cost(reader, from, to, member ? json_object_get(cell, member) : cell, error));
        }
    }
    return H2P_OK;
}

static h2p_status read_lists(h2p_matrix_reader *reader, const json_t *reply, h2p_error *error) {
    const json_t *nested = json_object_get(reply, "sources_to_targets");
    const json_t *first_cell = json_array_get(json_array_get(nested, 0), 0);
    const json_t *holder = first_cell ? first_cell : nested ? nested : reply;
    json_auto_t *offered = json_array();
    for (size_t i = 0; i < H2P_COUNT_OF(measures); i++) {
        const json_t *costs = json_object_get(holder, measures[i]);
        if (first_cell ? costs != NULL : json_is_array(costs)) {
            H2P_TRY(h2p_json_append(offered, json_string(measures[i])));
        }
    }
    size_t chosen = 0;
    H2P_TRY(choose_measure(reader, offered, &chosen, error));
    size_t estimates = json_array_size(json_object_get(reply, "fallback_speed_cells"));
    if (estimates > 0) {
        h2p_warn(reader->warnings, "%s: %zu of its costs are straight-line estimates, not routes.",
                 reader->label.text, estimates);
    }
    const char *measure = json_string_value(json_array_get(offered, chosen));
    return first_cell ? read_rows(reader, reply, nested, measure, error)
                      : read_rows(reader, reply, json_object_get(holder, measure), NULL, error);
}

static h2p_status read_sparse(h2p_matrix_reader *reader, json_t *origins, h2p_error *error) {
    size_t chosen = 0;
    H2P_TRY(choose_measure(reader, json_object_get(origins, "costAttributeNames"), &chosen, error));
    for (void *at = json_object_iter(origins); at; at = json_object_iter_next(origins, at)) {
        json_t *row = json_object_iter_value(at);
        size_t from = 0;
        if (json_is_object(row)) {
            H2P_TRY(h2p_matrix_add_origin(reader, json_object_iter_key(at), "", &from));
        }
        for (void *cell = json_object_iter(row); cell; cell = json_object_iter_next(row, cell)) {
            size_t to = 0;
            H2P_TRY(h2p_matrix_add_destination(reader->matrix, json_object_iter_key(cell), &to));
            H2P_TRY(add_cost(reader, from, to, json_array_get(json_object_iter_value(cell), chosen),
                             error));
        }
    }
    return H2P_OK;
}

/* What the service said in place of an answer, or NULL. */
static const char *failure_in(const json_t *reply) {
    const json_t *failure = json_object_get(reply, "error");
    const json_t *message = json_object_get(json_is_object(failure) ? failure : reply, "message");
    const char *code = json_string_value(json_object_get(reply, "code"));
    if (!failure && (!code || strcasecmp(code, "ok") == 0 || json_object_get(reply, "durations"))) {
        return NULL;
    }
    message = json_is_string(message) ? message : failure;
    return json_is_string(message) ? json_string_value(message) : code ? code : "an error";
}

/* Python writes NaN or Infinity, which JSON lacks, where a script has marked a missing route. */
static h2p_status make_strict(const char *json, h2p_text *strict) {
    size_t length = strlen(json);
    size_t copied = 0;
    bool is_quoted = false;
    for (size_t i = 0; i < length; i++) {
        const char *word = json[i] == 'N' ? "NaN" : json[i] == 'I' ? "Infinity" : NULL;
        if (word && !is_quoted && strncmp(json + i, word, strlen(word)) == 0) {
            h2p_text_add_bytes(strict, json + copied, i - copied);
            h2p_text_add(strict, "null");
            copied = i + strlen(word);
        }
        is_quoted ^= json[i] == '"';
        i += json[i] == '\\';
    }
    h2p_text_add_bytes(strict, json + copied, length - copied);
    return h2p_text_status(strict);
}

h2p_status h2p_matrix_read_reply(h2p_matrix_reader *reader, const char *json, bool *is_reply,
                                 h2p_error *error) {
    *is_reply = !strstr(json, "\"features\"") && !strstr(json, "\"Feature\"");
    if (!*is_reply) {
        return H2P_OK;
    }
    H2P_AUTO(h2p_text_clear) h2p_text strict = {0};
    H2P_TRY(make_strict(json, &strict));
    json_error_t problem;
    json_auto_t *reply = json_loads(h2p_text_string(&strict), JSON_DECODE_INT_AS_REAL, &problem);
    if (!reply) {
        return H2P_REFUSE(error, "%s, line %d: the JSON is cut off or mistyped (%s). Get it again.",
                          reader->label.text, problem.line, H2P_VALUE(problem.text));
    }
    if (failure_in(reply)) {
        return H2P_REFUSE(error, "%s holds no costs, since the routing service answered: %s",
                          reader->label.text, h2p_show(failure_in(reply), 300).text);
    }
    if (reader->files->weight_field && !reader->files->counts.path) {
        return H2P_REFUSE(error, "%s has no weights for --weight. Give their table as --counts.",
                          reader->label.text);
    }
    json_t *sparse = json_object_get(reply, "odCostMatrix");
    return sparse ? read_sparse(reader, sparse, error) : read_lists(reader, reply, error);
}
