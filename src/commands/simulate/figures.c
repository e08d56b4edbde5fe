#include "commands/kappa/show.h"
#include "commands/simulate/show.h"

static h2p_status add_simulated_kappa_figure(const json_t *results, h2p_gallery *gallery) {
    H2P_AUTO(h2p_chart_clear)
    h2p_chart chart = h2p_kappa_chart("The measured κ of each layout",
                                      "Stations that sell the fuel, n", h2p_assumed_kappa(results));
    chart.x_from_zero = chart.x_is_whole = true;
    h2p_format(chart.note, sizeof chart.note,
               "One point for each fuel in each layout. Hybrid stations count for both fuels.");
    const json_t *rows = h2p_at(results, "rows");
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        h2p_chart_series(&chart, h2p_fuel_name(fuel),
                         h2p_station_look(h2p_type_selling_only(fuel)));
        for (size_t i = 0; i < json_array_size(rows); i += h2p_chart_stride(rows)) {
            const json_t *layout = h2p_at(json_array_get(rows, i), "simulated");
            h2p_chart_mark(
                &chart, h2p_json_get(layout, "hybrid") + h2p_json_get(layout, h2p_fuel_name(fuel)),
                h2p_json_get(layout, h2p_word_of("%s_kappa", h2p_fuel_name(fuel)).text));
        }
    }
    return h2p_gallery_add(gallery, "kappa", &chart);
}

h2p_status h2p_simulate_figures(const h2p_report *report, h2p_gallery *gallery) {
    H2P_TRY(h2p_cost_figures(report, gallery));
    return add_simulated_kappa_figure(report->results, gallery);
}
