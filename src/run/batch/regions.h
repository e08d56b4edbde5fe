/* The results of many regions, whether a batch made them or a merge gathered them. */
#ifndef H2P_RUN_BATCH_REGIONS_H
#define H2P_RUN_BATCH_REGIONS_H

#include "run/output.h"

/* Regions are dealt to the shards in turn. A shard that is all zeros has them all. */
static inline size_t h2p_shard_size(h2p_shard shard, size_t region_count) {
    return shard.count ? (region_count + shard.count - shard.number) / shard.count : region_count;
}

static inline size_t h2p_shard_region(h2p_shard shard, size_t place) {
    return shard.count ? shard.number - 1 + place * shard.count : place;
}

/* As in "regions/07-Naka-ku". Its number makes it unique, whatever is left of the name. */
h2p_path h2p_region_folder(const char *name, size_t index, size_t region_count);

/* `key` of `holder` is a string that names one of a region's files. */
typedef h2p_status h2p_file_visitor(const void *context, json_t *holder, const char *key,
                                    h2p_error *error);
h2p_status h2p_region_visit_files(json_t *region, h2p_file_visitor *visit, const void *context,
                                  h2p_error *error);

/* Puts the run's stored regions into its results, tells of those that failed, and delivers. */
h2p_status h2p_deliver_regions(h2p_run *run, h2p_error *error);

#endif
