#include "io/source/old_excel.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "io/text/utf8.h"

/* A sheet is a chain of records, each a type, a size and that many bytes. A formula starts just as
   a number does, with its row, column, style and value, so only its type needs to change. */
enum { HEAD_BYTES = 4, FORMULA = 0x0006, END_OF_SHEET = 0x000A, NUMBER = 0x0203 };
enum { VALUE_AT = HEAD_BYTES + 6, LEAST_FORMULA_BYTES = 20, MOST_RECORD_BYTES = 8224 };

static size_t word_at(const char *bytes) {
    return (size_t)(unsigned char)bytes[0] | (size_t)(unsigned char)bytes[1] << 8U;
}

/* NULL if the chain breaks, as it does where the file keeps a sheet in scattered pieces. */
static const char *end_of_sheet(const char *at, const char *end) {
    while (end - at >= HEAD_BYTES) {
        size_t size = word_at(at + 2);
        if (word_at(at) == END_OF_SHEET && size == 0) {
            return at;
        }
        if (word_at(at) == 0 || size > MOST_RECORD_BYTES ||
            size > (size_t)(end - at) - HEAD_BYTES) {
            break;
        }
        at += HEAD_BYTES + size;
    }
    return NULL;
}

static size_t settle_sheet(char *at, const char *end) {
    enum { NO_NUMBER = 0xFFFF, EMPTY_TEXT = 3 };
    size_t left = 0;
    for (; at < end; at += HEAD_BYTES + word_at(at + 2)) {
        if (word_at(at) != FORMULA || word_at(at + 2) < LEAST_FORMULA_BYTES) {
            continue;
        }
        if (word_at(at + VALUE_AT + 6) == NO_NUMBER) {
            left += at[VALUE_AT] != EMPTY_TEXT;
        } else {
            at[0] = NUMBER % 256;
            at[1] = NUMBER / 256;
        }
    }
    return left;
}

size_t h2p_settle_formulas(char *xls, size_t length) {
    static const char start_of_sheet[] = "\x09\x08\x10\0\0\x06\x10";
    const char *end = xls + length;
    size_t left = 0;
    for (char *at = xls;
         (at = memmem(at, (size_t)(end - at), start_of_sheet, sizeof start_of_sheet)); at++) {
        const char *last = end_of_sheet(at, end);
        if (!last) {
            return left + 1;
        }
        left += settle_sheet(at, last);
        at += last - at;
    }
    return left;
}

h2p_status h2p_stage_old_excel(h2p_bytes xls, const char *label, h2p_warnings *warnings,
                               char **path, h2p_error *error) {
    if (h2p_settle_formulas(xls.data, xls.length) > 0) {
        h2p_warn(warnings,
                 "%s: some formulas in an .xls file cannot be read, and their cells are taken as "
                 "empty; if they matter, save it as .xlsx",
                 label);
    }
    const char *folder = getenv("TMPDIR");
    folder = folder && folder[0] ? folder : "/tmp";
    h2p_text name = {0};
    h2p_text_add(&name, "%s/h2plan-XXXXXX.xls", folder);
    H2P_TRY(h2p_text_status(&name));
    *path = name.bytes;
    int file = mkstemps(*path, (int)strlen(".xls"));
    size_t written = 0;
    for (ssize_t count = 0; file >= 0 && written < xls.length &&
                            (count = write(file, xls.data + written, xls.length - written)) > 0;) {
        written += (size_t)count;
    }
    h2p_reason reason = h2p_system_reason(errno);
    if (file < 0 || close(file) != 0 || written < xls.length) {
        return H2P_REFUSE(error,
                          "%s is read through a copy in %s, which cannot be written (%s); set "
                          "TMPDIR to another folder, or save the file as .xlsx",
                          label, h2p_show_path(folder).text, reason.text);
    }
    return H2P_OK;
}
