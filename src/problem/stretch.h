// Pieces of a problem's outline, as one points at them, and the conditions that choose them.
#pragma once

#include "problem.h"
#include "shapes.h"

// Edges of one part that follow each other without a corner; or the rim of a hole; or all the edges
// of a part that has a tag.
typedef struct {
  GArray *edges; // of int
  Box box;
  int part;          // or −1
  bool is_all_of_it; // the part has no other edge
  int hole;          // among the [hole] groups, or −1
  int side;          // of the domain's box, numbered as a cell's; or −1
} Stretch;

// The one that has this edge of the outline. It ends at the grid lines of `shapes`, unless NULL.
Stretch stretch_find(const Problem *problem, const Shapes *shapes, int edge);
void stretch_clear(Stretch *stretch);
// The edge of the outline that is nearest to the point, and how near.
int stretch_nearest_edge(const CoarseMesh *mesh, Point point, double *distance);
// A condition that holds in the box, which may be flat. Bounds at the domain's ends are left out.
char *stretch_describe_box(Box box, Box domain);

// `document` is that of `former` with other grid lines. Rewrites each `where` that would not follow
// its edges to their new places. False if the lines are the same after all.
bool stretch_follow_grid(const Problem *former, Document *document);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Stretch, stretch_clear)
