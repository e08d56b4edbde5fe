#include "report/page/page.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "report/page/assets.h"
#include "report/text/printable.h"

enum { MOST_ROWS = 2000, MOST_WARNINGS = 100, WARNINGS_IN_VIEW = 4, MOST_FALLBACK_BYTES = 300000 };

typedef struct {
    const h2p_map_data *map_data;
    const h2p_presenter *presenter;
    const json_t *results;
    const h2p_text *charts;
    const h2p_text *map_figure;
    h2p_text *html;
} page;

static h2p_document document_of(const page *out) {
    return (h2p_document){.text = out->html, .is_html = true, .most_rows = MOST_ROWS};
}

static h2p_status add_title(const page *out) {
    h2p_add_markup(out->html, out->presenter->title);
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

void h2p_add_tile(h2p_text *html, const json_t *object, const char *path, h2p_word figure,
                  const char *label) {
    if (h2p_at(object, path)) {
        h2p_text_add(html, "<li><b>");
        h2p_add_markup(html, figure.text);
        h2p_text_add(html, "</b> %s</li>\n", label);
    }
}

static h2p_status add_tiles(const page *out) {
    if (out->presenter->tiles) {
        out->presenter->tiles(out->results, out->html);
    }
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
    return h2p_add_tables(out->presenter, document_of(out), out->results);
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
    H2P_TRY(add_listing(out, "Driving time", h2p_at(out->results, "time")));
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
    page out = {
        map_data, map_data->report->presenter, map_data->report->results, charts, map_figure, html};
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
