#include "holes.h"

#include "input-file.h"
#include "problem-limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// Lines that are closer than this share of the grid's extent are one.
#define SAME_LINE 1e-10
// The least room around a circle, in radii.
#define LEAST_ROOM 1e-3
// The inner ring's share of the room.
#define RING_SHARE 0.4

typedef struct {
  GArray *const *lines;
  Box box;
  int n_holes;
  const Hole *holes;
  Box *blocks; // per hole: the cells of the grid that give way
  Draft *draft;
  GError **error;
} Grid;

static double *coordinate(Point *point, int d) {
  return d ? &point->y : &point->x;
}

// Sides are numbered as a cell's are.
static double *side_of(Box *box, int side) {
  return coordinate(side % 2 ? &box->high : &box->low, side / 2);
}

static double side_at(Box box, int side) {
  return *side_of(&box, side);
}

static double outward(int side) {
  return side % 2 ? 1 : -1;
}

static double tolerance(const Grid *grid, int d) {
  return SAME_LINE * (side_at(grid->box, 2 * d + 1) - side_at(grid->box, 2 * d));
}

static int nearest_line(const Grid *grid, int d, double at) {
  const double *lines = (double *)grid->lines[d]->data;
  int nearest = 0;
  for (int k = 1; k < (int)grid->lines[d]->len; k++)
    if (fabs(lines[k] - at) < fabs(lines[nearest] - at))
      nearest = k;
  return nearest;
}

// The line nearest to `at` if it is within `slack`, and else a new one there.
static double provide_line(const Grid *grid, int d, double at, double slack) {
  int k = nearest_line(grid, d, at);
  double nearest = g_array_index(grid->lines[d], double, k);
  if (fabs(nearest - at) <= slack + tolerance(grid, d))
    return nearest;
  g_array_insert_val(grid->lines[d], k + (at > nearest), at);
  return at;
}

static bool place_box(const Grid *grid, int number) {
  const Hole *hole = &grid->holes[number];
  Box *block = &grid->blocks[number];
  for (int side = 0; side < 4; side++) {
    int d = side / 2;
    double at =
        CLAMP(side_at(hole->box, side), side_at(grid->box, 2 * d), side_at(grid->box, 2 * d + 1));
    *side_of(block, side) = provide_line(grid, d, at, 0);
  }
  return (block->low.x < block->high.x && block->low.y < block->high.y) ||
         input_fail(grid->error, _("The hole “%s” lies outside the grid"), hole->name);
}

// How far `other` lies beyond that side of `box`.
static double gap_beyond(Box box, int side, Box other) {
  return outward(side) * (side_at(other, side ^ 1) - side_at(box, side));
}

// Two holes share the widest gap between them.
static bool share_room(const Grid *grid, const Hole *hole, const Hole *other, double rooms[4]) {
  int widest = 0;
  for (int side = 1; side < 4; side++)
    if (gap_beyond(hole->box, side, other->box) > gap_beyond(hole->box, widest, other->box))
      widest = side;
  double half = gap_beyond(hole->box, widest, other->box) / 2;
  rooms[widest] = fmin(rooms[widest], half);
  return half >= LEAST_ROOM * hole->radius ||
         input_fail(grid->error,
                    _("The holes “%s” and “%s” overlap, touch or are too close. A round hole needs "
                      "the square around it to itself: move one, or mesh the domain with Gmsh"),
                    hole->name, other->name);
}

static bool is_centred_on(const Grid *grid, const Hole *hole, int side) {
  Point centre = hole->centre;
  return fabs(*coordinate(&centre, side / 2) - side_at(grid->box, side)) <=
         tolerance(grid, side / 2);
}

