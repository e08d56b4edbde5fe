#include "io/source/compression.h"

#include <bzlib.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/memory.h"
#include "io/source/file_format.h"

/* Both libraries count in 32 bits. */
enum { STEP_BYTES = 1 << 20 };

typedef enum { UNPACKING, ENDED, BROKEN, OUT_OF_MEMORY } stream_state;

/* What passes the capacity is counted but not kept, so that a file which is far too large costs
   little memory to refuse. */
typedef struct {
    char *in;
    size_t in_left;
    char *out; /* with room for one step more than its capacity */
    size_t capacity;
    size_t length;
    size_t most_bytes;
} unpacking;

static bool is_gzip(const char *bytes, size_t length) {
    return length >= 3 && memcmp(bytes, "\x1F\x8B\x08", 3) == 0;
}

static bool is_bzip2(const char *bytes, size_t length) {
    return length >= 10 && memcmp(bytes, "BZh", 3) == 0 &&
           (memcmp(bytes + 4, "1AY&SY", 6) == 0 || memcmp(bytes + 4, "\x17rE8P\x90", 6) == 0);
}

static unsigned next_in(const unpacking *job) {
    return job->in_left < STEP_BYTES ? (unsigned)job->in_left : STEP_BYTES;
}

static char *next_out(const unpacking *job) {
    return job->out + (job->length < job->capacity ? job->length : job->capacity);
}

/* A step that moves nothing has run out of input. */
static stream_state take_step(unpacking *job, unsigned in_unused, unsigned out_unused) {
    size_t used = next_in(job) - in_unused;
    job->in += used;
    job->in_left -= used;
    job->length += STEP_BYTES - out_unused;
    return (used > 0 || out_unused < STEP_BYTES) && job->length <= job->most_bytes ? UNPACKING
                                                                                   : BROKEN;
}

static stream_state unpack_gzip(unpacking *job) {
    enum { WITH_GZIP_HEADER = 16 };
    z_stream stream = {0};
    stream_state state =
        inflateInit2(&stream, MAX_WBITS + WITH_GZIP_HEADER) == Z_OK ? UNPACKING : OUT_OF_MEMORY;
    while (state == UNPACKING) {
        stream.next_in = (Bytef *)job->in;
        stream.avail_in = next_in(job);
        stream.next_out = (Bytef *)next_out(job);
        stream.avail_out = STEP_BYTES;
        int result = inflate(&stream, Z_NO_FLUSH);
        state = take_step(job, stream.avail_in, stream.avail_out);
        if (result != Z_OK) {
            state = result == Z_STREAM_END ? ENDED : result == Z_MEM_ERROR ? OUT_OF_MEMORY : BROKEN;
        }
    }
    inflateEnd(&stream);
    return state;
}

static stream_state unpack_bzip2(unpacking *job) {
    bz_stream stream = {0};
    stream_state state = BZ2_bzDecompressInit(&stream, 0, 0) == BZ_OK ? UNPACKING : OUT_OF_MEMORY;
    while (state == UNPACKING) {
        stream.next_in = job->in;
        stream.avail_in = next_in(job);
        stream.next_out = next_out(job);
        stream.avail_out = STEP_BYTES;
        int result = BZ2_bzDecompress(&stream);
        state = take_step(job, stream.avail_in, stream.avail_out);
        if (result != BZ_OK) {
            state = result == BZ_STREAM_END  ? ENDED
                    : result == BZ_MEM_ERROR ? OUT_OF_MEMORY
                                             : BROKEN;
        }
    }
    BZ2_bzDecompressEnd(&stream);
    return state;
}

/* Parallel packers write many streams end to end, and tapes pad the last with zeros. */
static stream_state unpack_streams(const h2p_bytes *packed, size_t capacity, unpacking *job) {
    free(job->out);
    *job = (unpacking){packed->data,   packed->length, malloc(capacity + STEP_BYTES), capacity, 0,
                       job->most_bytes};
    stream_state state = job->out ? ENDED : OUT_OF_MEMORY;
    while (state == ENDED && job->in_left > 0) {
        state = is_gzip(job->in, job->in_left) ? unpack_gzip(job) : unpack_bzip2(job);
        for (; job->in_left > 0 && strchr("\r\n", *job->in); job->in_left--) {
            job->in++;
        }
    }
    return state;
}

h2p_status h2p_decompress(h2p_bytes *bytes, size_t most_bytes, const char *label,
                          h2p_error *error) {
    enum { USUAL_RATIO = 20, MOST_ON_TRUST = 512 << 20 };
    if (!is_gzip(bytes->data, bytes->length) && !is_bzip2(bytes->data, bytes->length)) {
        return H2P_OK;
    }
    unpacking job = {.most_bytes = most_bytes};
    size_t guess =
        bytes->length < MOST_ON_TRUST / USUAL_RATIO ? USUAL_RATIO * bytes->length : MOST_ON_TRUST;
    stream_state state = unpack_streams(bytes, guess, &job);
    if (state == ENDED && job.length > guess && job.length <= most_bytes) {
        state = unpack_streams(bytes, job.length, &job);
    }
    h2p_bytes_clear(bytes);
    *bytes = (h2p_bytes){job.out, state == ENDED ? job.length : 0, false};
    if (job.length > most_bytes) {
        bytes->length = 0;
        return H2P_REFUSE(error,
                          "%s unpacks to more than the limit of %.3g GiB; unpack it yourself and "
                          "cut out the part that you need",
                          label, (double)most_bytes / 0x1p30);
    }
    if (state == BROKEN) {
        return H2P_REFUSE(error, "%s is cut off or damaged, and cannot be unpacked; get it again",
                          label);
    }
    return state == ENDED ? H2P_OK : H2P_NO_MEMORY;
}

size_t h2p_unpacked_name_length(const char *path) {
    return h2p_has_extension(path, " gz gzip bz2 ") ? (size_t)(h2p_path_extension(path) - path) - 1
                                                    : strlen(path);
}
