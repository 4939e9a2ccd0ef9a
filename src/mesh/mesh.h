// A refined mesh: each coarse cell's unit square is tiled by dyadic rectangles, the patches, each
// with a polynomial degree per direction. Immutable and reference-counted.
//
//     +---+---+     A patch always holds 2×2 cells: cell = 4·patch + 2·j + i.
//     | 2 | 3 |     Cells keep the directions, corners and sides of their coarse cell.
//     +---+---+     Patches that share an edge differ by at most one level along it.
//     | 0 | 1 |
//     +---+---+
#pragma once

#include "geometry.h"

#define MESH_MAX_LEVEL 28
#define MAX_DEGREE 8 // keys of tables have four bits for it

// In direction d it covers [index[d], index[d] + 1] / 2^level[d].
typedef struct {
  int coarse;
  guint32 index[2];
  guint8 level[2];
  guint8 degree[2]; // 1 … MAX_DEGREE
} Patch;

// What lies across one side of a patch.
typedef struct {
  int patches[2]; // along its first and its second half; −1 on the boundary
  gint8 side;     // their side
  gint8 finer;    // their level along the side less this patch's: −1, 0 or 1
  gint8 half;     // if they are coarser: the half of their side that this one is, in their sense
  bool reversed;  // their side runs the other way
} PatchLink;

typedef struct PatchTree PatchTree;

typedef struct {
  CoarseMesh *coarse;
  int n_patches, n_cells;
  Patch *patches; // in an order that depends only on the set of patches
  PatchLink (*links)[4];
  PatchTree *tree;
  gint64 n_nodes; // of the continuous polynomials on it, boundary and hanging ones included
  int least_degree, greatest_degree;
} Mesh;

// One patch per coarse cell, split `refine` times in both directions.
Mesh *mesh_new_uniform(const CoarseMesh *coarse, int refine, int degree);
// Takes untrusted patches in any order. Fails with ANI_ERROR_INPUT unless they tile every coarse
// cell and keep the one-level rule.
Mesh *mesh_new_from_patches(const CoarseMesh *coarse, int n_patches, const Patch *patches,
                            GError **error);
// The same patches, with `shift` added to each degree, and that then kept within the limits.
Mesh *mesh_shift_degrees(const Mesh *mesh, int shift, int least, int greatest);
Mesh *mesh_ref(const Mesh *mesh);
void mesh_unref(Mesh *mesh);
bool mesh_equal(const Mesh *a, const Mesh *b);

// The cell of a patch that touches the first (half = 0) or second half of one of its sides.
static inline int mesh_side_cell(int patch, int side, int half) {
  return 4 * patch + side_corner(side, half);
}

// The coarse edge that a patch's side lies on, or −1.
int mesh_coarse_edge(const Mesh *mesh, int patch, int side);

// Numbers the vertices that do not hang, from 0: vertices[9·patch + 3·j + i], with −1 for the
// middle of a side whose neighbour is coarser. Returns how many there are.
int mesh_number_vertices(const Mesh *mesh, int *vertices);

// The degree along one half of a patch's side: the least of the two patches that meet there.
int mesh_side_degree(const Mesh *mesh, int patch, int side, int half);

// The map of a cell's own unit square, at one point or on a grid as in geometry_map_grid.
MapJet mesh_cell_map(const Mesh *mesh, int cell, double xi, double eta);
void mesh_cell_map_grid(const Mesh *mesh, int cell, int n_xi, const double *xi, int n_eta,
                        const double *eta, MapJet *jets);
// The largest aspect ratio of the map within the cell.
double mesh_cell_aspect_ratio(const Mesh *mesh, int cell);

// The cell that holds `point`, with its coordinates in the cell's unit square; −1 if outside.
int mesh_locate(const Mesh *mesh, Point point, double xi[2]);

// The part of a segment, from parameter `begin` to `end` in [0,1], that lies in one cell.
typedef struct {
  int cell;
  double begin, end;
} SegmentPiece;

// The SegmentPiece of the segment from a to b, in order; what lies outside the domain is left out.
GArray *mesh_trace_segment(const Mesh *mesh, Point a, Point b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Mesh, mesh_unref)
