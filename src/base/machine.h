// What this process may take of the machine.
#pragma once

#include <glib.h>

// The processors that it may run on, as under taskset or a batch system.
int machine_count_processors(void);
// The physical memory in bytes, or the limit of its cgroup if that is less.
gsize machine_memory(void);
// What it may still map under the limit on address space (ulimit -v); G_MAXSIZE if there is none.
gsize machine_unmapped_bytes(void);