// How far the rings may reach beyond each side of the square around the circle.
static bool find_rooms(const Grid *grid, const Hole *hole, double rooms[4]) {
  for (int side = 0; side < 4; side++)
    if (gap_beyond(grid->box, side, hole->box) >= 0)
      return input_fail(grid->error, _("The hole “%s” lies outside the grid"), hole->name);
  for (int side = 0; side < 4; side++) {
    rooms[side] = outward(side) * (side_at(grid->box, side) - side_at(hole->box, side));
    if (rooms[side] < LEAST_ROOM * hole->radius && !is_centred_on(grid, hole, side))
      return input_fail(
          grid->error,
          _("The hole “%s” touches or crosses the rim of the grid. Keep it inside, or "
            "put its centre on the rim"),
          hole->name);
  }
  for (const Hole *other = grid->holes; other < grid->holes + grid->n_holes; other++)
    if (other != hole && !share_room(grid, hole, other, rooms))
      return false;
  return true;
}

// The rings reach out by about a radius. Lines that are there already are used, lest slivers arise.
static bool place_circle(const Grid *grid, int number) {
  const Hole *hole = &grid->holes[number];
  double rooms[4] = {0};
  if (!find_rooms(grid, hole, rooms))
    return false;
  for (int side = 0; side < 4; side++) {
    double reach =
        rooms[side] <= 1.5 * hole->radius + tolerance(grid, side / 2) ? rooms[side] : hole->radius;
    double slack = reach < rooms[side] ? hole->radius / 2 : 0;
    *side_of(&grid->blocks[number], side) =
        is_centred_on(grid, hole, side)
            ? side_at(grid->box, side)
            : provide_line(grid, side / 2, side_at(hole->box, side) + outward(side) * reach, slack);
  }
  provide_line(grid, 0, hole->centre.x, hole->radius / 4);
  provide_line(grid, 1, hole->centre.y, hole->radius / 4);
  return true;
}

static int grid_vertex(const Grid *grid, const int at[2]) {
  return at[1] * (int)grid->lines[0]->len + at[0];
}

// Whether the cell with that lowest corner is in the grid, and in no block.
static bool keeps_cell(const Grid *grid, const int at[2]) {
  for (int d = 0; d < 2; d++)
    if (at[d] < 0 || at[d] + 1 >= (int)grid->lines[d]->len)
      return false;
  Point corner = *draft_vertex(grid->draft, grid_vertex(grid, at));
  for (const Box *block = grid->blocks; block < grid->blocks + grid->n_holes; block++)
    if (corner.x >= block->low.x && corner.x < block->high.x && corner.y >= block->low.y &&
        corner.y < block->high.y)
      return false;
  return true;
}

static void add_grid(const Grid *grid) {
  int row = (int)grid->lines[0]->len;
  for (int j = 0; j < (int)grid->lines[1]->len; j++) {
    for (int i = 0; i < row; i++) {
      int v = draft_add_vertex(grid->draft, (Point){g_array_index(grid->lines[0], double, i),
                                                    g_array_index(grid->lines[1], double, j)});
      if (keeps_cell(grid, (int[]){i - 1, j - 1}))
        draft_add_quad(grid->draft, (int[]){v - row - 1, v - row, v, v - 1});
    }
  }
}

typedef struct {
  const Grid *grid;
  int number;
  double radii[2];    // of the hole and of the inner ring
  GHashTable *spokes; // by vertex of the grid: 1 + the first of the two vertices on its way in
} Rings;

static int find_spoke(const Rings *rings, int vertex) {
  int first = GPOINTER_TO_INT(g_hash_table_lookup(rings->spokes, GINT_TO_POINTER(vertex))) - 1;
  if (first >= 0)
    return first;
  Draft *draft = rings->grid->draft;
  Point centre = rings->grid->holes[rings->number].centre, end = *draft_vertex(draft, vertex);
  double length = hypot(end.x - centre.x, end.y - centre.y);
  first = (int)draft->vertices->len;
  for (int k = 0; k < 2; k++)
    draft_add_vertex(draft, (Point){centre.x + (end.x - centre.x) / length * rings->radii[k],
                                    centre.y + (end.y - centre.y) / length * rings->radii[k]});
  g_hash_table_insert(rings->spokes, GINT_TO_POINTER(vertex), GINT_TO_POINTER(first + 1));
  return first;
}

