#include "report/page/page.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "report/page/assets.h"
#include "report/tables.h"
#include "report/text/printable.h"

enum { MOST_ROWS = 2000, MOST_WARNINGS = 100, WARNINGS_IN_VIEW = 4, MOST_FALLBACK_BYTES = 300000 };

typedef struct {
    const h2p_map_data *map_data;
    const json_t *results;
    const h2p_text *charts;
    const h2p_text *map_figure;
    h2p_text *html;
} page;

static h2p_document document_of(const page *out) {
    return (h2p_document){.text = out->html, .is_html = true, .most_rows = MOST_ROWS};
}

static h2p_status add_title(const page *out) {
    static const char *const titles[H2P_RESULT_KINDS] = {
        [H2P_OF_MODEL] = "How many refuelling stations the model wants",
        [H2P_OF_SIMULATE] = "How many refuelling stations, and at what cost",
        [H2P_OF_KAPPA] = "How distance falls as stations are added",
        [H2P_OF_LAYOUT] = "How well the stations serve the region",
        [H2P_OF_MATRIX] = "Which sites to choose",
        [H2P_OF_INSPECT] = "What the file holds",
        [H2P_OF_REGIONS] = "Refuelling stations, region by region"};
    h2p_result_kind kind = h2p_result_kind_of(out->results);
    bool is_placed = kind == H2P_OF_LAYOUT && h2p_string_is(out->results, "command", "place");
    h2p_text_add(out->html, "%s", is_placed ? "Where to put the stations" : titles[kind]);
    return H2P_OK;
}

static h2p_status add_subject(const page *out) {
    const char *file = h2p_string_at(out->results, "inputs.boundary.file");
    file = file[0] != '\0' ? file : h2p_string_at(out->results, "inputs.matrix.file");
    const char *slash = strrchr(file, '/');
    h2p_add_markup(out->html, slash && slash[1] != '\0' ? slash + 1
                              : file[0] != '\0'         ? file
                                                        : "The scenario alone");
    if (h2p_at(out->results, "inputs.boundary.where")) {
        h2p_text_add(out->html, ", where ");
        h2p_add_markup(out->html, h2p_string_at(out->results, "inputs.boundary.where"));
    }
    return H2P_OK;
}

static void add_tile(const page *out, const json_t *object, const char *path, h2p_word figure,
                     const char *label) {
    if (h2p_at(object, path)) {
        h2p_text_add(out->html, "<li><b>");
        h2p_add_markup(out->html, figure.text);
        h2p_text_add(out->html, "</b> %s</li>\n", label);
    }
}

static void add_cost_tiles(const page *out) {
    const json_t *rows = h2p_at(out->results, "rows");
    const json_t *row = json_array_get(rows, h2p_leading_row(rows, H2P_LEADING_SHARE));
    const json_t *built = h2p_at(row, h2p_at(row, "simulated") ? "simulated" : "whole");
    add_tile(out, built, "stations", h2p_fixed(h2p_json_get(built, "stations"), 0),
             h2p_word_of("stations at a fuel-cell share of %s%%",
                         h2p_plain(100 * h2p_json_get(row, "share")).text)
                 .text);
    add_tile(out, built, "total_cost",
             h2p_money(h2p_json_get(built, "total_cost"), h2p_currency(out->results)),
             "a year, for stations and travel");
    add_tile(
        out, row, "difference.relative",
        h2p_word_of("%s%%", h2p_signed(100 * h2p_number_at(row, "difference.relative"), 2).text),
        "real cost against the formula's");
}

