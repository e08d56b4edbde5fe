/* What the fuzz targets share. Besides crashes, they look for broken promises. */
#ifndef TESTS_FUZZ_FUZZING_H
#define TESTS_FUZZ_FUZZING_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/status.h"
#include "io/text/utf8.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define PROMISE(holds) ((holds) ? (void)0 : (fprintf(stderr, "broken: %s\n", #holds), abort()))

static inline bool is_utf8(const char *text) {
    return h2p_utf8_prefix(text, strlen(text)) == strlen(text);
}

/* The valid UTF-8 that the data starts with, to be freed. */
static inline char *text_of(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, h2p_utf8_prefix((const char *)data, size));
    PROMISE(text);
    return text;
}

/* A parser either succeeds or blames its input, in words that can be shown. */
static inline bool succeeded(h2p_status status, const h2p_error *error) {
    PROMISE(status == H2P_OK || status == H2P_BAD_INPUT);
    PROMISE(status == H2P_OK || (error->message[0] && is_utf8(error->message)));
    return status == H2P_OK;
}

#endif
