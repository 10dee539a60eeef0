/* The files that the single executable carries. packaging/archive.lua writes their definitions. */
#ifndef SETTLE_ARCHIVE_H
#define SETTLE_ARCHIVE_H

#include <stddef.h>

typedef struct Bytes {
    const char *start;
    size_t size;
} Bytes;

typedef struct ArchivedFile {
    const char *path; /* as below the `lua` folder of an installation */
    Bytes text;
    const char *module; /* its name for `require`, or NULL */
    Bytes bytecode;     /* of a module, without debug information */
} ArchivedFile;

extern const ArchivedFile ARCHIVE[]; /* in the order of their paths */
extern const size_t ARCHIVE_COUNT;

#endif
