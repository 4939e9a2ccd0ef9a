// Software GL takes some 100 ms to compile each shader when it first draws with it, and keeps the
// result on disk. Drawing the views once on another thread spares the main loop that wait.
#pragma once

#include "loop.h"

typedef struct Rehearsal Rehearsal;

Rehearsal *rehearsal_new(void);
// Waits for the picture in hand: the driver must not be torn down beneath it.
void rehearsal_free(Rehearsal *rehearsal);
// Does nothing while one is under way, or if the loop's degree has had its turn.
void rehearsal_offer(Rehearsal *rehearsal, const Loop *loop);
