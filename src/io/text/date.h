/* Dates, as formats and people write them. */
#ifndef H2P_IO_TEXT_DATE_H
#define H2P_IO_TEXT_DATE_H

#include "io/text/utf8.h"

enum { H2P_YEAR_LENGTH = 4, H2P_DATE_LENGTH = 10 };

/* '-' or '/' if the text starts with a year and that mark, as "2019-" does; else zero. */
static inline char h2p_mark_after_year(const char *text) {
    bool has_year = strspn(text, "0123456789") == H2P_YEAR_LENGTH;
    return (char)(has_year && strchr("-/", text[H2P_YEAR_LENGTH]) ? text[H2P_YEAR_LENGTH] : '\0');
}

/* The same, but only if it starts with a whole date, as "2019/03/04" does. */
static inline char h2p_date_separator(const char *text) {
    char mark = h2p_mark_after_year(text);
    bool is_date = mark && strspn(text + 5, "0123456789") == 2 && text[7] == mark &&
                   strspn(text + 8, "0123456789") == 2;
    return (char)(is_date ? mark : '\0');
}

typedef enum { H2P_YEAR_FIRST = 1, H2P_MONTH_FIRST = 2, H2P_DAY_FIRST = 4 } h2p_date_order;

/* As in "2019-03-04", and then any time of day. Such texts sort as their dates do. */
typedef struct {
    char text[64];
} h2p_date;

/* The orders in which the text is a date, as 2019/3/4, 平成31年3月4日 and 3/4/2019 are. */
unsigned h2p_date_orders(const char *text);

/* False if the text is a date in none of `orders`. A month alone stands for its first day. */
bool h2p_read_date(const char *text, unsigned orders, h2p_date *date);

#endif
