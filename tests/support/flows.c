#include "support/flows.h"

#include "geometry/point.h"
#include "solve/program/program.h"
#include "support/testing.h"

static h2p_point anywhere(h2p_random *random) {
    double x = 10 * h2p_random_unit(random);
    return (h2p_point){x, 10 * h2p_random_unit(random)};
}

double make_flow_costs(flow_town town, h2p_random *random, h2p_cost_table *costs) {
    H2P_AUTO_FREE h2p_point *sites = H2P_NEW(h2p_point, town.sites);
    H2P_AUTO_FREE h2p_offer *offers = H2P_NEW(h2p_offer, town.sites);
    require(sites && offers, "out of memory");
    for (size_t site = 0; site < town.sites; site++) {
        sites[site] = anywhere(random);
    }
    assert_ok(h2p_cost_table_make(costs, town.clients, town.sites));
    double total = 0;
    for (size_t i = 0; i < town.clients; i++) {
        h2p_point at = anywhere(random);
        double weight = 0.01 + 3 * h2p_random_unit(random);
        h2p_client client = {offers, 0, town.has_ties ? ceil(weight) : weight, FLOW_FALLBACK};
        for (uint32_t site = 0; site < town.sites; site++) {
            double cost = h2p_distance(at, sites[site]);
            if (site == i % town.sites || h2p_random_unit(random) >= town.missing) {
                offers[client.count++] = (h2p_offer){town.has_ties ? floor(cost) : cost, site};
            }
        }
        total += client.weight;
        assert_ok(h2p_cost_table_set_client(costs, i, client, town.sites, FLOW_FALLBACK));
    }
    assert_ok(h2p_cost_table_index(costs));
    return total;
}

double least_charge(const h2p_cost_table *costs, const uint8_t *is_open, const double *max_loads,
                    flow_charges charges) {
    H2P_AUTO(h2p_program_clear) h2p_program program = {0};
    H2P_AUTO(h2p_program_solution_clear) h2p_program_solution solution = {0};
    for (size_t site = 0; site < costs->site_count; site++) {
        h2p_program_add_row(&program, 0, is_open[site] ? max_loads[site] : 0);
    }
    h2p_program_add_row(&program, 0, INFINITY);
    for (const h2p_client *client = costs->clients; client < costs->clients + costs->client_count;
         client++) {
        size_t row = h2p_program_add_row(&program, client->weight, client->weight);
        for (uint32_t rank = 0; rank <= client->count; rank++) {
            h2p_offer offer = client->offers[rank];
            double charge =
                charges.per_cost * offer.cost + (offer.cost > charges.within ? charges.beyond : 0);
            h2p_column flow = {rank < client->count ? charge : charges.unserved, 0, INFINITY,
                               false};
            size_t column = h2p_program_add_column(&program, flow);
            h2p_program_put(&program, row, column, 1);
            h2p_program_put(&program, offer.site, column, 1);
        }
    }
    assert_ok(h2p_solve_linear(&program, 0, &solution));
    assert_int_equal(solution.outcome, H2P_PROGRAM_OPTIMAL);
    return solution.objective;
}

double least_longest_trip(const h2p_cost_table *costs, const uint8_t *is_open,
                          const double *max_loads) {
    double fails = -1;
    double holds = INFINITY;
    for (const h2p_client *client = costs->clients; client < costs->clients + costs->client_count;
         client++) {
        for (const h2p_offer *offer = client->offers; offer < client->offers + client->count;
             offer++) {
            if (is_open[offer->site] && offer->cost > fails && offer->cost < holds) {
                double left = least_charge(costs, is_open, max_loads, charges_beyond(offer->cost));
                *(left < 1e-7 ? &holds : &fails) = offer->cost;
            }
        }
    }
    return holds;
}
