// The section $Periodic of a Gmsh file: which nodes of a curve stand for which of its master.
#pragma once

#include "draft.h"
#include "gmsh-scanner.h"

typedef struct GmshPeriodic GmshPeriodic;

GmshPeriodic *gmsh_periodic_new(void);
void gmsh_periodic_free(GmshPeriodic *self);

// `vertices` holds 1 + the vertex, by the node's number. Nodes that it lacks are passed over.
void gmsh_periodic_read(GmshPeriodic *self, Scanner *scanner, bool is_version_4,
                        GHashTable *vertices);
// Pairs each edge of a cell whose ends are on a periodic curve with the master's.
void gmsh_periodic_add_twins(const GmshPeriodic *self, Draft *draft);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(GmshPeriodic, gmsh_periodic_free)
