#include "elimination.h"

Elimination *elimination_new(const Elements *elements, int max_cluster) {
  Elimination *self = g_new(Elimination, 1);
  self->fronts = fronts_new(elements, max_cluster);
  self->skeleton = skeleton_new(self->fronts);
  return self;
}

void elimination_free(Elimination *self) {
  if (!self)
    return;
  skeleton_free(self->skeleton);
  fronts_free(self->fronts);
  g_free(self);
}
