#include "io/text/date.h"

#include <strings.h>

#include "base/memory.h"
#include "base/text.h"

/* Outside these, four digits are more likely a code. */
enum { FIRST_YEAR = 1800, LAST_YEAR = 2199, MONTHS = 12, MOST_DAYS = 31 };

typedef struct {
    int numbers[3];
    size_t count;
    char mark; /* between them; zero for 年, 月 and 日 */
    const char *rest;
} date_parts;

static bool skip(const char **at, const char *word) {
    bool found = strncmp(*at, word, strlen(word)) == 0;
    *at += found ? strlen(word) : 0;
    return found;
}

/* The year before the first of a Japanese era, or 0 if the text names none. */
static int skip_era(const char **at) {
    static const struct {
        const char *name;
        int before;
    } eras[] = {{"令和", 2018}, {"平成", 1988}, {"昭和", 1925}};
    for (size_t i = 0; i < H2P_COUNT_OF(eras); i++) {
        if (skip(at, eras[i].name)) {
            return eras[i].before;
        }
    }
    return 0;
}

/* -1 if there is none, or if it has more digits than a year. */
static int skip_number(const char **at) {
    if (skip(at, "元")) {
        return 1;
    }
    int number = 0;
    size_t length = 0;
    for (const char *next = *at; *next; *at = next) {
        char digit = h2p_next_plain_character(&next);
        if (!h2p_is_digit(digit)) {
            break;
        }
        if (++length > H2P_YEAR_LENGTH) {
            return -1;
        }
        number = 10 * number + (digit - '0');
    }
    return length > 0 ? number : -1;
}

/* 0 if the text does not start with a month's English name, or three letters or more of it. */
static int skip_month(const char **at) {
    static const char *const names[MONTHS] = {"january",   "february", "march",    "april",
                                              "may",       "june",     "july",     "august",
                                              "september", "october",  "november", "december"};
    size_t length = 0;
    while (((*at)[length] | ' ') >= 'a' && ((*at)[length] | ' ') <= 'z') {
        length++;
    }
    for (int i = 0; length >= 3 && i < MONTHS; i++) {
        if (strncasecmp(*at, names[i], length) == 0) {
            *at += length;
            return i + 1;
        }
    }
    return 0;
}

/* As in 4 Mar 2019, March 4, 2019 and March 2019. The parts are then put year first. */
static date_parts split_at_named_month(const char *text) {
    static const char gaps[] = " ,.-/";
    int day = skip_number(&text);
    text += day < 0 ? 0 : strspn(text, gaps);
    int month = skip_month(&text);
    text += strspn(text, gaps);
    int year = skip_number(&text);
    if (day < 0 && year <= MOST_DAYS) {
        day = year;
        text += strspn(text, gaps);
        year = skip_number(&text);
    }
    bool is_date = month > 0 && year >= FIRST_YEAR;
    return (date_parts){{year, month, day < 0 ? 1 : day}, is_date ? 3 : 0, ' ', text};
}

static date_parts split(const char *text) {
    date_parts named = split_at_named_month(text);
    if (named.count > 0) {
        return named;
    }
    static const char *const units[] = {"年", "月", "日"};
    date_parts parts = {.rest = text};
    int era = skip_era(&text);
    for (bool goes_on = true; goes_on && parts.count < H2P_COUNT_OF(units);) {
        int number = skip_number(&text);
        if (number < 0) {
            break;
        }
        goes_on = skip(&text, units[parts.count]);
        parts.numbers[parts.count++] = number;
        parts.rest = text;
        if (!goes_on && *text && strchr("-/.", *text) && (!parts.mark || parts.mark == *text)) {
            parts.mark = *text++;
            goes_on = true;
        }
    }
    parts.numbers[0] += era;
    return parts;
}

static bool is_year(int number) {
    return number >= FIRST_YEAR && number <= LAST_YEAR;
}

static bool is_day_of(int month, int day) {
    return month >= 1 && month <= MONTHS && day >= 1 && day <= MOST_DAYS;
}

static unsigned orders_of(date_parts parts) {
    const int *numbers = parts.numbers;
    /* 2019.5 is a number. */
    if (parts.count == 2 && parts.mark != '.') {
        return is_year(numbers[0]) && is_day_of(numbers[1], 1) ? H2P_YEAR_FIRST : 0U;
    }
    if (is_year(numbers[0])) {
        return is_day_of(numbers[1], numbers[2]) ? H2P_YEAR_FIRST : 0U;
    }
    if (!is_year(numbers[2])) {
        return 0;
    }
    /* Those who write dots put the day first. */
    return (is_day_of(numbers[1], numbers[0]) ? H2P_DAY_FIRST : 0U) |
           (is_day_of(numbers[0], numbers[1]) && parts.mark != '.' ? H2P_MONTH_FIRST : 0U);
}

unsigned h2p_date_orders(const char *text) {
    return orders_of(split(text));
}

bool h2p_read_date(const char *text, unsigned orders, h2p_date *date) {
    date_parts parts = split(text);
    const int *numbers = parts.numbers;
    orders &= orders_of(parts);
    if (orders == 0 || strlen(parts.rest) + H2P_DATE_LENGTH >= sizeof date->text) {
        return false;
    }
    int year = orders == H2P_YEAR_FIRST ? numbers[0] : numbers[2];
    int month = orders == H2P_MONTH_FIRST ? numbers[0] : numbers[1];
    int day = numbers[orders == H2P_YEAR_FIRST ? 2 : orders == H2P_MONTH_FIRST ? 1 : 0];
    h2p_format(date->text, sizeof date->text, "%04d-%02d-%02d%s", year, month,
               parts.count == 2 ? 1 : day, parts.rest);
    return true;
}
