#include "support/testing.h"

#include "model/transition.h"

static void a_change_costs_its_cheapest_chain(void **state) {
    (void)state;
    h2p_change_costs costs = h2p_change_costs_default();
    h2p_change_table table = h2p_cheapest_changes(&costs, true);
    assert_near(table.cost[H2P_SITE_EMPTY][H2P_SITE_HYBRID], 500e6, 0);
    assert_near(table.cost[H2P_SITE_GAS][H2P_SITE_HYDROGEN], 410e6, 0);
    assert_near(table.cost[H2P_SITE_HYDROGEN][H2P_SITE_GAS], 70e6, 0);
    assert_near(table.cost[H2P_SITE_HYBRID][H2P_SITE_HYBRID], 0, 0);
    costs.add_hydrogen_cost = 600e6;
    table = h2p_cheapest_changes(&costs, true);
    assert_near(table.cost[H2P_SITE_GAS][H2P_SITE_HYBRID], 20e6 + 450e6 + 60e6, 0);
}

static void without_hybrids_no_chain_passes_through_one(void **state) {
    (void)state;
    h2p_change_costs costs = h2p_change_costs_default();
    h2p_change_table table = h2p_cheapest_changes(&costs, false);
    assert_near(table.cost[H2P_SITE_GAS][H2P_SITE_HYDROGEN], 470e6, 0);
    assert_true(isinf(table.cost[H2P_SITE_EMPTY][H2P_SITE_HYBRID]));
    assert_near(table.cost[H2P_SITE_HYBRID][H2P_SITE_HYBRID], 0, 0);
    assert_near(table.cost[H2P_SITE_HYBRID][H2P_SITE_GAS], 10e6, 0);
}

static void a_period_is_discounted_as_an_annuity(void **state) {
    (void)state;
    h2p_rollout_period period = {.year = 2030, .years = 20};
    h2p_discount discount = h2p_period_discount(&period, 2028, 0.25);
    assert_relative(discount.once, 0.64, 1e-14);
    assert_relative(discount.yearly, 0.64 * (1 - pow(0.8, 20)) / 0.2, 1e-14);
    assert_near(h2p_period_discount(&period, 2028, 0).yearly, 20, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_costs_its_cheapest_chain),
        cmocka_unit_test(without_hybrids_no_chain_passes_through_one),
        cmocka_unit_test(a_period_is_discounted_as_an_annuity),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