// The two cells between an edge of the grid and the circle. Turns `ends` into those on the circle.
static void add_sector(const Rings *rings, int ends[2]) {
  Draft *draft = rings->grid->draft;
  int a = find_spoke(rings, ends[0]), b = find_spoke(rings, ends[1]);
  draft_add_quad(draft, (int[]){a, b, b + 1, a + 1});
  draft_add_quad(draft, (int[]){a + 1, b + 1, ends[1], ends[0]});
  for (int k = 0; k < 2; k++) {
    DraftArc arc = {{a + k, b + k}, rings->grid->holes[rings->number].centre};
    g_array_append_val(draft->arcs, arc);
  }
  ends[0] = a;
  ends[1] = b;
}

static void add_rim_of_hole(const Grid *grid, int number) {
  const Hole *hole = &grid->holes[number];
  Box block = grid->blocks[number];
  double room = INFINITY;
  for (int side = 0; side < 4; side++)
    if (!is_centred_on(grid, hole, side))
      room = fmin(room, outward(side) * (side_at(block, side) - side_at(hole->box, side)));
  g_autoptr(GHashTable) spokes = g_hash_table_new(NULL, NULL);
  Rings rings = {grid, number, {hole->radius, hole->radius + RING_SHARE * room}, spokes};
  for (int side = 0; side < 4; side++) {
    int across = side / 2, along = 1 - across, at[2], next[2], beyond[2];
    at[across] = next[across] = nearest_line(grid, across, side_at(block, side));
    beyond[across] = at[across] + side % 2 - 1;
    int last = nearest_line(grid, along, side_at(block, 2 * along + 1));
    for (int k = nearest_line(grid, along, side_at(block, 2 * along)); k < last; k++) {
      at[along] = beyond[along] = k;
      next[along] = k + 1;
      DraftTag tag = {{grid_vertex(grid, at), grid_vertex(grid, next)}, number + 1};
      if (hole->radius > 0 ? is_centred_on(grid, hole, side) : !keeps_cell(grid, beyond))
        continue;
      if (hole->radius > 0)
        add_sector(&rings, tag.ends);
      g_array_append_val(grid->draft->tags, tag);
    }
  }
  g_hash_table_insert(grid->draft->tag_names, GINT_TO_POINTER(number + 1), g_strdup(hole->name));
}

bool holes_make_grid(GArray *const lines[2], int n_holes, const Hole *holes, Draft *draft,
                     int *culprit, GError **error) {
  g_autofree Box *blocks = g_new0(Box, n_holes + 1);
  Grid grid = {.lines = lines,
               .n_holes = n_holes,
               .holes = holes,
               .blocks = blocks,
               .draft = draft,
               .error = error};
  for (int side = 0; side < 4; side++)
    *side_of(&grid.box, side) =
        g_array_index(lines[side / 2], double, side % 2 * (lines[side / 2]->len - 1));
  for (int k = 0; k < n_holes; k++) {
    *culprit = k;
    if (!(holes[k].radius > 0 ? place_circle : place_box)(&grid, k))
      return false;
  }
  double n_cells = (lines[0]->len - 1.0) * (lines[1]->len - 1.0);
  if (n_cells > PROBLEM_MAX_COARSE_CELLS)
    return input_fail(error, _("This gives %.0f cells; the limit is %d"), n_cells,
                      PROBLEM_MAX_COARSE_CELLS);
  add_grid(&grid);
  for (int k = 0; k < n_holes; k++)
    add_rim_of_hole(&grid, k);
  return draft->cells->len > 0 || input_fail(error, _("The holes leave nothing of the grid"));
}