static h2p_status add_tiles(const page *out) {
    const json_t *results = out->results;
    add_cost_tiles(out);
    add_tile(out, results, "stations", h2p_fixed(h2p_json_get(results, "stations"), 0), "stations");
    bool by_road = h2p_at(results, "mean_road_distance_km") != NULL;
    const char *mean = by_road ? "mean_road_distance_km" : "mean_distance_km";
    add_tile(out, results, mean,
             h2p_word_of("%s km", h2p_significant(h2p_json_get(results, mean), 3).text),
             by_road ? "to the nearest by road, on average" : "to the nearest, on average");
    add_tile(
        out, results, "service.p90_km",
        h2p_word_of("%s km", h2p_significant(h2p_number_at(results, "service.p90_km"), 3).text),
        "or less, for nine trips in ten");
    add_tile(out, results, "verdict.kappa", h2p_fixed(h2p_number_at(results, "verdict.kappa"), 3),
             "is the measured κ");
    add_tile(out, results, "kappa_assumed", h2p_plain(h2p_json_get(results, "kappa_assumed")),
             "is what the model assumes");
    return H2P_OK;
}

static h2p_status add_answer(const page *out) {
    const char *conclusion = h2p_string_at(out->results, "conclusion");
    const char *stop = strstr(conclusion, ". ");
    H2P_AUTO(h2p_text_clear) h2p_text first_sentence = {0};
    h2p_text_add_bytes(&first_sentence, conclusion,
                       stop ? (size_t)(stop - conclusion) + 1 : strlen(conclusion));
    H2P_TRY(h2p_text_status(&first_sentence));
    h2p_text_add(out->html, "<strong>");
    h2p_add_markup(out->html, first_sentence.bytes);
    h2p_text_add(out->html, "</strong>");
    h2p_add_markup(out->html, conclusion + first_sentence.length);
    return H2P_OK;
}

static h2p_status add_warnings(const page *out) {
    const json_t *warnings = h2p_at(out->results, "warnings");
    size_t count = json_array_size(warnings);
    if (count == 0) {
        return H2P_OK;
    }
    h2p_text_add(out->html, "<details class=warnings%s><summary>%s</summary><ul>\n",
                 count <= WARNINGS_IN_VIEW ? " open" : "",
                 h2p_counted((double)count, "warning").text);
    for (size_t i = 0; i < count && i < MOST_WARNINGS; i++) {
        h2p_text_add(out->html, "<li>");
        h2p_add_markup(out->html, h2p_string_at(json_array_get(warnings, i), ""));
        h2p_text_add(out->html, "</li>\n");
    }
    h2p_text_add(out->html, "%s</ul></details>\n",
                 count > MOST_WARNINGS ? "<li>The rest are in results.json.</li>" : "");
    return H2P_OK;
}

static h2p_status add_map_figure(const page *out) {
    bool fits = out->map_figure->length > 0 && out->map_figure->length <= MOST_FALLBACK_BYTES;
    h2p_text_add(out->html, "%s",
                 fits ? out->map_figure->bytes : "<p>The map needs JavaScript.</p>");
    return H2P_OK;
}

static h2p_status hide_map_if_none(const page *out) {
    h2p_text_add(out->html, "%s", out->map_data->outline ? "" : "hidden");
    return H2P_OK;
}

static h2p_status add_charts(const page *out) {
    if (out->charts->length > 0) {
        h2p_text_add(out->html, "<h2>Charts</h2>\n<div class=charts>\n%s</div>",
                     out->charts->bytes);
    }
    return H2P_OK;
}

static h2p_status add_tables(const page *out) {
    return h2p_add_tables(document_of(out), out->results);
}

/* Whatever the object holds, under its own keys, which are the names that users set. */
static h2p_status add_listing(const page *out, const char *heading, json_t *object) {
    H2P_AUTO_FREE h2p_column *facts = H2P_NEW(h2p_column, json_object_size(object));
    H2P_NEED(facts);
    size_t count = 0;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        facts[count++] =
            (h2p_column){.title = json_object_iter_key(at), .path = json_object_iter_key(at)};
    }
    if (count > 0) {
        h2p_document document = document_of(out);
        h2p_document_heading(&document, "%s", heading);
        h2p_document_facts(&document, (h2p_columns){facts, count, NULL}, object);
    }
    return H2P_OK;
}

