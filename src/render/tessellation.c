#include "tessellation.h"

#include <math.h>

#define TOLERANCE 0.15 // pixels
#define WHOLE_CELL 0x80000000U
// The rasteriser rounds corners by less than this.
#define SNAP (1.0 / 128)
#define MAX_WIDENING 1.0 // pixels

enum {
  BEND_XI,
  BEND_ETA,
  BEND_TWIST,
  N_BENDS
};

typedef struct {
  Point corners[4];
  float bends[N_BENDS][2]; // how far it is from two triangles, in x and in y
} Shape;

struct CellShapes {
  Mesh *mesh;
  Shape *shapes;
};

typedef struct {
  const Mesh *mesh;
  const TessellationOptions *options;
  Point centre, scale, middle; // pixel = middle + scale · (point − centre)
  GArray *pieces;
  int n_thin;
} Job;

// Unlike fmin and fmax these compile to one instruction.
static inline double lesser(double a, double b) {
  return a < b ? a : b;
}

static inline double greater(double a, double b) {
  return a > b ? a : b;
}

static void note_bend(float bend[2], Point first, Point middle, Point last) {
  bend[0] = greater(bend[0], fabs(middle.x - (first.x + last.x) / 2));
  bend[1] = greater(bend[1], fabs(middle.y - (first.y + last.y) / 2));
}

static Shape measure_shape(const Mesh *mesh, int cell, const guint32 centre[2]) {
  double lines[2][3];
  for (int d = 0; d < 2; d++)
    for (int i = 0; i < 3; i++)
      lines[d][i] = (centre[d] + (i - 1.0) * piece_half_size(centre[d])) * 0x1p-32;
  MapJet jets[9];
  mesh_cell_map_grid(mesh, cell, 3, lines[0], 3, lines[1], jets);

  Shape shape = {.corners = {jets[0].at, jets[2].at, jets[6].at, jets[8].at}};
  for (int i = 0; i < 3; i++) {
    note_bend(shape.bends[BEND_XI], jets[3 * i].at, jets[3 * i + 1].at, jets[3 * i + 2].at);
    note_bend(shape.bends[BEND_ETA], jets[i].at, jets[3 + i].at, jets[6 + i].at);
  }
  const Point *c = shape.corners;
  shape.bends[BEND_TWIST][0] = fabs(c[0].x - c[1].x - c[2].x + c[3].x) / 4;
  shape.bends[BEND_TWIST][1] = fabs(c[0].y - c[1].y - c[2].y + c[3].y) / 4;
  return shape;
}

CellShapes *cell_shapes_new(const Mesh *mesh) {
  CellShapes *self = g_atomic_rc_box_new(CellShapes);
  self->mesh = mesh_ref(mesh);
  self->shapes = g_new(Shape, mesh->n_cells);
  for (int cell = 0; cell < mesh->n_cells; cell++)
    self->shapes[cell] = measure_shape(mesh, cell, (guint32[]){WHOLE_CELL, WHOLE_CELL});
  return self;
}

CellShapes *cell_shapes_ref(const CellShapes *shapes) {
  return g_atomic_rc_box_acquire((CellShapes *)shapes);
}

static void cell_shapes_clear(void *data) {
  CellShapes *self = data;
  mesh_unref(self->mesh);
  g_free(self->shapes);
}

void cell_shapes_unref(CellShapes *shapes) {
  if (shapes)
    g_atomic_rc_box_release_full(shapes, cell_shapes_clear);
}

static Box bounds_of(const Point p[4]) {
  return (Box){{lesser(lesser(p[0].x, p[1].x), lesser(p[2].x, p[3].x)),
                lesser(lesser(p[0].y, p[1].y), lesser(p[2].y, p[3].y))},
               {greater(greater(p[0].x, p[1].x), greater(p[2].x, p[3].x)),
                greater(greater(p[0].y, p[1].y), greater(p[2].y, p[3].y))}};
}

static bool misses(Box box, double margin, Rect window) {
  return box.high.x + margin < window.x || box.low.x - margin > window.x + window.width ||
         box.high.y + margin < window.y || box.low.y - margin > window.y + window.height;
}

// The shift makes truncation a floor; pieces that are drawn lie far nearer the window than that.
static bool holds_pixel_centre(double low, double high) {
  const double shift = 1 << 20;
  return (int)(low - SNAP + 0.5 + shift) != (int)(high + SNAP + 0.5 + shift);
}

static Point side_of(const Point p[4], int direction) {
  return (Point){p[1 + direction].x - p[0].x, p[1 + direction].y - p[0].y};
}

static double squared(Point v) {
  return v.x * v.x + v.y * v.y;
}

