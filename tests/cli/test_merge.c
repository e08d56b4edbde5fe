#include "support/program.h"

#define BATCH "h2plan place squares.geojson --crs local --by name --stations 2"

TEST(shards_from_gnu_parallel_merge_into_the_files_of_one_run) {
    const char *batch =
        "h2plan simulate squares.geojson --crs local --by name --model hybrid --share 0.5 "
        "--set vehicles=50000 --threads 1";
    if (shell("command -v parallel").status != 0) {
        skip();
    }
    /* Of four shards of three regions, one is empty. */
    shell_ok("HOME=$PWD parallel -j 2 --halt now,fail=1 %s --shard {}/4 --out parts/{} ::: 1 2 3 4",
             batch);
    shell_ok("%s --out whole >whole.txt && h2plan merge parts/{3,1,4} parts/2/results.json --out "
             "merged >merged.txt",
             batch);
    shell_ok("diff -r whole merged && cmp whole.txt merged.txt");
}

TEST(shards_that_do_not_make_one_batch_are_refused) {
    shell_ok(BATCH " --shard 1/2 --out one && " BATCH " --shard 2/2 --out two");
    expect_refusal("h2plan merge two", "missing shards: 1/2");
    expect_refusal("h2plan merge one two one", "repeated");
    expect_refusal("h2plan merge one nowhere", "nowhere");
    expect_refusal("h2plan merge one squares.geojson", "--shard");
    expect_refusal("h2plan merge one two --out one", "is an input");
    expect_refusal(BATCH " --shard 2/3 --json >third && h2plan merge one third", "one of 3");
    expect_refusal(BATCH " --shard 2/2 --seed 5 --json >seeded && h2plan merge one seeded",
                   "different batches");
    expect_refusal(
        "mkdir apart && cd apart && sed s/8000/9000/g ../squares.geojson >squares.geojson && " BATCH
        " --shard 2/2 --json >shard && h2plan merge ../one shard",
        "different batches");
    expect_refusal(BATCH " --shard 2/2 --out one", "its own folder");
}

TEST(a_shard_cannot_bring_in_other_files) {
    shell_ok(BATCH " --shard 1/1 --out sole && sed -i "
                   "'s|regions/1-a/stations|regions/../../squares|' sole/results.json");
    expect_refusal("h2plan merge sole --out all", "not a file that h2plan wrote");
    shell_ok("[ ! -e all ]");
}

TEST(shards_saved_as_json_merge_without_files) {
    shell_ok(BATCH " --shard 1/2 --json >1.json && " BATCH " --shard 2/2 --json >2.json && " BATCH
                   " --json >whole.json && h2plan merge 2.json 1.json --json | cmp - whole.json");
    assert_contains(shell_ok("h2plan merge 1.json 2.json --out bare").err, "no outlines");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shards_from_gnu_parallel_merge_into_the_files_of_one_run),
        cmocka_unit_test(shards_that_do_not_make_one_batch_are_refused),
        cmocka_unit_test(a_shard_cannot_bring_in_other_files),
        cmocka_unit_test(shards_saved_as_json_merge_without_files),
    };
    write_squares();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
