// Software GL takes some 100 ms to compile each shader when it first draws with it, and keeps the
// result on disk. Drawing the views once on another thread spares the main loop that wait.
#pragma once

#include "loop.h"

typedef struct ShaderWarmUp ShaderWarmUp;

ShaderWarmUp *shader_warm_up_new(void);
// Waits for the picture in hand: the driver must not be torn down beneath it.
void shader_warm_up_free(ShaderWarmUp *warm_up);
// Only the first loop that has fields is taken: the shaders are the same for all.
void shader_warm_up_offer(ShaderWarmUp *warm_up, const Loop *loop);
