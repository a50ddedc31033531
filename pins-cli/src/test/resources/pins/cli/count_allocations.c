/* Linked into a program on glibc, counts every request for memory, libc's own included. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/mman.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): these are glibc's own names. */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
/* NOLINTEND(bugprone-reserved-identifier) */

static atomic_long requests;

static void *counted(void *block) {
  requests++;
  return block;
}

#pragma GCC visibility push(default)
void *malloc(size_t size) { return counted(__libc_malloc(size)); }
void *calloc(size_t count, size_t size) { return counted(__libc_calloc(count, size)); }
void *realloc(void *block, size_t size) { return counted(__libc_realloc(block, size)); }
void *aligned_alloc(size_t alignment, size_t size) {
  return counted(__libc_memalign(alignment, size));
}

int posix_memalign(void **block, size_t alignment, size_t size) {
  *block = aligned_alloc(alignment, size);
  return *block == NULL ? ENOMEM : 0;
}

void *mmap(void *addr, size_t len, int prot, int flags, int fd, off_t offset) {
  return counted(mmap64(addr, len, prot, flags, fd, offset));
}
#pragma GCC visibility pop

__attribute__((destructor)) static void report(void) {
  printf("allocations %ld\n", (long)requests);
}
