/* stations.geojson, its style for QGIS, actions.csv, and the rows of results.csv. */
#include "commands/rollout/show.h"
#include "commands/rollout/study.h"

/* Row 0 is today, which is shown as the year before the plan. The row past the last is its end. */
static int year_of_row(const h2p_rollout_product *plan, size_t row) {
    const h2p_rollout_period *periods = plan->adoption.periods;
    if (row > plan->adoption.count) {
        return periods[row - 2].year + periods[row - 2].years;
    }
    return row == 0 ? periods[0].year - 1 : periods[row - 1].year;
}

static h2p_site_state state_at(const h2p_rollout_product *plan, size_t row, size_t site) {
    return plan->states[row * plan->sites.count + site];
}

/* The span of a site's rows from `first` up to `end`. A GIS takes the feature's own id as its key,
   and would otherwise take the site's, which repeats. */
static void begin_span(h2p_text *feature, const h2p_rollout_product *plan, size_t site,
                       size_t first, size_t end, size_t number) {
    const h2p_station *station = &plan->sites.stations[site];
    h2p_site_state state = state_at(plan, first, site);
    h2p_text_add(feature,
                 "%s\n{\"type\":\"Feature\",\"id\":%zu,\"properties\":{\"id\":%zu,\"type\":\"%s\","
                 "\"from_year\":%d,\"from_date\":\"%04d-01-01\",",
                 number > 1 ? "," : "", number, station->id, h2p_state_name(state),
                 year_of_row(plan, first), year_of_row(plan, first));
    /* QGIS hides a span that has no end date, so one that stays has the end of the plan. */
    h2p_text_add(feature, "\"to_year\":%s,\"to_date\":\"%04d-01-01\"",
                 end > plan->adoption.count ? "null"
                                            : h2p_word_of("%d", year_of_row(plan, end)).text,
                 year_of_row(plan, end));
    h2p_text_add(feature, ",\"action\":\"%s\",\"kept\":%s,\"outside\":%s",
                 first == 0 ? "today" : h2p_action_name(state_at(plan, first - 1, site), state),
                 station->origin == H2P_KEPT ? "true" : "false",
                 station->is_outside ? "true" : "false");
}

h2p_status h2p_write_spans(FILE *stream, const h2p_report *report, h2p_error *error) {
    const h2p_rollout_product *plan = report->product;
    size_t rows = 1 + plan->adoption.count;
    size_t written = 0;
    H2P_AUTO(h2p_text_clear) h2p_text feature = {0};
    fputs("{\"type\":\"FeatureCollection\",\"features\":[", stream);
    for (size_t site = 0; site < plan->sites.count; site++) {
        for (size_t first = 0, end = 0; first < rows; first = end) {
            while (end < rows && state_at(plan, end, site) == state_at(plan, first, site)) {
                end++;
            }
            if (state_at(plan, first, site) == H2P_SITE_EMPTY) {
                continue;
            }
            feature.length = 0;
            begin_span(&feature, plan, site, first, end, ++written);
            H2P_TRY(h2p_add_station_and_fields(&feature, &plan->sites.stations[site],
                                               &report->site_lists, report->boundary->frame,
                                               error));
            fprintf(stream, "%s}", h2p_text_string(&feature));
        }
    }
    fputs("\n]}\n", stream);
    return H2P_OK;
}

/* QGIS reads stations.qml when it opens stations.geojson. Its temporal mode 2 has a field for the
   start and one for the end. */
h2p_status h2p_write_span_style(FILE *stream, const h2p_report *report, h2p_error *error) {
    (void)report;
    (void)error;
    static const char *const shapes[H2P_STATION_TYPES] = {"circle", "diamond", "square"};
    fputs("<qgis version=\"3.22\" styleCategories=\"Symbology|Temporal\">\n"
          "<temporal enabled=\"1\" mode=\"2\" startField=\"from_date\" endField=\"to_date\" "
          "limitMode=\"0\"/>\n"
          "<renderer-v2 type=\"categorizedSymbol\" attr=\"type\">\n<categories>\n",
          stream);
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        fprintf(stream, "<category symbol=\"%d\" value=\"%s\" label=\"%s\" render=\"true\"/>\n",
                (int)type, h2p_station_type_name(type), h2p_station_type_name(type));
    }
    fputs("</categories>\n<symbols>\n", stream);
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        fprintf(stream,
                "<symbol type=\"marker\" name=\"%d\"><layer class=\"SimpleMarker\">"
                "<Option type=\"Map\"><Option name=\"name\" type=\"QString\" value=\"%s\"/>"
                "<Option name=\"color\" type=\"QString\" value=\"%s\"/>"
                "<Option name=\"outline_color\" type=\"QString\" value=\"#ffffff\"/>"
                "<Option name=\"size\" type=\"QString\" value=\"3\"/></Option></layer></symbol>\n",
                (int)type, shapes[type], h2p_station_look(type).colour);
    }
    fputs("</symbols>\n</renderer-v2>\n</qgis>\n", stream);
    return H2P_OK;
}

h2p_status h2p_write_actions(FILE *stream, const h2p_report *report, h2p_error *error) {
    (void)error;
    const h2p_rollout_product *plan = report->product;
    if (plan->actions.count == 0) {
        fprintf(stream, "year,id,site,%s,action,from,to,cost\n",
                h2p_frame_is_local(report->boundary->frame) ? "x,y" : "lon,lat");
        return H2P_OK;
    }
    json_auto_t *records = json_array();
    for (size_t i = 0; i < plan->actions.count; i++) {
        json_t *record = json_copy(json_array_get(h2p_at(report->results, "actions"), i));
        H2P_TRY(h2p_json_append(records, record));
        if (h2p_at(report->results, "futures") && !json_object_get(record, "shared")) {
            H2P_TRY(h2p_json_put(record, "shared", json_null()));
        }
        H2P_TRY(h2p_put_site_fields(record, &plan->sites.stations[plan->actions.items[i].site],
                                    &report->site_lists));
    }
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    H2P_TRY(h2p_csv_text(records, &text));
    fwrite(text.bytes, 1, text.length, stream);
    return H2P_OK;
}

static h2p_status put_coverage(json_t *record, const json_t *period, h2p_trip_words trips) {
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        const json_t *within =
            h2p_at(period, h2p_word_of("service.%s.within", h2p_fuel_name(fuel)).text);
        for (size_t i = 0; i < json_array_size(within); i++) {
            const json_t *entry = json_array_get(within, i);
            h2p_word name = h2p_word_of("service_%s_within_%.10g_%s", h2p_fuel_name(fuel),
                                        h2p_json_get(entry, trips.radius_key), trips.unit);
            H2P_TRY(h2p_json_put(record, name.text, json_incref(json_object_get(entry, "share"))));
        }
    }
    return H2P_OK;
}

h2p_status h2p_add_period_records(json_t *records, json_t *lead, const json_t *results) {
    const json_t *periods = h2p_at(h2p_plan_of(results), "periods");
    size_t first = json_array_size(records);
    H2P_TRY(h2p_csv_add_records(records, lead, periods));
    for (size_t t = 0; t < json_array_size(periods); t++) {
        json_t *record = json_array_get(records, first + t);
        /* A fuel that nobody uses has no service, which needs no column of its own. */
        json_object_del(record, "service_gas");
        json_object_del(record, "service_hydrogen");
        H2P_TRY(put_coverage(record, json_array_get(periods, t), h2p_trip_words_of(results)));
    }
    return H2P_OK;
}
