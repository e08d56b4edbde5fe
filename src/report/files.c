#include "base/memory.h"
#include "report/page/page.h"

static void gallery_clear(h2p_gallery *gallery) {
    h2p_text_clear(&gallery->charts);
}

static h2p_status write_figure(const h2p_gallery *gallery, const char *name, const h2p_text *svg) {
    if (svg->length == 0) {
        return H2P_OK;
    }
    return gallery->sink(gallery->context, h2p_word_of("figures/%s.svg", name).text, svg,
                         gallery->error);
}

h2p_status h2p_gallery_add_svg(h2p_gallery *gallery, const char *name, const h2p_text *svg) {
    if (svg->length > 0) {
        h2p_text_add(&gallery->charts, "<figure>%s</figure>\n", svg->bytes);
    }
    H2P_TRY(h2p_text_status(&gallery->charts));
    return write_figure(gallery, name, svg);
}

static void turn_into_miles(h2p_chart *chart) {
    h2p_point scale = {h2p_label_in_miles(chart->x_title.text),
                       h2p_label_in_miles(chart->y_title.text)};
    for (size_t i = 0; i < chart->count; i++) {
        h2p_datum *datum = &chart->data[i];
        datum->at = (h2p_point){scale.x * datum->at.x, scale.y * datum->at.y};
        datum->low *= scale.y;
        datum->high *= scale.y;
    }
}

h2p_status h2p_gallery_add(h2p_gallery *gallery, const char *name, h2p_chart *chart) {
    if (gallery->in_miles) {
        turn_into_miles(chart);
    }
    H2P_AUTO(h2p_text_clear) h2p_text svg = {0};
    H2P_TRY(h2p_chart_draw(chart, &svg));
    return h2p_gallery_add_svg(gallery, name, &svg);
}

h2p_status h2p_report_files(const h2p_report *report, h2p_file_sink sink, void *context,
                            h2p_error *error) {
    H2P_AUTO(gallery_clear)
    h2p_gallery gallery = {.sink = sink,
                           .context = context,
                           .error = error,
                           .in_miles = h2p_wants_miles(report->results)};
    if (report->presenter->figures) {
        H2P_TRY(report->presenter->figures(report, &gallery));
    }

    H2P_AUTO(h2p_map_data_clear) h2p_map_data map_data = {0};
    H2P_AUTO(h2p_text_clear) h2p_text map = {0};
    H2P_TRY(h2p_map_data_make(report, &map_data, error));
    H2P_TRY(h2p_map_figure(&map_data, &map));
    H2P_TRY(write_figure(&gallery, "map", &map));

    H2P_AUTO(h2p_text_clear) h2p_text html = {0};
    H2P_TRY(h2p_page_html(&map_data, &gallery.charts, &map, &html));
    return sink(context, "report.html", &html, error);
}
