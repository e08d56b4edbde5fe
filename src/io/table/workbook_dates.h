/* GDAL counts an .xlsx file's dates from 1900, even where the workbook counts from 1904, as those
   from older Macs do. They then come out four years and a day early. */
#ifndef H2P_IO_TABLE_WORKBOOK_DATES_H
#define H2P_IO_TABLE_WORKBOOK_DATES_H

#include "base/json.h"

/* Starts as all zeros but for the path. The workbook is looked into at its first date. */
typedef struct {
    const char *path; /* as GDAL sees it; NULL for a file of another format */
    bool counts_from_1904;
    json_t *typed_dates; /* text that only looks like a date, and so is right as it is */
    bool has_failed;     /* for want of memory */
    char date[48];
} h2p_workbook_dates;

/* A cell that GDAL gave as a date, put right and written as 2019-03-04; any other cell as it is.
   It lasts until the next call. */
const char *h2p_true_date(h2p_workbook_dates *dates, const char *cell);
void h2p_workbook_dates_clear(h2p_workbook_dates *dates);

#endif
