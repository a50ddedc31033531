#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE
#include "arena.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* The mapping starts with its own length. Its pages cost nothing until they are touched, so the
 * arrays that only a hard problem needs are free for an easy one. */
int pins_arena_allocate(pins_arena *arena) {
  size_t length = arena->used + PINS_ALIGNMENT;
  char *block = mmap(NULL, length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  if (block == MAP_FAILED) {
    return 0;
  }
#ifdef MADV_HUGEPAGE
  if (length >= (size_t)4 * 1024 * 1024) {
    (void)madvise(block, length, MADV_HUGEPAGE);
  }
#endif
  *(size_t *)block = length;
  *arena = (pins_arena){.base = block + PINS_ALIGNMENT};
  return 1;
}

void pins_arena_free(pins_arena *arena) {
  if (arena->base) {
    char *block = arena->base - PINS_ALIGNMENT;
    (void)munmap(block, *(size_t *)block);
  }
  *arena = (pins_arena){0};
}

void pins_arena_copy(void *to, const void *from, size_t size) { memcpy(to, from, size); }

double pins_memory_limit(void) {
  double limit = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
  const char *files[] = {"/sys/fs/cgroup/memory.max",
                         "/sys/fs/cgroup/memory/memory.limit_in_bytes"};
  for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
    FILE *file = fopen(files[i], "r");
    char line[32];
    if (!file) {
      continue;
    }
    double quota = fgets(line, sizeof line, file) ? strtod(line, NULL) : 0;
    limit = quota > 0 && quota < limit ? quota : limit;
    (void)fclose(file);
  }
  return limit;
}
