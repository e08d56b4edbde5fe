/* figures/map.svg. */
#include "base/memory.h"
#include "base/units.h"
#include "report/map/backdrop.h"
#include "report/map/labels.h"

enum {
    TOP = 42,
    WIDEST = H2P_SVG_WIDTH - 4 * H2P_SVG_MARGIN,
    TALLEST = 560,
    STEPS_A_PIXEL = 5,
    MOST_CATCHMENTS = 5000,
    MOST_STATIONS = 10000,
    MOST_OUTLINE_BYTES = 400000,
    MOST_BACKDROP_BYTES = 120000,
    MOST_DOTS = 1200,
    MOST_NAMED_STATIONS = 60
};

#define ROAD_COLOUR "#5f656b"
#define DEMAND_COLOUR "#6b4e9b"
#define DISTRICT_COLOUR "#6f6a62"

typedef struct {
    const h2p_map_data *map_data;
    h2p_simplifier simplifier;
    h2p_shaded shaded;
    h2p_point corner; /* of the map's bounds, in pixels */
    double bottom;
    h2p_text body;
    bool has_roads;
    bool has_dots;
} map;

static void map_clear(map *drawing) {
    h2p_simplifier_close(&drawing->simplifier);
    h2p_shaded_clear(&drawing->shaded);
    h2p_text_clear(&drawing->body);
}

static h2p_status fit_map_data(map *drawing) {
    h2p_point size = h2p_minus(drawing->map_data->bounds.high, drawing->map_data->bounds.low);
    double metres_a_pixel = h2p_max(size.x / WIDEST, size.y / TALLEST);
    drawing->corner = (h2p_point){rint((H2P_SVG_WIDTH - size.x / metres_a_pixel) / 2), TOP};
    drawing->bottom = TOP + size.y / metres_a_pixel;
    return h2p_simplifier_open(&drawing->simplifier, drawing->map_data->bounds,
                               metres_a_pixel / STEPS_A_PIXEL);
}

static h2p_point pixel_of(const map *drawing, h2p_point point) {
    return h2p_plus(drawing->corner, h2p_scaled(h2p_simplify_point(&drawing->simplifier, point),
                                                1.0 / STEPS_A_PIXEL));
}

/* The dots together cover a fixed share of the land. */
static h2p_status draw_demand(map *drawing) {
    const double covered = 0.07;
    const double widest_px = 7;
    H2P_AUTO(h2p_sample_clear) h2p_sample dots = {0};
    H2P_TRY(h2p_demand_dots(drawing->map_data, MOST_DOTS, &dots));
    drawing->has_dots = dots.count > 0;
    for (size_t i = 0; i < dots.count; i++) {
        double area_m2 =
            covered * dots.points[i].weight * drawing->map_data->report->boundary->region.area_m2;
        h2p_point at = h2p_simplify_point(&drawing->simplifier, dots.points[i].at);
        h2p_text_add(
            &drawing->body, "%s<circle cx=\"%.0f\" cy=\"%.0f\" r=\"%.1f\"/>%s",
            i == 0 ? "<g fill=\"" DEMAND_COLOUR "\" fill-opacity=\"0.4\" stroke=\"none\">" : "",
            at.x, at.y,
            fmin(widest_px * STEPS_A_PIXEL, sqrt(area_m2 / M_PI) / drawing->simplifier.step_m),
            i + 1 == dots.count ? "</g>\n" : "");
    }
    return H2P_OK;
}

static h2p_status draw_backdrop(map *drawing) {
    H2P_AUTO(h2p_text_clear) h2p_text path = {0};
    H2P_TRY(draw_demand(drawing));
    H2P_TRY(h2p_road_path(drawing->map_data, &drawing->simplifier, MOST_BACKDROP_BYTES, &path));
    drawing->has_roads = path.length > 0;
    if (drawing->has_roads) {
        h2p_text_add(&drawing->body,
                     "<path fill=\"none\" stroke=\"" ROAD_COLOUR
                     "\" stroke-width=\"2\" d=\"%s\"/>\n",
                     path.bytes);
    }
    double tolerance = 0;
    H2P_TRY(h2p_simplify_all(&drawing->simplifier, &drawing->map_data->districts.outlines,
                             MOST_BACKDROP_BYTES, &tolerance, &path));
    if (path.length > 0) {
        h2p_text_add(&drawing->body,
                     "<path fill=\"none\" stroke=\"" DISTRICT_COLOUR
                     "\" stroke-width=\"2.5\" d=\"%s\"/>\n",
                     path.bytes);
    }
    return H2P_OK;
}

