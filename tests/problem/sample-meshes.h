// Meshes that the tests make with gmsh.
#pragma once

#include <glib.h>

// A quarter of the ring between the radii 1 and 2. Its physical curves are "inner" (11), "outer
// rim" (12) and "cuts" (13), and "round" (14) holds both arcs. Its surface is in two physical
// groups.
extern const char ring_geometry[];
// Two unit squares side by side, periodic in x. The physical surfaces are "all" and, on the right,
// "steel"; the periodic curves are "ends".
extern const char strip_geometry[];

// Runs gmsh once. Each of the NULL-terminated `variants` sets options, as in "Mesh.Binary = 1;",
// for one mesh of the geometry; they stay set for the next. Gives an array of GBytes.
GPtrArray *make_meshes(const char *geometry, const char *const *variants);
