#include "io/source/foreign_format.h"

#include <stdbool.h>
#include <string.h>

#include "base/memory.h"
#include "io/source/file_format.h"

#define UNPACK "; unpack it first"
#define TO_GEOPACKAGE "; open it in QGIS and save the layer as a GeoPackage"
#define TO_GEOTIFF "; convert it to GeoTIFF, with gdal_translate for instance"
#define TO_CSV "; save its table as CSV or .xlsx"
#define NO_DATA ", not data; " H2P_FORMATS_READ

/* It starts with `magic` at `offset`, and has `word`, if any, somewhere in it. */
typedef struct {
    size_t offset;
    const char *magic;
    size_t magic_length;
    const char *word;
    size_t word_length;
    const char *description;
} sign;

#define BYTES(literal) literal, sizeof(literal) - 1
#define STARTS(magic) 0, BYTES(magic), NULL, 0
#define AT(offset, magic) offset, BYTES(magic), NULL, 0
#define HOLDS(magic, word) 0, BYTES(magic), BYTES(word)
#define OFFICE "\xD0\xCF\x11\xE0"
#define SQLITE "SQLite format 3"

/* The first that fits decides. One without a description is a format that is read. */
static const sign signs[] = {
    {STARTS("\3757zXZ\0"), "packed with xz" UNPACK},
    {STARTS("\x28\xB5\x2F\xFD"), "packed with Zstandard" UNPACK},
    {STARTS("\x04\x22\x4D\x18"), "packed with LZ4" UNPACK},
    {STARTS("\x1F\x9D"), "packed with compress" UNPACK},
    {STARTS("\x1F\x8B\x08"), "packed twice with gzip" UNPACK},
    {STARTS("7z\xBC\xAF"), "a 7-Zip archive" UNPACK},
    {STARTS("Rar!\x1A"), "a RAR archive" UNPACK},
    {AT(2, "-lh5-"), "an LZH archive" UNPACK},
    {AT(257, "ustar\0"), "a tar archive" UNPACK},
    {AT(257, "ustar  \0"), "a tar archive" UNPACK},
    {STARTS("PK\x05\x06"), "a zip with nothing in it"},
    {STARTS("PK\x07\x08"), "one part of a split zip; unpack the parts together first"},
    {HOLDS(OFFICE, "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k"),
     "a workbook or document with a password; save it without one"},
    {HOLDS(OFFICE, "W\0o\0r\0d\0D\0o\0c\0u"), "a Word document" TO_CSV},
    {HOLDS(OFFICE, "W\0o\0r\0k\0b\0o\0o\0k\0\0\0"), NULL},
    {HOLDS(OFFICE, "B\0o\0o\0k\0\0\0"), NULL},
    {STARTS(OFFICE),
     "a workbook that is cut off, or another Office file; get it again, or save it as .xlsx"},
    {HOLDS(SQLITE, "gpkg_contents"), NULL},
    {AT(68, "GPKG"), NULL},
    {HOLDS(SQLITE, "geometry_columns"), "a SpatiaLite database" TO_GEOPACKAGE},
    {STARTS(SQLITE), "an SQLite database but not a GeoPackage" TO_GEOPACKAGE},
    {AT(4, "Standard Jet DB"), "an Access database or Personal Geodatabase" TO_GEOPACKAGE},
    {AT(4, "Standard ACE DB"), "an Access database" TO_CSV},
    {AT(8, "DUCK\x40\0"), "a DuckDB database" TO_CSV},
    {STARTS("ARROW1\0"), "an Arrow or Feather file" TO_GEOPACKAGE},
    {STARTS("PMTiles\3"), "a set of map tiles" NO_DATA},
    {HOLDS("AC10", "\0\0\0\0"), "an AutoCAD drawing" TO_GEOPACKAGE},
    {HOLDS("  0", "SECTION"), "a DXF drawing" TO_GEOPACKAGE},
    {STARTS("!table"), "a MapInfo table" TO_GEOPACKAGE},
    {HOLDS("Version ", "\nColumns "), "a MapInfo interchange file" TO_GEOPACKAGE},
    {STARTS("\xFF\xE0\x04o5"), "OpenStreetMap's o5m; convert it to .osm.pbf with `osmium cat`"},
    {STARTS("\x89HDF"), "an HDF5 or netCDF file" TO_GEOTIFF},
    {STARTS("CDF\1"), "a netCDF file" TO_GEOTIFF},
    {STARTS("CDF\2"), "a netCDF file" TO_GEOTIFF},
    {STARTS("EHFA_HEADER"), "an Erdas Imagine raster" TO_GEOTIFF},
    {AT(4, "jP  \r\n"), "a JPEG 2000 raster" TO_GEOTIFF},
    {STARTS("<stata_dta>"), "a Stata file" TO_CSV},
    {STARTS("$FL2"), "an SPSS file" TO_CSV},
    {STARTS("X\n\0\0\0"), "an R data file" TO_CSV},
    {HOLDS("RDX", "\nX\n\0"), "an R data file" TO_CSV},
    {STARTS("%PDF-"), "a PDF document" NO_DATA},
    {STARTS("\x89PNG"), "a PNG picture" NO_DATA},
    {STARTS("\xFF\xD8\xFF"), "a JPEG picture" NO_DATA},
    {STARTS("GIF89a"), "a GIF picture" NO_DATA},
    {STARTS("version https://git-lfs"),
     "only Git LFS's pointer to a file; fetch the file itself with `git lfs pull`"},
};

