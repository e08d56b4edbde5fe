/* What to tell someone who waits for a run. The clock is used for nothing else. */
#ifndef H2P_RUN_FORECAST_H
#define H2P_RUN_FORECAST_H

#include "base/parallel.h"
#include "report/text/words.h"
#include "request/request.h"

/* Begins the first part of a run, which gets its share by the size of the input files. */
h2p_status h2p_begin_reading(const h2p_request *request, const h2p_workers *workers);

/* The meter as it was last seen. Starts as all zeros. Times are in seconds from any one moment. */
typedef struct {
    h2p_meter meter;
    double part_began_s;
    double advanced_s;
} h2p_forecast;

void h2p_forecast_note(h2p_forecast *forecast, const h2p_meter *meter, double now_s);

typedef struct {
    double done;   /* of the whole run */
    double left_s; /* NaN if it is too early to say */
    bool is_least; /* it will take that long at least, and perhaps much longer */
} h2p_outlook;

h2p_outlook h2p_outlook_at(const h2p_forecast *forecast, double now_s);

/* "about 3 minutes left", or nothing. */
h2p_word h2p_time_left_word(h2p_outlook outlook);

/* A sentence for a run that will take minutes, or else nothing. */
h2p_word h2p_long_run_word(h2p_outlook outlook, double spent_s);

/* Adds sentences on how this request could be made shorter, if it could. */
void h2p_add_narrowing(h2p_text *text, const h2p_request *request);

#endif
