#include "io/table/workbook_dates.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/limits.h"
#include "base/text.h"
#include "io/text/date.h"

static bool is_gdal_date(const char *text) {
    return h2p_date_separator(text) == '/' && strchr(" <", text[H2P_DATE_LENGTH]);
}

static void note_typed_dates(h2p_workbook_dates *dates, const char *xml) {
    for (const char *at = xml; (at = strchr(at, '>'));) {
        if (is_gdal_date(++at)) {
            char text[sizeof dates->date];
            h2p_format(text, sizeof text, "%.*s", (int)strcspn(at, "<"), at);
            dates->has_failed |=
                json_object_set_new_nocheck(dates->typed_dates, text, json_true()) != 0;
        }
    }
}

static bool says_1904(const char *xml) {
    const char *at = strstr(xml, "date1904");
    at = at ? at + strlen("date1904") : "";
    at += strspn(at, " =\"'");
    return *at == '1' || *at == 't';
}

static void look_into(h2p_workbook_dates *dates) {
    char path[512];
    h2p_format(path, sizeof path, "/vsizip/%s/xl", dates->path);
    char **entries = VSIReadDirRecursive(path);
    for (char **entry = entries; entry && *entry; entry++) {
        bool is_workbook = strcmp(*entry, "workbook.xml") == 0;
        bool has_text = strstr(*entry, ".xml") && (strncmp(*entry, "worksheets/", 11) == 0 ||
                                                   strncasecmp(*entry, "sharedStrings", 13) == 0);
        h2p_format(path, sizeof path, "/vsizip/%s/xl/%s", dates->path, *entry);
        GByte *xml = NULL;
        if ((is_workbook || has_text) &&
            VSIIngestFile(NULL, path, &xml, NULL, (GIntBig)H2P_MAX_UNPACKED_BYTES)) {
            dates->counts_from_1904 |= is_workbook && says_1904((char *)xml);
            note_typed_dates(dates, (char *)xml);
        }
        VSIFree(xml);
    }
    CSLDestroy(entries);
}

const char *h2p_true_date(h2p_workbook_dates *dates, const char *cell) {
    enum { DAYS_FROM_1900_TO_1904 = 1462 };
    if (!dates->path || !is_gdal_date(cell) || strlen(cell) >= sizeof dates->date) {
        return cell;
    }
    if (!dates->typed_dates) {
        dates->typed_dates = json_object();
        look_into(dates);
    }
    dates->has_failed |= !dates->typed_dates;
    if (json_object_get(dates->typed_dates, cell)) {
        return cell;
    }
    struct tm day = {.tm_year = (int)strtol(cell, NULL, 10) - 1900,
                     .tm_mon = (int)strtol(cell + 5, NULL, 10) - 1,
                     .tm_mday = (int)strtol(cell + 8, NULL, 10)};
    day.tm_mday += dates->counts_from_1904 ? DAYS_FROM_1900_TO_1904 : 0;
    timegm(&day);
    h2p_format(dates->date, sizeof dates->date, "%04d-%02d-%02d%s", day.tm_year + 1900,
               day.tm_mon + 1, day.tm_mday, cell + H2P_DATE_LENGTH);
    return dates->date;
}

void h2p_workbook_dates_clear(h2p_workbook_dates *dates) {
    json_decref(dates->typed_dates);
    *dates = (h2p_workbook_dates){0};
}
