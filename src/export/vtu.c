#include "vtu.h"

#include "atomic-file.h"
#include "vtu-array.h"

#include <math.h>

#define LAGRANGE_QUADRILATERAL 70
#define MAX_ORDER FIELD_MAX_DEGREE
#define MAX_NODES ((MAX_ORDER + 1) * (MAX_ORDER + 1))
// How far, in radii, an edge may stray from its arc. It bounds the gaps at hanging nodes.
#define ARC_TOLERANCE 1e-10

struct VtuGrid {
  Loop *loop;
  const Mesh *mesh;
  guint8 *orders;
  gint64 *starts; // of each cell's points, and then their number
  GString *xml;   // the cell data, the points and the cells
};

// VTK wants the corners counter-clockwise; the bottom, right, top and left edges, each by rising
// coordinate; and the interior. This is the place there of the node (i, j).
static int vtk_place(int order, int i, int j) {
  int inner = order - 1;
  bool on_side = i == 0 || i == order, on_end = j == 0 || j == order;
  if (on_side && on_end)
    return j == 0 ? (i != 0) : 2 + (i == 0);
  if (on_end)
    return 4 + (j == 0 ? 0 : 2 * inner) + i - 1;
  if (on_side)
    return 4 + (i == 0 ? 3 * inner : inner) + j - 1;
  return 4 + 4 * inner + (j - 1) * inner + i - 1;
}

static double arc_angle(const CoarseMesh *coarse, const CoarseEdge *edge) {
  Point a = coarse->vertices[edge->vertices[0]], b = coarse->vertices[edge->vertices[1]];
  double ax = a.x - edge->control.x, ay = a.y - edge->control.y;
  double bx = b.x - edge->control.x, by = b.y - edge->control.y;
  return fabs(atan2(ax * by - ay * bx, ax * bx + ay * by));
}

// Enough to hold z, and to follow the arcs that shape the patch.
static int choose_order(const CoarseMesh *coarse, const Patch *patch, Family family) {
  double angle = 0;
  for (int side = 0; side < 4; side++) {
    const CoarseEdge *edge = &coarse->edges[coarse->cells[patch->coarse].edges[side]];
    if (edge->shape == EDGE_ARC)
      angle = fmax(angle, ldexp(arc_angle(coarse, edge), -patch->level[1 - side / 2] - 1));
  }
  // The error bound of equispaced interpolation.
  int order = enriched_degree(family, MAX(patch->degree[0], patch->degree[1]));
  while (order < MAX_ORDER && pow(angle / order, order + 1) / (4 * (order + 1)) > ARC_TOLERANCE)
    order++;
  return order;
}

static void append_points(VtuGrid *grid) {
  const Mesh *mesh = grid->mesh;
  gsize n_points = grid->starts[mesh->n_cells];
  g_autofree double *points = g_new0(double, 3 * n_points);
  for (int cell = 0; cell < mesh->n_cells; cell++) {
    int order = grid->orders[cell], n = order + 1;
    double nodes[MAX_ORDER + 1];
    for (int i = 0; i < n; i++)
      nodes[i] = (double)i / order;
    MapJet jets[MAX_NODES];
    mesh_cell_map_grid(mesh, cell, n, nodes, n, nodes, jets);
    for (int k = 0; k < n * n; k++) {
      double *point = points + 3 * (grid->starts[cell] + vtk_place(order, k % n, k / n));
      point[0] = jets[k].at.x;
      point[1] = jets[k].at.y;
    }
  }
  g_string_append(grid->xml, "<Points>\n");
  vtu_array_append(grid->xml, "Points", VTU_FLOAT64, 3, n_points, points);
  g_string_append(grid->xml, "</Points>\n");
}

static void append_cells(VtuGrid *grid) {
  int n_cells = grid->mesh->n_cells;
  gint64 n_points = grid->starts[n_cells];
  g_autofree gint64 *connectivity = g_new(gint64, n_points);
  for (gint64 i = 0; i < n_points; i++)
    connectivity[i] = i;
  g_autofree guint8 *types = g_new(guint8, n_cells);
  memset(types, LAGRANGE_QUADRILATERAL, n_cells);
  g_string_append(grid->xml, "<Cells>\n");
  vtu_array_append(grid->xml, "connectivity", VTU_INT64, 1, n_points, connectivity);
  vtu_array_append(grid->xml, "offsets", VTU_INT64, 1, n_cells, grid->starts + 1);
  vtu_array_append(grid->xml, "types", VTU_UINT8, 1, n_cells, types);
  g_string_append(grid->xml, "</Cells>\n");
}

