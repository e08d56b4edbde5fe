#include "support/program.h"

#include <stdlib.h>
#include <string.h>

#include "run/output/spool.h"

enum { PIECE_BYTES = 70001, PIECES = H2P_SPOOL_MEMORY_BYTES / PIECE_BYTES + 5 };

static void check_round_trip(size_t pieces) {
    static char piece[PIECE_BYTES];
    h2p_spooled where[PIECES];
    h2p_spool *spool = NULL;
    assert_ok(h2p_spool_new(&spool));
    for (size_t i = 0; i < pieces; i++) {
        memset(piece, 'A' + (int)i, sizeof piece);
        assert_ok(h2p_spool_add(spool, piece, sizeof piece, &where[i], &test_error));
    }
    const char *string = NULL;
    assert_ok(h2p_spool_string(spool, &string, &test_error));
    assert_int_equal(strlen(string), pieces * PIECE_BYTES);
    for (size_t i = 0; i < pieces; i++) {
        assert_ok(h2p_spool_read(spool, where[i], piece, &test_error));
        assert_true(piece[0] == 'A' + (int)i && piece[PIECE_BYTES - 1] == piece[0]);
        assert_memory_equal(string + i * PIECE_BYTES, piece, sizeof piece);
    }
    H2P_AUTO_FREE char *written = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&written, &length);
    assert_ok(h2p_spool_writer(stream, spool, &test_error));
    fclose(stream);
    assert_true(length == strlen(string) && strcmp(written, string) == 0);
    h2p_spool_free(spool);
}

TEST(bytes_come_back_from_memory_or_from_a_file_that_leaves_no_trace) {
    shell_ok("mkdir temporary");
    setenv("TMPDIR", scratch_file("temporary").text, 1);
    check_round_trip(0);
    check_round_trip(3);
    check_round_trip(PIECES);
    unsetenv("TMPDIR");
    shell_ok("rmdir temporary");
}

TEST(without_a_temporary_folder_memory_serves) {
    setenv("TMPDIR", scratch_file("missing").text, 1);
    check_round_trip(PIECES);
    unsetenv("TMPDIR");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bytes_come_back_from_memory_or_from_a_file_that_leaves_no_trace),
        cmocka_unit_test(without_a_temporary_folder_memory_serves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