static h2p_status add_inputs(const page *out) {
    H2P_TRY(add_listing(out, "Files", h2p_at(out->results, "inputs")));
    H2P_TRY(add_listing(out, "The boundary as read", h2p_at(out->results, "boundary")));
    H2P_TRY(add_listing(out, "Roads", h2p_at(out->results, "roads")));
    H2P_TRY(add_listing(out, "Parameters", h2p_at(out->results, "parameters")));
    json_auto_t *run =
        json_pack("{sO*sO*sO*}", "seed", h2p_at(out->results, "seed"), "trials",
                  h2p_at(out->results, "trials"), "effort", h2p_at(out->results, "effort"));
    H2P_NEED(run);
    return add_listing(out, "Settings", run);
}

static h2p_status add_command(const page *out) {
    h2p_add_markup(out->html, h2p_string_at(out->results, "command_line"));
    return H2P_OK;
}

static h2p_status add_version(const page *out) {
    h2p_add_markup(out->html, h2p_string_at(out->results, "version"));
    return H2P_OK;
}

/* With no "<" left in it, nothing in the data can end its script element. */
static h2p_status add_data(const page *out) {
    json_auto_t *data = NULL;
    H2P_TRY(h2p_page_data(out->map_data, &data));
    H2P_AUTO_FREE char *dump = json_dumps(data, H2P_PAGE_JSON);
    H2P_NEED(dump);
    for (const char *rest = dump; *rest != '\0';) {
        size_t length = strcspn(rest, "<");
        h2p_text_add_bytes(out->html, rest, length);
        h2p_text_add(out->html, "%s", rest[length] == '<' ? "\\u003c" : "");
        rest += length + (rest[length] == '<');
    }
    return H2P_OK;
}

static h2p_status fill(const page *out, const char *name, size_t length) {
    static const struct {
        const char *name;
        h2p_status (*add)(const page *out);
        const char *asset;
    } slots[] = {
        {"title", add_title, NULL},
        {"subject", add_subject, NULL},
        {"tiles", add_tiles, NULL},
        {"answer", add_answer, NULL},
        {"warnings", add_warnings, NULL},
        {"map_hidden", hide_map_if_none, NULL},
        {"map_figure", add_map_figure, NULL},
        {"charts", add_charts, NULL},
        {"tables", add_tables, NULL},
        {"inputs", add_inputs, NULL},
        {"command", add_command, NULL},
        {"version", add_version, NULL},
        {"data", add_data, NULL},
        {"page_css", NULL, h2p_asset_page_css},
        {"page_js", NULL, h2p_asset_page_js},
        {"leaflet_css", NULL, h2p_asset_leaflet_css},
        {"leaflet_js", NULL, h2p_asset_leaflet_js},
    };
    for (size_t i = 0; i < H2P_COUNT_OF(slots); i++) {
        if (strlen(slots[i].name) != length || strncmp(slots[i].name, name, length) != 0) {
            continue;
        }
        if (slots[i].add) {
            return slots[i].add(out);
        }
        h2p_text_add(out->html, "%s", slots[i].asset);
        return H2P_OK;
    }
    return H2P_INTERNAL;
}

/* Only the template is searched for {{slots}}, never what fills them. */
h2p_status h2p_page_html(const h2p_map_data *map_data, const h2p_text *charts,
                         const h2p_text *map_figure, h2p_text *html) {
    page out = {map_data, map_data->report->results, charts, map_figure, html};
    const char *rest = h2p_asset_page_html;
    for (const char *slot = strstr(rest, "{{"); slot; slot = strstr(rest, "{{")) {
        h2p_text_add_bytes(html, rest, (size_t)(slot - rest));
        size_t length = strcspn(slot + 2, "}");
        H2P_TRY(fill(&out, slot + 2, length));
        rest = slot + length + strlen("{{}}");
    }
    h2p_text_add(html, "%s", rest);
    return h2p_text_status(html);
}
