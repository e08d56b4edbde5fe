#include "fuzzing.h"
#include "model/scenario.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = text_of(data, size);
    h2p_scenario scenario = h2p_scenario_default();
    h2p_error error = {{0}};
    if (succeeded(h2p_scenario_parse(&scenario, text, "fuzz.ini", &error), &error)) {
        PROMISE(scenario.area_km2 > 0 && isfinite(scenario.area_km2));
        PROMISE(scenario.kappa > 0 && isfinite(scenario.kappa));
        json_auto_t *written = h2p_scenario_json(&scenario);
        PROMISE(written);
    }
    free(text);
    return 0;
}
