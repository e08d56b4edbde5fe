#include "model/transition.h"

#include <math.h>

h2p_site_state h2p_state_of_type(h2p_station_type type) {
    static const h2p_site_state states[] = {[H2P_GAS] = H2P_SITE_GAS,
                                            [H2P_HYBRID] = H2P_SITE_HYBRID,
                                            [H2P_HYDROGEN] = H2P_SITE_HYDROGEN};
    return states[type];
}

h2p_station_type h2p_type_of_state(h2p_site_state state) {
    static const h2p_station_type types[] = {[H2P_SITE_GAS] = H2P_GAS,
                                             [H2P_SITE_HYDROGEN] = H2P_HYDROGEN,
                                             [H2P_SITE_HYBRID] = H2P_HYBRID};
    return types[state];
}

const char *h2p_state_name(h2p_site_state state) {
    return state == H2P_SITE_EMPTY ? "empty" : h2p_station_type_name(h2p_type_of_state(state));
}

h2p_change_costs h2p_change_costs_default(void) {
    return (h2p_change_costs){
        .gas_build_cost = 100e6,
        .hydrogen_build_cost = 450e6,
        .add_hydrogen_cost = 400e6,
        .add_gas_cost = 60e6,
        .remove_fuel_cost = 10e6,
        .close_cost = 20e6,
    };
}

h2p_change_table h2p_cheapest_changes(const h2p_change_costs *costs, bool allows_hybrids) {
    double add_hydrogen = allows_hybrids ? costs->add_hydrogen_cost : INFINITY;
    double add_gas = allows_hybrids ? costs->add_gas_cost : INFINITY;
    double remove = costs->remove_fuel_cost;
    h2p_change_table table = {{
        [H2P_SITE_EMPTY] = {0, costs->gas_build_cost, costs->hydrogen_build_cost, INFINITY},
        [H2P_SITE_GAS] = {costs->close_cost, 0, INFINITY, add_hydrogen},
        [H2P_SITE_HYDROGEN] = {costs->close_cost, INFINITY, 0, add_gas},
        [H2P_SITE_HYBRID] = {costs->close_cost, remove, remove, 0},
    }};
    for (size_t via = 0; via < H2P_SITE_STATES; via++) {
        for (size_t from = 0; from < H2P_SITE_STATES; from++) {
            for (size_t to = 0; to < H2P_SITE_STATES; to++) {
                double chained = table.cost[from][via] + table.cost[via][to];
                table.cost[from][to] = fmin(table.cost[from][to], chained);
            }
        }
    }
    return table;
}

h2p_discount h2p_period_discount(const h2p_rollout_period *period, int first_year,
                                 double discount_rate) {
    h2p_discount discount = {.once = pow(1 + discount_rate, first_year - period->year)};
    for (int year = 0; year < period->years; year++) {
        discount.yearly += discount.once * pow(1 + discount_rate, -year);
    }
    return discount;
}
