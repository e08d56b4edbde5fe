#include "io/table/location_columns.h"

#include <ogr_api.h>
#include <string.h>

#include "base/memory.h"
#include "io/table/grid_columns.h"
#include "io/table/grid_square.h"
#include "io/text/cell_number.h"
#include "io/text/utf8.h"

static const struct {
    h2p_location_kind kind;
    const char *names[2];
} usual_names[] = {
    {H2P_LONLAT_COLUMNS,
     {"longitude|lon|lng|long|経度|東経|lon deg|longitude deg|lon dd|longitude dd|decimal "
      "longitude|lon wgs84|longitude wgs84|経度 世界測地系|längengrad|länge|longitud|xlongitude",
      "latitude|lat|緯度|北緯|lat deg|latitude deg|lat dd|latitude dd|decimal latitude|lat "
      "wgs84|latitude wgs84|緯度 世界測地系|breitengrad|breite|latitud|ylatitude"}},
    {H2P_XY_COLUMNS,
     {"x|easting|east|x coord|x coordinate|coord x|point x|x m|x座標|座標x",
      "y|northing|north|y coord|y coordinate|coord y|point y|y m|y座標|座標y"}},
    {H2P_WKT_COLUMN, {"wkt|geometry|geom|the geom|wkt geom|geometry wkt"}},
    {H2P_GRID_COLUMN,
     {"key code|mesh code|mesh id|mesh|grid "
      "code|メッシュコード|地域メッシュコード|地域メッシュ・コード|"
      "メッシュ"}},
    {H2P_LATLON_COLUMN,
     {"lat lon|lat lng|lat long|lat,lon|lat,lng|lat,long|lat/lon|lat/lng|lat/long|"
      "latitude,longitude|latitude/longitude|緯度経度|緯度・経度|緯度,経度|geo point|geo point "
      "2d"}},
    {H2P_LONLAT_COLUMN, {"lon lat|lng lat|lon,lat|lng,lat|lon/lat|longitude,latitude|経度緯度"}},
};

/* The one column whose name ends in `word`, as "stop_lat" and "所在地_緯度" do. */
static size_t find_by_ending(const char *const *header, size_t width, const char *words) {
    size_t found = H2P_NO_COLUMN;
    for (size_t i = 0; i < width; i++) {
        const char *last = header[i] + strlen(header[i]);
        while (last > header[i] && !strchr("_ .-@:", last[-1])) {
            last--;
        }
        if (last > header[i] && h2p_find_column(&last, 1, words) == 0) {
            if (found != H2P_NO_COLUMN) {
                return H2P_NO_COLUMN;
            }
            found = i;
        }
    }
    return found;
}

static bool find_kind(const char *const *header, size_t width, size_t index,
                      h2p_location_columns *location) {
    const char *const *names = usual_names[index].names;
    *location = (h2p_location_columns){
        .kind = usual_names[index].kind,
        .columns = {h2p_find_column(header, width, names[0]),
                    names[1] ? h2p_find_column(header, width, names[1]) : H2P_NO_COLUMN}};
    return location->columns[0] != H2P_NO_COLUMN &&
           (!names[1] || location->columns[1] != H2P_NO_COLUMN);
}

h2p_location_columns h2p_find_location(const char *const *header, size_t width, bool prefers_xy) {
    h2p_location_columns location;
    if (prefers_xy && find_kind(header, width, 1, &location)) {
        return location;
    }
    for (size_t i = 0; i < H2P_COUNT_OF(usual_names); i++) {
        /* "lat,lon" is two columns, unless there are others beside it. */
        if (find_kind(header, width, i, &location) &&
            (location.kind < H2P_LATLON_COLUMN || width > 1)) {
            return location;
        }
    }
    location =
        (h2p_location_columns){.kind = H2P_LONLAT_COLUMNS,
                               .columns = {find_by_ending(header, width, usual_names[0].names[0]),
                                           find_by_ending(header, width, usual_names[0].names[1])}};
    bool is_found = location.columns[0] != H2P_NO_COLUMN && location.columns[1] != H2P_NO_COLUMN;
    return is_found ? location
                    : (h2p_location_columns){.kind = H2P_NO_LOCATION,
                                             .columns = {H2P_NO_COLUMN, H2P_NO_COLUMN}};
}

bool h2p_names_location(const char *const *cells, size_t count) {
    return h2p_find_location(cells, count, false).kind != H2P_NO_LOCATION;
}