/* White is lost between two pale catchments, but many blue edges would hide the stations. */
static const char *edge_colour(const map *drawing) {
    enum { MOST_BLUE_EDGED = 60 };
    const h2p_served_layout *served = drawing->map_data->leading_layout;
    return served && served->layout.count <= MOST_BLUE_EDGED ? H2P_BLUE : "#fff";
}

static h2p_status draw_shapes(map *drawing) {
    h2p_text *svg = &drawing->body;
    const h2p_shaded *shaded = &drawing->shaded;
    H2P_AUTO(h2p_text_clear) h2p_text outline = {0};
    double tolerance = 0;
    H2P_TRY(h2p_simplify_all(&drawing->simplifier, drawing->map_data->outline, MOST_OUTLINE_BYTES,
                             &tolerance, &outline));
    h2p_text_add(svg,
                 "<g transform=\"translate(%.0f %.0f) scale(%g)\" fill-rule=\"evenodd\" "
                 "stroke-linejoin=\"round\" stroke=\"%s\" stroke-width=\"3\">\n",
                 drawing->corner.x, drawing->corner.y, 1.0 / STEPS_A_PIXEL, edge_colour(drawing));
    if (!shaded->shapes) {
        h2p_text_add(svg, "<path fill=\"#f4f4f0\" d=\"%s\"/>\n", h2p_text_string(&outline));
    }
    for (size_t first = 0, end = 0; shaded->shapes && first < shaded->shapes->ring_count;
         first = end) {
        end = h2p_polygons_owner_end(shaded->shapes, first);
        size_t shade =
            h2p_shade_of(shaded->shades, shaded->values[shaded->shapes->rings[first].owner]);
        h2p_text_add(svg, "<path fill=\"%s\" d=\"", h2p_shade_colour(shaded->shades, shade));
        H2P_TRY(
            h2p_simplify_rings(&drawing->simplifier, shaded->shapes, first, end, tolerance, svg));
        h2p_text_add(svg, "\"/>\n");
    }
    H2P_TRY(draw_backdrop(drawing));
    h2p_text_add(svg, "<path fill=\"none\" stroke=\"#444\" stroke-width=\"%d\" d=\"%s\"/>\n</g>\n",
                 drawing->map_data->summaries ? 2 : 4, h2p_text_string(&outline));
    return H2P_OK;
}

static const h2p_look OVER_CAPACITY = {H2P_VERMILION, H2P_OPEN_CIRCLE, NULL};

static h2p_look look_of(const h2p_served_layout *served, h2p_station_type type, bool is_kept) {
    h2p_look look =
        served->shows_types ? h2p_station_look(type) : (h2p_look){H2P_BLUE, H2P_CIRCLE, NULL};
    return is_kept
               ? (h2p_look){served->shows_types ? look.colour : H2P_INK, H2P_TRIANGLE_MARK, NULL}
               : look;
}

static void draw_stations(map *drawing, const h2p_served_layout *served) {
    double area_px = drawing->map_data->report->boundary->region.area_m2 /
                     pow(drawing->simplifier.step_m * STEPS_A_PIXEL, 2);
    double spacing = sqrt(area_px / fmin((double)served->layout.count, MOST_STATIONS));
    double radius = fmax(served->layout.count > 1000 ? 1 : 2, fmin(4.5, spacing / 6.5));
    for (size_t i = 0; i < served->layout.count; i++) {
        h2p_station station = served->layout.stations[i];
        if (h2p_station_is_shown(served, i, MOST_STATIONS) &&
            h2p_box_distance_squared(drawing->map_data->bounds, station.at) == 0) {
            bool is_kept = station.origin == H2P_KEPT;
            h2p_svg_marker(&drawing->body, pixel_of(drawing, station.at),
                           is_kept ? radius * 1.2 : radius, look_of(served, station.type, is_kept));
            if (h2p_station_is_over_capacity(served, i)) {
                h2p_svg_marker(&drawing->body, pixel_of(drawing, station.at), radius * 1.4,
                               OVER_CAPACITY);
            }
        }
    }
}

