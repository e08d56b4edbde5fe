/* h2plan: how many refuelling stations a region should have, of which kinds, and where.

   A call that can fail returns a status, and on failure explains itself in `error`, which may be
   NULL. A handle that it was to make is then NULL. The _free functions accept NULL. Strings are
   UTF-8, and are copied where they are kept. The library never prints or exits. Threads may work
   at once on different handles. */
#ifndef H2PLAN_H
#define H2PLAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define H2P_API __attribute__((visibility("default")))

typedef enum {
    H2P_OK = 0,
    H2P_BAD_INPUT = 1, /* a file, an option or a parameter is at fault */
    H2P_NO_MEMORY = 2,
    H2P_WRITE_FAILED = 3,
    H2P_CANCELLED = 4,
    H2P_INTERNAL = 5 /* a fault in h2plan or in a library that it uses */
} h2p_status;

/* Why a call failed, in UTF-8: the file, the cause and the cure. */
typedef struct {
    char message[2048];
} h2p_error;

typedef struct {
    double x;
    double y;
} h2p_point;

/* Told of work done, by one thread at a time. Returns false to cancel. */
typedef bool (*h2p_progress_fn)(void *user, const char *stage, size_t done, size_t total);

/* As in "1.0.0". */
H2P_API const char *h2p_version(void);

/* Requests do whatever the h2plan program does, by the same names: see `man h2plan`. */

typedef struct h2p_request h2p_request;
typedef struct h2p_result h2p_result;

/* `command` is "simulate", "place" and so on. */
H2P_API h2p_status h2p_request_new(const char *command, h2p_request **request, h2p_error *error);
H2P_API void h2p_request_free(h2p_request *request);

/* What follows the command without an option's name: the boundary, or one shard for "merge". */
H2P_API h2p_status h2p_request_add_file(h2p_request *request, const char *path, h2p_error *error);

/* `option` has no leading dashes, and `value` is NULL if it takes none. Values are checked when the
   request is run. No file is written unless "out" is set. */
H2P_API h2p_status h2p_request_set(h2p_request *request, const char *option, const char *value,
                                   h2p_error *error);

/* `progress` may be called from any of the threads that do the work. */
H2P_API void h2p_request_on_progress(h2p_request *request, h2p_progress_fn progress, void *user);

/* Has the result hold the stations, whether or not files are written. It does not go with "by". */
H2P_API void h2p_request_want_stations(h2p_request *request);

H2P_API h2p_status h2p_request_run(const h2p_request *request, h2p_result **result,
                                   h2p_error *error);
H2P_API void h2p_result_free(h2p_result *result);

/* These strings last as long as the result. Past the last warning comes NULL. */
H2P_API const char *h2p_result_json(const h2p_result *result);
/* The answer and a summary, as the program prints them; every table with the option "verbose". */
H2P_API const char *h2p_result_table(const h2p_result *result);
H2P_API const char *h2p_result_warning(const h2p_result *result, size_t index);

/* One point of a stations.geojson. Later releases may add members at the end. */
typedef struct {
    const char *layout; /* the name of that file, which the JSON gives as `stations_file` */
    size_t id;
    h2p_point at;           /* WGS 84 longitude and latitude, or metres if the CRS is "local" */
    const char *type;       /* "gas", "hybrid", "hydrogen" or "untyped" */
    const char *properties; /* all of them, such as loads, years and its own fields, as JSON */
} h2p_result_station;

/* After h2p_request_want_stations: the stations of each layout in turn, and NULL past the last.
   They last as long as the result. */
H2P_API const h2p_result_station *h2p_result_station_at(const h2p_result *result, size_t index);

/* The model alone. */

typedef struct h2p_parameters h2p_parameters;

/* Starts with the paper's values. */
H2P_API h2p_status h2p_parameters_new(h2p_parameters **parameters, h2p_error *error);
H2P_API void h2p_parameters_free(h2p_parameters *parameters);

/* `key` is a numeric key of a scenario, such as "vehicles" or "area_km2". */
H2P_API h2p_status h2p_parameters_set(h2p_parameters *parameters, const char *key, double value,
                                      h2p_error *error);

/* Numbers of stations, not rounded, and their costs for a year. */
typedef struct {
    double gas;
    double hybrid;
    double hydrogen;
    double operating_cost;
    double travel_cost;
    double total_cost;
} h2p_optimum;

/* `model` is "separate", "separate-capped", "hybrid" or "hybrid-floored". `share`, from 0 to 1, is
   that of fuel-cell vehicles. */
H2P_API h2p_status h2p_model_solve(const h2p_parameters *parameters, const char *model,
                                   double share, h2p_optimum *optimum, h2p_error *error);

/* A city is a boundary that is read once, to be measured many times: by straight lines, with even
   demand. Points are WGS 84 longitude (x) and latitude (y), or metres if its CRS is "local". */

typedef struct h2p_city h2p_city;

/* `layer`, `where` and `crs` are as the options of those names, and may be NULL. */
H2P_API h2p_status h2p_city_read(const char *path, const char *layer, const char *where,
                                 const char *crs, h2p_city **city, h2p_error *error);
H2P_API void h2p_city_free(h2p_city *city);

H2P_API double h2p_city_area_km2(const h2p_city *city);

/* What was assumed or repaired in reading it. Past the last warning comes NULL. */
H2P_API const char *h2p_city_warning(const h2p_city *city, size_t index);

/* To the nearest station. */
typedef struct {
    double mean_km;
    double max_km;
    double kappa;
} h2p_nearness;

H2P_API h2p_status h2p_city_evaluate(h2p_city *city, const h2p_point *stations, size_t count,
                                     h2p_nearness *nearness, h2p_error *error);

/* Fills `stations` with `count` points inside the city: the same ones as `h2plan place` gives with
   this `layout` ("hex", "optimal" and so on) and `seed`. */
H2P_API h2p_status h2p_city_place(h2p_city *city, const char *layout, uint64_t seed,
                                  h2p_point *stations, size_t count, h2p_error *error);

#ifdef __cplusplus
}
#endif

#endif
