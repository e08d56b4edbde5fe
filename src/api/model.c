#include <stdlib.h>
#include <strings.h>

#include "api/api.h"
#include "base/memory.h"
#include "model/model.h"
#include "request/choices.h"

struct h2p_parameters {
    h2p_scenario scenario;
};

h2p_status h2p_parameters_new(h2p_parameters **parameters, h2p_error *error) {
    H2P_USE_C_LOCALE();
    h2p_error inner = {""};
    *parameters = H2P_NEW(h2p_parameters, 1);
    if (*parameters) {
        (*parameters)->scenario = h2p_scenario_default();
    }
    return h2p_api_return(*parameters ? H2P_OK : H2P_NO_MEMORY, &inner, error);
}

void h2p_parameters_free(h2p_parameters *parameters) {
    free(parameters);
}

h2p_status h2p_parameters_set(h2p_parameters *parameters, const char *key, double value,
                              h2p_error *error) {
    H2P_USE_C_LOCALE();
    h2p_error inner = {""};
    if (strcasecmp(key, "currency") == 0) {
        return h2p_api_return(H2P_REFUSE(&inner, "currency is not a number."), &inner, error);
    }
    char number[32];
    h2p_format(number, sizeof number, "%.17g", value);
    h2p_status status = h2p_scenario_set(&parameters->scenario, key, number, &inner);
    return h2p_api_return(status, &inner, error);
}

static h2p_status solve(const h2p_scenario *scenario, const char *model, double share,
                        h2p_optimum *optimum, h2p_error *error) {
    size_t kind = 0;
    H2P_TRY(h2p_choice_find("model", h2p_model_choice, model, &kind, error));
    if (!(share >= 0 && share <= 1)) {
        return H2P_REFUSE(error, "%g is not a share from 0 to 1.", share);
    }
    h2p_solution best = h2p_solve_scenario(scenario, (h2p_model_kind)kind, share);
    *optimum = (h2p_optimum){
        best.stations[H2P_GAS], best.stations[H2P_HYBRID], best.stations[H2P_HYDROGEN],
        best.operating_cost,    best.travel_cost,          best.total_cost};
    return H2P_OK;
}

h2p_status h2p_model_solve(const h2p_parameters *parameters, const char *model, double share,
                           h2p_optimum *optimum, h2p_error *error) {
    H2P_USE_C_LOCALE();
    h2p_error inner = {""};
    return h2p_api_return(solve(&parameters->scenario, model, share, optimum, &inner), &inner,
                          error);
}
