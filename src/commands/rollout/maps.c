/* figures/years.svg: the stations of several periods, on small maps side by side. */
#include "commands/rollout/show.h"
#include "commands/rollout/study.h"
#include "report/map/simplify.h"

enum {
    MOST_MAPS = 6,
    TOP = 40,
    GUTTER = 10,
    TALLEST = 230,
    CAPTION = 24,
    STEPS_A_PIXEL = 4,
    MOST_OUTLINE_BYTES = 30000,
    MOST_STATIONS = 3000
};

static const h2p_look CLOSED = {H2P_GREY, H2P_CROSS, NULL};

typedef struct {
    const h2p_rollout_product *plan;
    h2p_simplifier simplifier;
    size_t columns;
    double cell;    /* the width of a column */
    h2p_point size; /* of one map, in pixels */
    double radius;
    h2p_text outline;
    h2p_text body;
} atlas;

static void atlas_clear(atlas *maps) {
    h2p_simplifier_close(&maps->simplifier);
    h2p_text_clear(&maps->outline);
    h2p_text_clear(&maps->body);
}

/* Closures first, and then gas, so that the few early hydrogen stations lie on top. */
static void draw_stations(atlas *maps, h2p_point corner, size_t row, size_t row_before) {
    const h2p_layout *sites = &maps->plan->sites;
    for (size_t i = 0; i < H2P_SITE_STATES * sites->count; i++) {
        size_t site = i % sites->count;
        h2p_site_state state = maps->plan->states[row * sites->count + site];
        h2p_site_state before = maps->plan->states[row_before * sites->count + site];
        if (state != i / sites->count || sites->stations[site].is_outside ||
            (state == H2P_SITE_EMPTY && before == H2P_SITE_EMPTY)) {
            continue;
        }
        h2p_point step = h2p_simplify_point(&maps->simplifier, sites->stations[site].at);
        h2p_point at = h2p_plus(corner, h2p_scaled(step, 1.0 / STEPS_A_PIXEL));
        if (state == H2P_SITE_EMPTY) {
            double arm = 0.7 * maps->radius;
            h2p_svg_line(&maps->body, (h2p_point){at.x - arm, at.y - arm},
                         (h2p_point){at.x + arm, at.y + arm}, CLOSED.colour);
            h2p_svg_line(&maps->body, (h2p_point){at.x - arm, at.y + arm},
                         (h2p_point){at.x + arm, at.y - arm}, CLOSED.colour);
        } else {
            h2p_svg_marker(&maps->body, at, maps->radius,
                           h2p_station_look(h2p_type_of_state(state)));
        }
    }
}

static void draw_map(atlas *maps, size_t place, size_t row, size_t row_before) {
    const h2p_rollout_period *period = &maps->plan->adoption.periods[row - 1];
    size_t line = place / maps->columns;
    double middle = H2P_SVG_MARGIN + maps->cell * ((double)(place % maps->columns) + 0.5);
    double top = TOP + (double)line * (CAPTION + maps->size.y + 8);
    h2p_point corner = {middle - maps->size.x / 2, top + CAPTION};
    h2p_svg_text(
        &maps->body, (h2p_point){middle, top + 15}, "text-anchor=\"middle\"",
        h2p_word_of("%d: %s%% hydrogen", period->year, h2p_plain(100 * period->share).text).text);
    h2p_text_add(&maps->body,
                 "<path transform=\"translate(%.1f %.1f) scale(%g)\" fill=\"#f4f4f0\" "
                 "fill-rule=\"evenodd\" stroke=\"#888\" stroke-width=\"2\" "
                 "stroke-linejoin=\"round\" d=\"%s\"/>\n",
                 corner.x, corner.y, 1.0 / STEPS_A_PIXEL, h2p_text_string(&maps->outline));
    draw_stations(maps, corner, row, row_before);
}

static h2p_status fit_region(atlas *maps, const h2p_region *region, double stations) {
    h2p_point size_m = h2p_minus(region->bounds.high, region->bounds.low);
    double metres_a_pixel = h2p_max(size_m.x / (maps->cell - GUTTER), size_m.y / TALLEST);
    maps->size = h2p_scaled(size_m, 1 / metres_a_pixel);
    maps->radius = fmax(1, fmin(4, sqrt(region->area_m2 / stations) / metres_a_pixel / 3.4));
    H2P_TRY(h2p_simplifier_open(&maps->simplifier, region->bounds, metres_a_pixel / STEPS_A_PIXEL));
    double tolerance = 0;
    return h2p_simplify_all(&maps->simplifier, &region->outline, MOST_OUTLINE_BYTES, &tolerance,
                            &maps->outline);
}

h2p_status h2p_rollout_maps(const h2p_report *report, h2p_gallery *gallery) {
    double stations = h2p_range_of(h2p_at(report->results, "periods"), "stations").high;
    if (!report->product || stations > MOST_STATIONS) {
        return H2P_OK;
    }
    H2P_AUTO(atlas_clear) atlas maps = {.plan = report->product};
    size_t periods = maps.plan->adoption.count;
    size_t count = periods < MOST_MAPS ? periods : MOST_MAPS;
    static const size_t columns_for[MOST_MAPS + 1] = {1, 1, 2, 3, 2, 3, 3};
    maps.columns = columns_for[count];
    maps.cell = (H2P_SVG_WIDTH - 2.0 * H2P_SVG_MARGIN) / (double)maps.columns;
    H2P_TRY(fit_region(&maps, &report->boundary->region, stations));
    for (size_t place = 0, row_before = 0; place < count; place++) {
        size_t row = 1 + (place > 0 ? place * (periods - 1) / (count - 1) : 0);
        draw_map(&maps, place, row, row_before);
        row_before = row;
    }
    double lines = ceil((double)count / (double)maps.columns);
    h2p_point cursor = {H2P_SVG_MARGIN, TOP + lines * (CAPTION + maps.size.y + 8) + 16};
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        h2p_svg_key(&maps.body, &cursor, h2p_station_type_name(type), h2p_station_look(type), false,
                    true);
    }
    h2p_svg_key(&maps.body, &cursor, "closed since the map before", CLOSED, false, true);
    H2P_AUTO(h2p_text_clear) h2p_text svg = {0};
    H2P_TRY(h2p_svg_finish(&svg, "Stations as more vehicles use hydrogen",
                           cursor.y + H2P_SVG_MARGIN, &maps.body));
    return h2p_gallery_add_svg(gallery, "years", &svg);
}