static void append_cell_data(VtuGrid *grid, const MeshMarks *marks) {
  const Loop *loop = grid->loop;
  const Mesh *mesh = grid->mesh;
  gsize n = mesh->n_cells;
  double t = plan_slab_start(loop->plan, epoch_last_slab(&marks->slabs) + 1);
  const CellIndicator *indicators = loop_indicators(loop, t, INDICATORS_OF_MESH)->cells;
  g_autofree double *eta = g_new(double, N_HIGH_KINDS *n);
  g_autofree double *aspect = g_new(double, n);
  g_autofree guint8 *levels = g_new(guint8, 2 * n), *degrees = g_new(guint8, 2 * n);
  g_autofree guint8 *mark = g_new(guint8, n);
  for (gsize cell = 0; cell < n; cell++) {
    for (int kind = 0; kind < N_HIGH_KINDS; kind++)
      eta[kind * n + cell] = indicators[cell].eta[kind];
    aspect[cell] = mesh_cell_aspect_ratio(mesh, (int)cell);
    for (int d = 0; d < 2; d++) {
      levels[d * n + cell] = mesh->patches[cell / 4].level[d];
      degrees[d * n + cell] = mesh->patches[cell / 4].degree[d];
    }
    mark[cell] = marks->patches[cell / 4];
  }
  g_string_append(grid->xml, "<CellData>\n");
  vtu_array_append(grid->xml, "eta_x", VTU_FLOAT64, 1, n, eta + HIGH_IN_X * n);
  vtu_array_append(grid->xml, "eta_y", VTU_FLOAT64, 1, n, eta + HIGH_IN_Y * n);
  vtu_array_append(grid->xml, "eta_mixed", VTU_FLOAT64, 1, n, eta + HIGH_IN_BOTH * n);
  vtu_array_append(grid->xml, "aspect_ratio", VTU_FLOAT64, 1, n, aspect);
  vtu_array_append(grid->xml, "level_x", VTU_UINT8, 1, n, levels);
  vtu_array_append(grid->xml, "level_y", VTU_UINT8, 1, n, levels + n);
  vtu_array_append(grid->xml, "mark", VTU_UINT8, 1, n, mark);
  vtu_array_append(grid->xml, "degree_x", VTU_UINT8, 1, n, degrees);
  vtu_array_append(grid->xml, "degree_y", VTU_UINT8, 1, n, degrees + n);
  g_string_append(grid->xml, "</CellData>\n");
}

VtuGrid *vtu_grid_new(const Loop *loop, const MeshMarks *marks) {
  g_assert(loop->fields);
  const Mesh *mesh = marks->slabs.mesh;
  VtuGrid *grid = g_new(VtuGrid, 1);
  *grid = (VtuGrid){.loop = loop_ref(loop),
                    .mesh = mesh,
                    .orders = g_new0(guint8, mesh->n_cells),
                    .starts = g_new0(gint64, mesh->n_cells + 1),
                    .xml = g_string_new(NULL)};
  for (int cell = 0; cell < mesh->n_cells; cell++) {
    int order = choose_order(mesh->coarse, &mesh->patches[cell / 4], plan_family(loop->plan));
    grid->orders[cell] = order;
    grid->starts[cell + 1] = grid->starts[cell] + (order + 1) * (order + 1);
  }
  append_cell_data(grid, marks);
  append_points(grid);
  append_cells(grid);
  return grid;
}

void vtu_grid_free(VtuGrid *grid) {
  if (!grid)
    return;
  loop_unref(grid->loop);
  g_free(grid->orders);
  g_free(grid->starts);
  g_string_free(grid->xml, true);
  g_free(grid);
}

static void sample(const VtuGrid *grid, const Field *field, double *values) {
  for (int cell = 0; cell < field->mesh->n_cells; cell++) {
    int order = grid->orders[cell], n = order + 1;
    double samples[MAX_NODES];
    field_sample(field, cell, 1, n, samples);
    for (int k = 0; k < n * n; k++)
      values[grid->starts[cell] + vtk_place(order, k % n, k / n)] = samples[k];
  }
}

static void append_point_data(const VtuGrid *grid, double t, GString *xml) {
  const Plan *plan = grid->loop->plan;
  const double *bounds = plan->problem->bounds;
  gsize n_points = grid->starts[grid->mesh->n_cells];
  g_autofree double *values = g_new0(double, n_points);
  g_autoptr(Field) u = loop_solution(grid->loop, t);
  g_autoptr(Field) z = loop_dual(grid->loop, t);
  g_string_append(xml, "<PointData Scalars=\"u\">\n");
  sample(grid, z, values);
  vtu_array_append(xml, "z", VTU_FLOAT64, 1, n_points, values);
  sample(grid, u, values);
  vtu_array_append(xml, "u", VTU_FLOAT64, 1, n_points, values);
  // fmin and fmax pass over a bound that is NAN.
  for (gsize i = 0; i < n_points; i++)
    values[i] -= fmax(bounds[0], fmin(values[i], bounds[1]));
  vtu_array_append(xml, "overshoot", VTU_FLOAT64, 1, n_points, values);
  g_string_append(xml, "</PointData>\n");
}

bool vtu_grid_save(const VtuGrid *grid, double t, const char *path, GError **error) {
  g_autoptr(AtomicFile) file = atomic_file_open(path, error);
  if (!file)
    return false;
  int n_cells = grid->mesh->n_cells;
  g_autoptr(GString) xml = g_string_new(VTU_PREAMBLE);
  g_string_append_printf(xml,
                         "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"%s\" "
                         "header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n"
                         "<UnstructuredGrid>\n"
                         "<Piece NumberOfPoints=\"%" G_GINT64_FORMAT "\" NumberOfCells=\"%d\">\n",
                         G_BYTE_ORDER == G_LITTLE_ENDIAN ? "LittleEndian" : "BigEndian",
                         grid->starts[n_cells], n_cells);
  append_point_data(grid, t, xml);
  atomic_file_write(file, xml->str, xml->len);
  atomic_file_write(file, grid->xml->str, grid->xml->len);
  atomic_file_print(file, "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  return atomic_file_commit(file, error);
}
