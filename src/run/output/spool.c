#include "run/output/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/memory.h"
#include "run/output/files.h"

struct h2p_spool {
    pthread_mutex_t lock;
    size_t length;
    h2p_text memory; /* empty once there is a file */
    int file;        /* -1 if there is none */
    bool has_tried_file;
    void *mapping;
};

h2p_status h2p_spool_new(h2p_spool **spool) {
    *spool = H2P_NEW(h2p_spool, 1);
    H2P_NEED(*spool);
    **spool = (h2p_spool){.lock = PTHREAD_MUTEX_INITIALIZER, .file = -1};
    return H2P_OK;
}

void h2p_spool_free(h2p_spool *spool) {
    if (!spool) {
        return;
    }
    if (spool->mapping) {
        munmap(spool->mapping, spool->length + 1);
    }
    if (spool->file >= 0) {
        close(spool->file);
    }
    h2p_text_clear(&spool->memory);
    pthread_mutex_destroy(&spool->lock);
    free(spool);
}

static const char *temporary_folder(void) {
    const char *folder = getenv("TMPDIR");
    return folder && folder[0] != '\0' ? folder : "/tmp";
}

static h2p_status fail(h2p_error *error) {
    return H2P_FAIL(error, H2P_WRITE_FAILED,
                    "cannot keep the results in a temporary file in %s: %s. Make room there, or "
                    "name another folder in the environment variable TMPDIR.",
                    temporary_folder(), h2p_system_reason(errno).text);
}

static h2p_status append(const h2p_spool *spool, const char *bytes, size_t length,
                         h2p_error *error) {
    while (length > 0) {
        ssize_t written = write(spool->file, bytes, length);
        if (written < 0 && errno != EINTR) {
            return fail(error);
        }
        bytes += written > 0 ? written : 0;
        length -= written > 0 ? (size_t)written : 0;
    }
    return H2P_OK;
}

static h2p_status move_to_file(h2p_spool *spool, h2p_error *error) {
    spool->has_tried_file = true;
    h2p_path path = h2p_join(temporary_folder(), "h2plan-XXXXXX");
    spool->file = mkstemp(path.text);
    if (spool->file < 0) {
        return H2P_OK;
    }
    unlink(path.text);
    fcntl(spool->file, F_SETFD, FD_CLOEXEC);
    H2P_AUTO(h2p_text_clear) h2p_text held = spool->memory;
    spool->memory = (h2p_text){0};
    return append(spool, held.bytes, held.length, error);
}

static h2p_status add(h2p_spool *spool, const void *bytes, size_t length, h2p_error *error) {
    spool->length += length;
    if (spool->length > H2P_SPOOL_MEMORY_BYTES && !spool->has_tried_file) {
        H2P_TRY(move_to_file(spool, error));
    }
    if (spool->file >= 0) {
        return append(spool, bytes, length, error);
    }
    h2p_text_add_bytes(&spool->memory, bytes, length);
    return h2p_text_status(&spool->memory);
}

h2p_status h2p_spool_add(h2p_spool *spool, const void *bytes, size_t length, h2p_spooled *where,
                         h2p_error *error) {
    pthread_mutex_lock(&spool->lock);
    if (where) {
        *where = (h2p_spooled){spool->length, length};
    }
    h2p_status status = add(spool, bytes, length, error);
    pthread_mutex_unlock(&spool->lock);
    return status;
}

h2p_status h2p_spool_read(const h2p_spool *spool, h2p_spooled where, void *bytes,
                          h2p_error *error) {
    if (spool->file < 0) {
        memcpy(bytes, h2p_text_string(&spool->memory) + where.start, where.length);
        return H2P_OK;
    }
    for (size_t done = 0; done < where.length;) {
        ssize_t count = pread(spool->file, (char *)bytes + done, where.length - done,
                              (off_t)(where.start + done));
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return fail(error);
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return H2P_OK;
}

h2p_status h2p_spool_writer(FILE *stream, const void *spool, h2p_error *error) {
    size_t length = ((const h2p_spool *)spool)->length;
    char block[32768];
    for (size_t start = 0; start < length && !ferror(stream); start += sizeof block) {
        size_t count = length - start < sizeof block ? length - start : sizeof block;
        H2P_TRY(h2p_spool_read(spool, (h2p_spooled){start, count}, block, error));
        fwrite(block, 1, count, stream);
    }
    return H2P_OK;
}

h2p_status h2p_spool_string(h2p_spool *spool, const char **string, h2p_error *error) {
    if (spool->file >= 0 && !spool->mapping) {
        H2P_TRY(append(spool, "", 1, error));
        void *mapping = mmap(NULL, spool->length + 1, PROT_READ, MAP_PRIVATE, spool->file, 0);
        H2P_NEED(mapping != MAP_FAILED);
        spool->mapping = mapping;
    }
    *string = spool->mapping ? spool->mapping : h2p_text_string(&spool->memory);
    return H2P_OK;
}
