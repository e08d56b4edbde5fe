/* Running the real program as a user would: by bash, in the scratch folder. `h2plan` is on the
   PATH, and $SOURCE is the checkout. */
#ifndef TESTS_SUPPORT_PROGRAM_H
#define TESTS_SUPPORT_PROGRAM_H

#include "support/testing.h"

#include "base/json.h"
#include "base/text.h"

/* The strings last until the next command. */
typedef struct {
    int status; /* 128 + n after signal n */
    const char *out;
    const char *err;
} shell_result;

shell_result shell(const char *format, ...) H2P_PRINTF(1, 2);

/* These end the test unless the command succeeds. The second parses what it printed. */
shell_result shell_ok(const char *format, ...) H2P_PRINTF(1, 2);
json_t *shell_json(const char *format, ...) H2P_PRINTF(1, 2);

/* Exit status 2, nothing on standard output, and `words` in the message. */
void expect_refusal(const char *command, const char *words);

/* Follows a path such as "rows.0.gas". These end the test if there is no such value. */
json_t *value_at(const json_t *root, const char *path);
double number_at(const json_t *root, const char *path);
const char *string_at(const json_t *root, const char *path);

/* Writes squares.geojson, in metres: regions "a", "b" and "c" of the field `name`, which are
   squares with sides of 1, 2 and 3 km and have 1000, 500 and 0 in the field `cars`. Their lower
   left corners are at x = 0, 2 and 5 km, y = 0. */
void write_squares(void);

#endif