static const char *const markup_words[][2] = {
    {"<gpx", "a GPX file" TO_GEOPACKAGE},
    {"office:spreadsheet", "a spreadsheet that was saved as XML" TO_CSV},
    {"<qgis", "a QGIS project or style; name the file of the layer that it shows"},
    {"<OGRVRT", "a VRT, which only points to other files; name one of those"},
    {"<VRTDataset", "a VRT, which only points to other files" TO_GEOTIFF},
    {"ExceptionReport", "a server's error message; download the data again"},
    {"<table", "a web page with a table; open it in a spreadsheet and save that as CSV or .xlsx"},
    {"", "a web page or other XML" NO_DATA}};

static bool fits(const sign *known, const char *bytes, size_t length) {
    return length >= known->offset + known->magic_length &&
           memcmp(bytes + known->offset, known->magic, known->magic_length) == 0 &&
           (!known->word || memmem(bytes, length, known->word, known->word_length));
}

const char *h2p_foreign_format(const char *bytes, size_t length) {
    for (size_t i = 0; i < H2P_COUNT_OF(signs); i++) {
        if (fits(&signs[i], bytes, length)) {
            return signs[i].description;
        }
    }
    bool is_markup = h2p_sniff_format(bytes, length) == H2P_OTHER_MARKUP;
    size_t head = length < H2P_SNIFFED_BYTES ? length : H2P_SNIFFED_BYTES;
    for (size_t i = 0; is_markup && i < H2P_COUNT_OF(markup_words); i++) {
        const char *word = markup_words[i][0];
        if (!word[0] || memmem(bytes, head, word, strlen(word))) {
            return markup_words[i][1];
        }
    }
    return NULL;
}

const char *h2p_foreign_zip_format(const char *entry) {
    static const char *const entries[][2] = {
        {"xl/workbook.bin", "a binary Excel workbook (.xlsb)" TO_CSV},
        {"Index/Document.iwa", "an Apple Numbers or Pages document" TO_CSV},
        {"word/document.xml", "a Word document" TO_CSV},
        {"ppt/presentation.xml", "a PowerPoint presentation" NO_DATA}};
    for (size_t i = 0; i < H2P_COUNT_OF(entries); i++) {
        if (strcmp(entry, entries[i][0]) == 0) {
            return entries[i][1];
        }
    }
    return NULL;
}