static h2p_location_columns location_in_column(h2p_table *table, size_t column) {
    h2p_location_columns location = h2p_find_grid_column(table, column);
    if (location.kind == H2P_NO_LOCATION) {
        const char *name = h2p_table_header(table)[column];
        location.columns[0] = column;
        location.kind = h2p_find_location((const char *const[]){name, ""}, 2, false).kind;
    }
    bool found = false;
    if (location.kind == H2P_NO_LOCATION && h2p_table_next(table, &found, NULL) == H2P_OK) {
        const char *cell = h2p_table_cell(table, column);
        location.kind = strchr(cell + (cell[0] != '\0'), '(') ? H2P_WKT_COLUMN : H2P_LATLON_COLUMN;
    }
    h2p_table_rewind(table, false);
    return location;
}

/* Open-data portals put well-known text under names of their own, such as Georeference. */
static h2p_location_columns find_wkt_column(h2p_table *table) {
    h2p_location_columns location = {.kind = H2P_NO_LOCATION,
                                     .columns = {H2P_NO_COLUMN, H2P_NO_COLUMN}};
    bool has_row = false;
    size_t found = 0;
    if (h2p_table_next(table, &has_row, NULL) == H2P_OK && has_row) {
        for (size_t i = 0; i < h2p_table_width(table); i++) {
            const char *cell = h2p_table_cell(table, i);
            const char *bracket = strchr(cell, '(');
            if (bracket &&
                (h2p_is_digit(bracket[1]) || strpbrk(bracket + 1, "(-") == bracket + 1) &&
                h2p_find_column(&cell, 1, "point|polygon|multipolygon") == 0) {
                location.columns[0] = i;
                found++;
            }
        }
    }
    h2p_table_rewind(table, false);
    location.kind = found == 1 ? H2P_WKT_COLUMN : H2P_NO_LOCATION;
    location.columns[0] = found == 1 ? location.columns[0] : H2P_NO_COLUMN;
    return location;
}

static h2p_status take_named(h2p_table *table, const h2p_source *source,
                             h2p_location_columns *location, h2p_error *error) {
    size_t count = h2p_count_named_columns(source->columns);
    if (count > 2) {
        return H2P_REFUSE(error, "--%scolumns takes two names, as in X,Y or longitude,latitude.",
                          source->role);
    }
    size_t *columns = location->columns;
    H2P_TRY(h2p_table_named_columns(table, source, columns, error));
    if (count == 1) {
        *location = location_in_column(table, columns[0]);
        return H2P_OK;
    }
    const char *const *header = h2p_table_header(table);
    const char *const names[] = {header[columns[0]], header[columns[1]]};
    h2p_location_columns by_name = h2p_find_location(names, 2, false);
    if (by_name.kind == H2P_LONLAT_COLUMNS && by_name.columns[0] == 1) {
        return H2P_REFUSE(error, "--%scolumns takes the longitude first: write %s,%s.",
                          source->role, H2P_VALUE(names[1]), H2P_VALUE(names[0]));
    }
    location->kind = source->crs ? H2P_XY_COLUMNS : H2P_LONLAT_COLUMNS;
    return H2P_OK;
}

h2p_status h2p_choose_location(h2p_table *table, const h2p_source *source,
                               h2p_location_columns *location, h2p_error *error) {
    *location = h2p_find_location(h2p_table_header(table), h2p_table_width(table), source->crs);
    h2p_location_kind kind = location->kind;
    if (source->columns) {
        H2P_TRY(take_named(table, source, location, error));
    } else if (kind == H2P_NO_LOCATION || kind == H2P_GRID_COLUMN ||
               (kind == H2P_XY_COLUMNS && !source->crs)) {
        /* Beside a European square's id, x and y are its corner or its middle. */
        h2p_location_columns squares = h2p_find_grid_column(table, H2P_NO_COLUMN);
        *location = squares.inspire_epsg || kind == H2P_NO_LOCATION ? squares : *location;
        *location = location->kind == H2P_NO_LOCATION ? find_wkt_column(table) : *location;
    }
    location->has_tenths = location->kind == H2P_GRID_COLUMN && !location->inspire_epsg &&
                           h2p_has_tenth_squares(table, location->columns[0]);
    return H2P_OK;
}

static h2p_status refuse_cell(h2p_table *table, size_t column, const char *expected,
                              h2p_error *error) {
    const char *cell = h2p_table_cell(table, column);
    const char *name = h2p_table_header(table)[column];
    if (cell[0] == '\0') {
        return H2P_REFUSE(error, "%s: %s is empty; fill it in or remove the row",
                          h2p_table_place(table), H2P_VALUE(name));
    }
    return H2P_REFUSE(error, "%s: \"%s\" in %s is not %s", h2p_table_place(table), H2P_VALUE(cell),
                      H2P_VALUE(name), expected);
}

static bool read_degrees(const char *cell, const char *hemispheres, double *degrees) {
    *degrees = h2p_read_cell_number(cell).value;
    return !isnan(*degrees) || h2p_read_angle(cell, hemispheres, degrees);
}

