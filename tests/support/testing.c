#include "support/testing.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

h2p_error test_error;

void test_failed(const char *file, int line, const char *format, ...) {
    char message[8192];
    va_list arguments;
    va_start(arguments, format);
    h2p_vformat(message, sizeof message, format, arguments);
    va_end(arguments);
    fprintf(stderr, "%s\n", message);
    _fail(file, line);
    abort();
}

void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line) {
    if (!(fabs(actual - expected) <= tolerance)) {
        test_failed(file, line, "%s is %.15g, not %.15g ± %.3g", what, actual, expected, tolerance);
    }
}

void check_contains(const char *text, const char *part, const char *file, int line) {
    if (!text || !strstr(text, part)) {
        test_failed(file, line, "\"%s\" is not in: %s", part, text ? text : "(nothing)");
    }
}

bool test_was_skipped;

int test_exit_status(int failures) {
    enum { SKIPPED = 77 };
    return failures != 0 ? EXIT_FAILURE : test_was_skipped ? SKIPPED : EXIT_SUCCESS;
}

test_path shared_file(const char *relative_path) {
    const char *folder = getenv("H2PLAN_TEST_DATA");
    if (!folder || folder[0] == '\0') {
        print_message("skipped: H2PLAN_TEST_DATA is not set\n");
        skip();
    }
    test_path path;
    h2p_format(path.text, sizeof path.text, "%s/%s", folder, relative_path);
    return path;
}

static test_path scratch_folder;

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *walk) {
    (void)info, (void)type, (void)walk;
    return remove(path);
}

static void remove_scratch_folder(void) {
    enum { OPEN_FOLDERS = 16 };
    nftw(scratch_folder.text, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

test_path scratch_file(const char *name) {
    if (scratch_folder.text[0] == '\0') {
        const char *parent = getenv("TMPDIR");
        h2p_format(scratch_folder.text, sizeof scratch_folder.text, "%s/h2plan-test-XXXXXX",
                   parent ? parent : "/tmp");
        require(mkdtemp(scratch_folder.text), "cannot make %s", scratch_folder.text);
        atexit(remove_scratch_folder);
    }
    test_path path;
    h2p_format(path.text, sizeof path.text, "%s/%s", scratch_folder.text, name);
    return path;
}

test_path write_scratch_file(const char *name, const char *content) {
    test_path path = scratch_file(name);
    FILE *stream = fopen(path.text, "wb");
    require(stream, "cannot write %s", path.text);
    fputs(content, stream);
    require(fclose(stream) == 0, "cannot write %s", path.text);
    return path;
}
