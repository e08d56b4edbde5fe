/* Making input files for tests of the reading layer, and reading them back. */
#ifndef TESTS_SUPPORT_SAMPLES_H
#define TESTS_SUPPORT_SAMPLES_H

#include "io/read/boundary.h"
#include "support/testing.h"

/* A lon/lat box near Yokohama, as WKT, and a table that holds it under the name 横浜市. */
#define SAMPLE_BOX "POLYGON ((139.6 35.4, 139.61 35.4, 139.61 35.41, 139.6 35.41, 139.6 35.4))"
#define SAMPLE_TABLE "name,code,WKT\n横浜市,01101,\"" SAMPLE_BOX "\"\n"
double sample_box_area_m2(void);

/* The area between two meridians and two parallels on WGS 84, in closed form. */
double lonlat_box_area_m2(double west, double south, double east, double north);

test_path write_bytes(const char *name, const void *bytes, size_t length);
/* Writes UTF-8 `text` in another encoding. */
test_path write_encoded(const char *name, const char *text, const char *encoding);
/* The caller clears it. */
h2p_text read_bytes(const char *path);
/* Shortens a scratch file by `count` bytes. */
void cut_file(const char *name, size_t count);

/* Writes a table with a WKT column in the format that `name` implies. `options` are those of
   ogr2ogr; the table is in EPSG:4326 unless they say otherwise. */
test_path convert_table(const char *name, const char *table, const char *options);

/* Packs scratch files. `members` has a name in the zip and a scratch name by turns, then NULL. */
test_path write_zip(const char *name, const char *const *members);

/* What the last of these calls warned of, a line each. */
extern char sample_warnings[4096];
void keep_warnings(h2p_warnings *warnings);

/* A NULL `role` in `source` stands for the boundary's. The caller clears `boundary`. */
h2p_status read_boundary(h2p_source source, h2p_boundary *boundary);
h2p_status try_boundary(h2p_source source);
double boundary_area_m2(h2p_source source);
/* From WKT, with `crs` NULL for lon/lat. */
h2p_boundary boundary_of_wkt(const char *wkt, const char *crs);

#endif