/* Stations' names come first, and districts' take the room that is left. */
static h2p_status draw_names(map *drawing, const h2p_served_layout *served) {
    const double mark_px = 5;
    const h2p_map_data *map_data = drawing->map_data;
    size_t count = served && served->layout.count <= MOST_NAMED_STATIONS ? served->layout.count : 0;
    h2p_labels labels = {0};
    for (size_t i = 0; i < count; i++) {
        h2p_labels_avoid(&labels, h2p_box_reaching(pixel_of(drawing, served->layout.stations[i].at),
                                                   mark_px - 1));
    }
    for (size_t i = 0; i < count; i++) {
        h2p_station station = served->layout.stations[i];
        H2P_AUTO(h2p_text_clear) h2p_text name = {0};
        H2P_TRY(h2p_add_station_label(map_data->report, station, &name));
        if (name.length > 0 && h2p_box_distance_squared(map_data->bounds, station.at) == 0) {
            h2p_label_draw(&labels, &drawing->body, pixel_of(drawing, station.at), mark_px, "",
                           name.bytes);
        }
    }
    for (size_t i = 0; i < json_array_size(map_data->districts.names); i++) {
        h2p_label_draw(&labels, &drawing->body, pixel_of(drawing, map_data->districts.centres[i]),
                       0, "fill=\"#4a463f\" font-style=\"italic\"",
                       json_string_value(json_array_get(map_data->districts.names, i)));
    }
    return H2P_OK;
}

/* Returns the baseline of its last line. */
static double draw_station_key(map *drawing, const h2p_served_layout *served, double y) {
    h2p_point cursor = {H2P_SVG_MARGIN, y};
    h2p_counts counts[2] = {0};
    double over = 0;
    for (size_t i = 0; i < served->layout.count; i++) {
        h2p_station station = served->layout.stations[i];
        counts[station.origin == H2P_KEPT].of[served->shows_types ? station.type : H2P_HYDROGEN]++;
        over += h2p_station_is_over_capacity(served, i);
    }
    const char *const ages[] = {h2p_counts_total(counts[1]) > 0 ? "new " : "", "kept "};
    for (size_t kept = 0; kept < H2P_COUNT_OF(counts); kept++) {
        for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
            h2p_word noun = h2p_word_of("%s%s%sstation", ages[kept],
                                        served->shows_types ? h2p_station_type_name(type) : "",
                                        served->shows_types ? " " : "");
            if (counts[kept].of[type] > 0) {
                h2p_svg_key(&drawing->body, &cursor,
                            h2p_counted((double)counts[kept].of[type], noun.text).text,
                            look_of(served, type, kept), false, true);
            }
        }
    }
    if (over > 0) {
        h2p_svg_key(&drawing->body, &cursor,
                    h2p_word_of("%s over capacity", h2p_fixed(over, 0).text).text, OVER_CAPACITY,
                    false, true);
    }
    if (drawing->map_data->has_worst_spot) {
        h2p_look look = {H2P_VERMILION, H2P_CROSS, NULL};
        h2p_svg_marker(&drawing->body, pixel_of(drawing, drawing->map_data->worst_spot), 4.4, look);
        h2p_svg_key(&drawing->body, &cursor, "worst-served spot", look, false, true);
    }
    if (drawing->has_dots) {
        h2p_svg_key(&drawing->body, &cursor, "demand", (h2p_look){"#c4b8d7", H2P_CIRCLE, NULL},
                    false, true);
    }
    if (drawing->has_roads) {
        h2p_svg_key(&drawing->body, &cursor, "road", (h2p_look){.colour = ROAD_COLOUR}, true,
                    false);
    }
    return cursor.y;
}