static h2p_status read_columns(h2p_table *table, h2p_location_columns location, h2p_point *point,
                               h2p_error *error) {
    static const char *const expected[] = {"a longitude", "a latitude"};
    double values[2];
    for (size_t i = 0; i < 2; i++) {
        size_t column = location.columns[i];
        if (location.kind == H2P_XY_COLUMNS) {
            H2P_TRY(h2p_table_number(table, column, &values[i], error));
        } else if (!read_degrees(h2p_table_cell(table, column), i == 0 ? "EW" : "NS", &values[i])) {
            values[i] = NAN;
        }
        if (isnan(values[i])) {
            return refuse_cell(table, column,
                               location.kind == H2P_XY_COLUMNS ? "a number" : expected[i], error);
        }
    }
    *point = (h2p_point){values[0], values[1]};
    return H2P_OK;
}

static h2p_status read_pair(h2p_table *table, h2p_location_columns location, h2p_point *point,
                            h2p_error *error) {
    char pair[128];
    const char *cell = h2p_table_cell(table, location.columns[0]);
    h2p_format(pair, sizeof pair, "%s", cell + (cell[0] == '('));
    pair[strcspn(pair, ")")] = '\0';
    char *split = strchr(pair, ';');
    split = split ? split : strstr(pair, ", ");
    split = split ? split : strpbrk(pair, strchr(pair, ' ') ? " " : ",/");
    if (split) {
        *split = '\0';
        bool is_lat_first = location.kind == H2P_LATLON_COLUMN;
        if (read_degrees(is_lat_first ? split + 1 : pair, "EW", &point->x) &&
            read_degrees(is_lat_first ? pair : split + 1, "NS", &point->y)) {
            return H2P_OK;
        }
    }
    return refuse_cell(table, location.columns[0], "a pair of coordinates", error);
}

static h2p_status read_wkt(h2p_table *table, size_t column, unsigned wanted, h2p_shape *shape,
                           unsigned *seen, h2p_error *error) {
    char *text = (char *)h2p_table_cell(table, column);
    if (strncasecmp(text, "SRID=4326;", strlen("SRID=4326;")) == 0) {
        text += strlen("SRID=4326;");
    }
    OGRGeometryH geometry = NULL;
    if (OGR_G_CreateFromWkt(&text, NULL, &geometry) != OGRERR_NONE || !geometry) {
        return refuse_cell(table, column, "well-known text, such as POINT (139.6 35.4)", error);
    }
    h2p_status status = h2p_shape_add_geometry(shape, geometry, wanted, seen);
    OGR_G_DestroyGeometry(geometry);
    return status;
}

static h2p_status read_square(h2p_table *table, h2p_location_columns location, h2p_shape *shape,
                              h2p_error *error) {
    const char *code = h2p_table_cell(table, location.columns[0]);
    h2p_box box = {0};
    int epsg = 0;
    if (location.inspire_epsg &&
        !(h2p_inspire_square(code, &box, &epsg) && epsg == location.inspire_epsg)) {
        return refuse_cell(table, location.columns[0],
                           "the id of a grid square like those above it; a filter such as "
                           "--demand-where can leave the row out",
                           error);
    }
    if (!location.inspire_epsg && !(location.has_tenths && h2p_tenth_grid_square(code, &box)) &&
        !h2p_grid_square(code, &box)) {
        return refuse_cell(table, location.columns[0],
                           "the code of a grid square (JIS X 0410); for census areas give their "
                           "polygons as --demand, and this table as --counts",
                           error);
    }
    h2p_point *corners = h2p_shape_add_part(shape, 4, H2P_POLYGONS, false);
    H2P_NEED(corners);
    corners[0] = box.low;
    corners[1] = (h2p_point){box.high.x, box.low.y};
    corners[2] = box.high;
    corners[3] = (h2p_point){box.low.x, box.high.y};
    return H2P_OK;
}

h2p_status h2p_read_location(h2p_table *table, h2p_location_columns location, unsigned wanted,
                             h2p_shape *shape, unsigned *seen, h2p_error *error) {
    if (location.kind == H2P_NO_LOCATION) {
        return H2P_OK;
    }
    if (location.kind == H2P_WKT_COLUMN) {
        return read_wkt(table, location.columns[0], wanted, shape, seen, error);
    }
    h2p_shape_kind kind = location.kind == H2P_GRID_COLUMN ? H2P_POLYGONS : H2P_POINTS;
    *seen |= kind;
    if (!(wanted & kind)) {
        return H2P_OK;
    }
    if (kind == H2P_POLYGONS) {
        return read_square(table, location, shape, error);
    }
    h2p_point *point = h2p_shape_add_part(shape, 1, H2P_POINTS, false);
    H2P_NEED(point);
    return location.kind >= H2P_LATLON_COLUMN ? read_pair(table, location, point, error)
                                              : read_columns(table, location, point, error);
}
