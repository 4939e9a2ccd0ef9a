#include "errors.h"

G_DEFINE_QUARK(anisoscope - error, ani_error)
