/* How fast a car drives on a road: by its own speed, its speed limit or its class. */
#ifndef H2P_IO_READ_ROAD_SPEEDS_H
#define H2P_IO_READ_ROAD_SPEEDS_H

#include "base/text.h"
#include "io/read/road_rules.h"
#include "io/source/source.h"
#include "network/road_lines.h"

#define H2P_SLOWEST_KPH 0.1
#define H2P_FASTEST_KPH 300.0
enum { H2P_MOST_ROAD_CLASSES = 1000 };

typedef struct {
    h2p_tag_value class;
    double kph;
} h2p_class_speed;

/* The user's speeds by class. Starts as all zeros. */
typedef struct {
    const char *path;
    char class_column[128]; /* which may name the roads' field that holds the class */
    h2p_class_speed *items;
    size_t count;
    size_t capacity;
} h2p_speed_table;

/* The caller clears `table`, on failure too. */
h2p_status h2p_speed_table_read(const h2p_source *source, h2p_warnings *warnings,
                                h2p_speed_table *table, h2p_error *error);
void h2p_speed_table_clear(h2p_speed_table *table);
/* NULL if it does not list the class. */
const h2p_class_speed *h2p_speed_table_find(const h2p_speed_table *table, const char *class);

typedef struct {
    h2p_speed_table table; /* it overrules the built-in speed of each class that it lists */
    double limit_factor;   /* the share of a speed limit that is driven */
    double otherwise_kph;
} h2p_speed_rules;

typedef struct {
    double kph;
    h2p_speed_source source;
    bool is_from_table;
    bool has_bad_field; /* its speed_kph was passed over */
} h2p_road_speed;

/* Whether the class has a speed without a table. */
bool h2p_is_usual_road_class(const char *class);

/* A value of `maxspeed` in km/h; 0 if it gives no speed. */
double h2p_speed_limit_kph(const char *value);

h2p_road_speed h2p_road_speed_of(const h2p_speed_rules *rules, const h2p_road_tags *tags,
                                 const char *class, h2p_road_use use);

#endif
