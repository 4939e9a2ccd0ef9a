// Settings of the whole process that the solver's libraries need.
#pragma once

#include <glib.h>

// May be called any number of times, from any thread.
void process_prepare_for_solving(void);

// What may still be allocated under the limit on address space (ulimit -v); G_MAXSIZE if there is
// no limit.
gsize process_free_address_space(void);
// The threads that fit under that limit, of those wanted; 0 stands for one per processor.
int process_limit_threads(int wanted);