static bool is_thin(const Point p[4]) {
  Point a = side_of(p, 0), b = side_of(p, 1);
  double area = a.x * b.y - a.y * b.x;
  return area * area < greater(squared(a), squared(b));
}

// Moves each side out by as much as the true one may bulge. The piece then covers its true shape,
// so neighbours of different sizes leave no crack between them.
static void widen(Point p[4], const double bends[N_BENDS]) {
  Point sides[2] = {side_of(p, 0), side_of(p, 1)}, outward[2];
  double lengths[2] = {sqrt(squared(sides[0])), sqrt(squared(sides[1]))};
  double area = fabs(sides[0].x * sides[1].y - sides[0].y * sides[1].x);
  if (area == 0)
    return;
  for (int d = 0; d < 2; d++) {
    double share = lesser((bends[1 - d] + SNAP) * lengths[1 - d] / area, MAX_WIDENING / lengths[d]);
    outward[d] = (Point){share * sides[d].x, share * sides[d].y};
  }
  for (int i = 0; i < 4; i++) {
    p[i].x += (i & 1 ? outward[0].x : -outward[0].x) + (i & 2 ? outward[1].x : -outward[1].x);
    p[i].y += (i & 1 ? outward[0].y : -outward[0].y) + (i & 2 ? outward[1].y : -outward[1].y);
  }
}

static bool may_cover_a_pixel(const Point p[4]) {
  Box box = bounds_of(p);
  return holds_pixel_centre(box.low.x, box.high.x) && holds_pixel_centre(box.low.y, box.high.y);
}

static void emit(Job *job, int cell, const guint32 centre[2], const Point p[4]) {
  Piece piece;
  for (int i = 0; i < 4; i++)
    piece.corners[i] = (PieceVertex){p[i].x, p[i].y, cell, {centre[0], centre[1]}};
  g_array_append_val(job->pieces, piece);
}

// The direction in which to halve a piece, or −1 if it will do.
static int choose_cut(const Job *job, const Point p[4], Box box, const double bends[N_BENDS]) {
  if (greater(bends[BEND_XI], bends[BEND_ETA]) > TOLERANCE)
    return bends[BEND_ETA] > bends[BEND_XI];
  double size = greater(box.high.x - box.low.x, box.high.y - box.low.y);
  if (bends[BEND_TWIST] > TOLERANCE || size > job->options->longest)
    return squared(side_of(p, 1)) > squared(side_of(p, 0));
  return -1;
}

static void place_shape(Job *job, int cell, const guint32 centre[2], const Shape *shape) {
  Point p[4];
  for (int i = 0; i < 4; i++)
    p[i] = (Point){job->middle.x + job->scale.x * (shape->corners[i].x - job->centre.x),
                   job->middle.y - job->scale.y * (shape->corners[i].y - job->centre.y)};
  double bends[N_BENDS];
  for (int i = 0; i < N_BENDS; i++)
    bends[i] = shape->bends[i][0] * job->scale.x + shape->bends[i][1] * job->scale.y;
  Box box = bounds_of(p);
  if (misses(box, 1.5 * (bends[BEND_XI] + bends[BEND_ETA]), job->options->window))
    return;
  if (centre[0] == WHOLE_CELL && centre[1] == WHOLE_CELL)
    job->n_thin += is_thin(p);

  int direction = choose_cut(job, p, box, bends);
  guint32 quarter = direction < 0 ? 0 : piece_half_size(centre[direction]) / 2;
  if (quarter == 0) {
    bool fit = job->options->fit_to_pixels && direction < 0;
    if (fit)
      widen(p, bends);
    if (!fit || may_cover_a_pixel(p))
      emit(job, cell, centre, p);
    return;
  }
  for (int side = 0; side < 2; side++) {
    guint32 child[2] = {centre[0], centre[1]};
    child[direction] += side ? quarter : -quarter;
    Shape half = measure_shape(job->mesh, cell, child);
    place_shape(job, cell, child, &half);
  }
}

int tessellate(const CellShapes *shapes, const Viewport *viewport,
               const TessellationOptions *options, GArray *pieces) {
  Job job = {
      .mesh = shapes->mesh,
      .options = options,
      .centre = viewport->centre,
      .scale = viewport->scale,
      .middle = viewport_to_pixel(viewport, viewport->centre),
      .pieces = pieces,
  };
  for (int cell = 0; cell < shapes->mesh->n_cells; cell++)
    place_shape(&job, cell, (guint32[]){WHOLE_CELL, WHOLE_CELL}, &shapes->shapes[cell]);
  return job.n_thin;
}
