#include "edge-roles.h"

// The last of the series is grey, like zero flux.
#define N_COLOURS (PALETTE_N_SERIES - 1)

EdgeRole edge_role(const Equation *equation, int edge) {
  const CoarseEdge *own = &equation->coarse->edges[edge];
  if (own->twin >= 0)
    return EDGE_ROLE_PERIODIC;
  if (equation_edge_is_axis(equation, edge))
    return EDGE_ROLE_AXIS;
  if (equation->edge_parts[edge] >= 0)
    return EDGE_ROLE_PART;
  if (coarse_edge_is_boundary(own))
    return EDGE_ROLE_ZERO_FLUX;
  return equation_edge_is_interface(equation, edge) ? EDGE_ROLE_INTERFACE : EDGE_ROLE_NONE;
}

bool edge_role_occurs(const Equation *equation, EdgeRole role) {
  for (int edge = 0; edge < equation->coarse->n_edges; edge++)
    if (edge_role(equation, edge) == role)
      return true;
  return false;
}

static int compare_names(const void *a, const void *b) {
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

// Every name that can have its own colour gets it before any other looks for a free one.
static int choose_colour(const Equation *equation, const char *name) {
  g_autofree const char **names = g_new(const char *, equation->n_parts);
  for (int k = 0; k < equation->n_parts; k++)
    names[k] = equation->parts[k].name;
  qsort(names, equation->n_parts, sizeof *names, compare_names);
  bool taken[N_COLOURS] = {false};
  for (int shift = 0; shift < N_COLOURS; shift++)
    for (int k = 0; k < equation->n_parts; k++) {
      int colour = names[k] ? (int)(g_str_hash(names[k]) % N_COLOURS + shift) % N_COLOURS : -1;
      if (colour < 0 || taken[colour])
        continue;
      if (names[k] == name)
        return colour;
      taken[colour] = true;
      names[k] = NULL;
    }
  return (int)(g_str_hash(name) % N_COLOURS);
}

Rgb part_colour(const Equation *equation, int part, bool dark) {
  const Palette *palette = palette_get(dark);
  return part < 0 ? palette->muted
                  : palette->series[choose_colour(equation, equation->parts[part].name)];
}
