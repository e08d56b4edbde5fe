#include "model/adoption.h"

h2p_adoption h2p_adoption_in(const h2p_adoption *table, const h2p_scenario *scenario) {
    h2p_adoption adoption = *table;
    adoption.periods[adoption.count - 1].years = (int)scenario->final_years;
    for (size_t i = 0; i < adoption.count && isnan(adoption.periods[i].vehicles); i++) {
        adoption.periods[i].vehicles = scenario->vehicles;
    }
    return adoption;
}
