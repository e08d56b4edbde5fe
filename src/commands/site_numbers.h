/* A number for each listed station, from one of its own fields: a cost, or a capacity. */
#ifndef H2P_COMMANDS_SITE_NUMBERS_H
#define H2P_COMMANDS_SITE_NUMBERS_H

#include "commands/study_area.h"

typedef struct {
    const char *option; /* that names the field, as in "cost-field" */
    const char *field;  /* NULL gives every station `otherwise` */
    double otherwise;   /* for a station without a value; NaN refuses such a station */
} h2p_site_field;

/* Fills `numbers`, by station. A value that is negative or no number is refused. `given`, unless it
   is NULL, is raised by the number of stations that have a value. */
h2p_status h2p_read_site_numbers(const h2p_study_area *area, const h2p_layout *layout,
                                 h2p_site_field field, double *numbers, size_t *given,
                                 h2p_error *error);

#endif