static void draw_shade_key(map *drawing, double y) {
    enum { SWATCH = 50 };
    h2p_shades shades = drawing->shaded.shades;
    h2p_svg_text(&drawing->body, (h2p_point){H2P_SVG_MARGIN, y}, "", drawing->shaded.legend.text);
    for (size_t shade = 0; shade < shades.count; shade++) {
        double x = H2P_SVG_MARGIN + SWATCH * (double)shade;
        h2p_text_add(&drawing->body,
                     "<rect x=\"%.0f\" y=\"%.1f\" width=\"%d\" height=\"11\" fill=\"%s\" "
                     "stroke=\"#999\" stroke-width=\"0.5\"/>\n",
                     x, y + 7, SWATCH, h2p_shade_colour(shades, shade));
        if (shade + 1 < shades.count) {
            h2p_svg_text(&drawing->body, (h2p_point){x + SWATCH, y + 32},
                         "font-size=\"12\" text-anchor=\"middle\"",
                         h2p_shade_edge(shades, shade).text);
        }
    }
}

static void draw_scale_bar(map *drawing, double y) {
    const double shortest_px = 56;
    double metres_a_pixel = drawing->simplifier.step_m * STEPS_A_PIXEL;
    bool in_miles = h2p_wants_miles(drawing->map_data->report->results);
    double shortest_m = shortest_px * metres_a_pixel;
    double unit_m = in_miles                                     ? H2P_KM_PER_MILE * H2P_M_PER_KM
                    : h2p_round_step(shortest_m) >= H2P_M_PER_KM ? H2P_M_PER_KM
                                                                 : 1;
    double units = h2p_round_step(shortest_m / unit_m);
    double length = units * unit_m / metres_a_pixel;
    double left = H2P_SVG_WIDTH - H2P_SVG_MARGIN - length;
    h2p_text_add(
        &drawing->body,
        "<path class=\"scale-bar\" d=\"M%.1f %.1fv6h%.1fv-6\" fill=\"none\" stroke=\"" H2P_INK
        "\" stroke-width=\"1.4\"/>\n",
        left, y + 11, length);
    h2p_svg_text(&drawing->body, (h2p_point){left + length / 2, y + 32},
                 "font-size=\"12\" text-anchor=\"middle\"",
                 h2p_word_of("%s %s", h2p_plain(units).text,
                             in_miles     ? "mi"
                             : unit_m > 1 ? "km"
                                          : "m")
                     .text);
}

static h2p_word title_of(const h2p_map_data *map_data) {
    if (h2p_at(map_data->leading_row, "year")) {
        return h2p_word_of("The stations in %.0f", h2p_json_get(map_data->leading_row, "year"));
    }
    if (map_data->leading_row) {
        return h2p_word_of("The %s model when %s%% use hydrogen",
                           h2p_string_at(map_data->leading_row, "model"),
                           h2p_plain(100 * h2p_json_get(map_data->leading_row, "share")).text);
    }
    return map_data->summaries ? h2p_word_of("%s by region", map_data->region_legend.text)
                               : h2p_word_of("Stations and their catchments");
}

h2p_status h2p_map_figure(const h2p_map_data *map_data, h2p_text *svg) {
    const h2p_served_layout *served = map_data->leading_layout;
    if (!map_data->outline || (!served && !map_data->summaries)) {
        return H2P_OK;
    }
    H2P_AUTO(map_clear) map drawing = {.map_data = map_data};
    H2P_TRY(fit_map_data(&drawing));
    if (!served) {
        H2P_TRY(h2p_shade_regions(map_data, &drawing.shaded));
    } else if (served->layout.count <= MOST_CATCHMENTS) {
        H2P_TRY(h2p_shade_catchments(map_data, served, h2p_served_leading_fuel(served),
                                     &drawing.shaded));
    }
    H2P_TRY(draw_shapes(&drawing));
    double y = drawing.bottom + 26;
    draw_shade_key(&drawing, y);
    draw_scale_bar(&drawing, y);
    y += 32;
    if (served) {
        draw_stations(&drawing, served);
        y = draw_station_key(&drawing, served, y + 24);
    }
    H2P_TRY(draw_names(&drawing, served));
    if (served && served->layout.count > MOST_CATCHMENTS) {
        y = h2p_svg_note(&drawing.body, y,
                         served->layout.count > MOST_STATIONS
                             ? "A random sample of the stations is drawn, without catchments."
                             : "The catchments are too small to draw.");
    }
    return h2p_svg_finish(svg, title_of(map_data).text, y + H2P_SVG_MARGIN, &drawing.body);
}
