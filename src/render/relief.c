#include "relief.h"

#include "series.h"

#include <math.h>

#define FILL 0.92    // of the room; the rest is for labels
#define MAX_STEPS 32 // along a piece
#define LONGEST_PIECE 1024.0
#define TOLERANCE 0.25 // pixels of height
// Steps are made longer until there are no more pieces than this, beyond one a cell.
#define BUDGET 50000

static void set_direction(double vector[3], double azimuth, double elevation) {
  vector[0] = sin(azimuth) * cos(elevation);
  vector[1] = cos(azimuth) * cos(elevation);
  vector[2] = sin(elevation);
}

// Turning does not change the size: what must fit is the cylinder about the stage.
ReliefView relief_view(const Viewport *viewport, Box domain) {
  ReliefView view = {.stage = viewport_clip(viewport, domain)};
  const Rect *frame = &viewport->room, *stage = &view.stage;
  double across = fmax(hypot(stage->width, stage->height), 1);
  double azimuth = viewport->azimuth, elevation = viewport->elevation;
  view.rise = 0.3 * across;
  set_direction(view.eye, azimuth, elevation);
  set_direction(view.lamp, azimuth - 1.0, 0.85);

  double tall = across * sin(elevation) + view.rise * cos(elevation);
  double size = FILL * fmin(frame->width / across, frame->height / tall);
  double width = size * across / FILL;
  view.bounds = (Rect){frame->x + (frame->width - width) / 2, frame->y, width, frame->height};
  double axes[3][3] = {
      {cos(azimuth), -sin(azimuth), 0},
      {sin(azimuth) * sin(elevation), cos(azimuth) * sin(elevation), -cos(elevation)},
      {-view.eye[0], -view.eye[1], -view.eye[2]},
  };
  double gains[3] = {size, size, 1 / across};
  double middle[3] = {frame->x + frame->width / 2, frame->y + frame->height / 2, 0};
  for (int i = 0; i < 3; i++) {
    double *row = view.rows[i];
    row[0] = gains[i] * axes[i][0];
    row[1] = gains[i] * axes[i][1];
    row[2] = gains[i] * axes[i][2] * view.rise;
    row[3] = middle[i] - row[0] * (stage->x + stage->width / 2) -
             row[1] * (stage->y + stage->height / 2) - row[2] / 2;
  }
  return view;
}

Point relief_project(const ReliefView *view, Point flat, double height) {
  const double *x = view->rows[0], *y = view->rows[1];
  return (Point){x[0] * flat.x + x[1] * flat.y + x[2] * height + x[3],
                 y[0] * flat.x + y[1] * flat.y + y[2] * height + y[3]};
}

void relief_range(const Scene *scene, const Viewport *viewport, double range[2]) {
  if (viewport->heights[0] < viewport->heights[1]) {
    range[0] = viewport->heights[0];
    range[1] = viewport->heights[1];
    return;
  }
  range[0] = scene->span.lowest;
  range[1] = scene->span.highest;
  if (scene->view != VIEW_DUAL && scene->view != VIEW_ERROR) {
    range[0] = fmin(range[0], scene_problem(scene)->bounds[0]);
    range[1] = fmax(range[1], scene_problem(scene)->bounds[1]);
  }
  if (range[1] - range[0] <= 1e-5 * fmax(fabs(range[0]), fabs(range[1])))
    range[1] = range[0] + scene->unit;
}

// The terms first … first + count − 1 count at a place; so much, and with such slopes.
typedef struct {
  int first, count;
  double values[SERIES_MAX_TERMS], slopes[SERIES_MAX_TERMS];
} Weights;

static Weights weights_at(const Scene *scene, double xi) {
  if (scene->sampled) {
    int last = scene->n_terms - 1, first = CLAMP((int)(xi * last), 0, last - 1);
    double part = xi * last - first;
    return (Weights){first, 2, .values = {1 - part, part}, .slopes = {-last, last}};
  }
  Weights weights = {.count = scene->n_terms};
  series_basis(weights.count, xi, weights.values, weights.slopes);
  return weights;
}

// The height, and its derivatives by ξ and η.
static void evaluate(const Scene *scene, const double range[2], int cell, const Weights *along_xi,
                     const Weights *along_eta, double jet[3]) {
  jet[0] = jet[1] = jet[2] = 0;
  if (scene->n_terms == 0)
    return;
  const float *record = scene_record(scene, cell);
  for (int j = 0; j < along_eta->count; j++) {
    const float *row =
        record + RECORD_TERMS + (along_eta->first + j) * scene->row + along_xi->first;
    double value = 0, slope = 0;
    for (int i = 0; i < along_xi->count; i++) {
      value += along_xi->values[i] * row[i];
      slope += along_xi->slopes[i] * row[i];
    }
    jet[0] += along_eta->values[j] * value;
    jet[1] += along_eta->values[j] * slope;
    jet[2] += along_eta->slopes[j] * value;
  }
  jet[0] += record[RECORD_BASE] - range[0] / scene->unit;
  for (int k = 0; k < 3; k++)
    jet[k] *= scene->unit / (range[1] - range[0]);
}

double relief_height(const Scene *scene, const Viewport *viewport, int cell, const double xi[2]) {
  double range[2], jet[3];
  relief_range(scene, viewport, range);
  Weights along_xi = weights_at(scene, xi[0]), along_eta = weights_at(scene, xi[1]);
  evaluate(scene, range, cell, &along_xi, &along_eta, jet);
  return jet[0];
}

typedef struct {
  const Scene *scene;
  double range[2], rise;
  double tolerance;
  GArray *pieces, *vertices;
} Builder;

// In each direction, how many pixels the surface strays from a piece that is drawn in one step.
typedef struct {
  float in[2];
} Sag;

static double extent_of(const Piece *piece, int direction) {
  return piece_half_size(piece->corners->centre[direction]) * 0x1p-31;
}

// About the largest second derivatives in a cell: by ξ and by η twice, and by both.
typedef struct {
  double bends[2], twist;
} Curvature;

static Curvature curvature_of_samples(const float *samples, int n, int row_length) {
  float bends[2] = {0}, twist = 0;
  for (int j = 0; j + 1 < n; j++)
    for (int i = 0; i + 1 < n; i++) {
      const float *v = samples + j * row_length + i;
      twist = MAX(twist, fabsf(v[0] - v[1] - v[row_length] + v[row_length + 1]));
      for (int far = 0; far < 2; far++) {
        const float *row = v + far * row_length, *column = v + far;
        if (i > 0)
          bends[0] = MAX(bends[0], fabsf(row[-1] - 2 * row[0] + row[1]));
        if (j > 0)
          bends[1] = MAX(bends[1], fabsf(column[-row_length] - 2 * column[0] + column[row_length]));
      }
    }
  double steps = (n - 1) * (n - 1);
  return (Curvature){{steps * bends[0], steps * bends[1]}, steps * twist};
}

// T_k is steepest, with k², and most bent, with k²(k² − 1)/3, at its ends.
static Curvature curvature_of_series(const float *terms, int n, int row_length) {
  Curvature sum = {0};
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++) {
      double size = 4 * fabsf(terms[j * row_length + i]);
      sum.bends[0] += size * (i * i * (i * i - 1)) * (1.0 / 3);
      sum.bends[1] += size * (j * j * (j * j - 1)) * (1.0 / 3);
      sum.twist += size * (i * i * j * j);
    }
  return sum;
}

static Sag estimate_sag(const Builder *builder, const Piece *piece) {
  const Scene *scene = builder->scene;
  if (scene->n_terms == 0)
    return (Sag){0};
  Curvature most = (scene->sampled ? curvature_of_samples : curvature_of_series)(
      scene_record(scene, piece->corners->cell) + RECORD_TERMS, scene->n_terms, scene->row);
  double pixels = builder->rise * scene->unit / (builder->range[1] - builder->range[0]);
  Sag sag;
  for (int d = 0; d < 2; d++)
    sag.in[d] = pixels * extent_of(piece, d) *
                fmax(most.bends[d] * extent_of(piece, d), most.twist * extent_of(piece, 1 - d)) / 4;
  return sag;
}

static int count_steps(const Builder *builder, const Piece *piece, Sag sag, int direction) {
  guint32 most = MIN(piece_half_size(piece->corners->centre[direction]), MAX_STEPS), n = 1;
  while (n < most && sag.in[direction] > builder->tolerance * n * n)
    n *= 2;
  return (int)n;
}

// One direction of a piece, in equal steps.
typedef struct {
  int n_steps;
  guint32 start, half_step;
  double extent; // as a share of the cell
  Point side;    // in pixels
  Weights weights[MAX_STEPS + 1];
} Stride;

static void plan_stride(const Builder *builder, const Piece *piece, Sag sag, int direction,
                        Stride *stride) {
  const PieceVertex *c = piece->corners;
  const PieceVertex *next = &c[1 + direction], *other = &c[2 - direction];
  guint32 half = piece_half_size(c->centre[direction]);
  stride->start = c->centre[direction] - half;
  stride->extent = extent_of(piece, direction);
  stride->side = (Point){((double)next->x - c->x + c[3].x - other->x) / 2,
                         ((double)next->y - c->y + c[3].y - other->y) / 2};
  stride->n_steps = count_steps(builder, piece, sag, direction);
  stride->half_step = half / stride->n_steps;
  for (int i = 0; i <= stride->n_steps; i++)
    stride->weights[i] =
        weights_at(builder->scene, (stride->start + 2.0 * i * stride->half_step) * 0x1p-32);
}

static ReliefVertex lift(const Builder *builder, int cell, const Stride strides[2], int i, int j) {
  double jet[3];
  evaluate(builder->scene, builder->range, cell, &strides[0].weights[i], &strides[1].weights[j],
           jet);
  Point a = strides[0].side, b = strides[1].side;
  double up_a = jet[1] * strides[0].extent * builder->rise;
  double up_b = jet[2] * strides[1].extent * builder->rise;
  // b × a points up, since the picture's y runs down.
  double normal[3] = {b.y * up_a - up_b * a.y, up_b * a.x - b.x * up_a, b.x * a.y - b.y * a.x};
  double length = sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
  if (!(length > 0))
    return (ReliefVertex){jet[0], {0, 0, 1}};
  return (ReliefVertex){jet[0], {normal[0] / length, normal[1] / length, normal[2] / length}};
}

static PieceVertex point_within(const Piece *piece, double s, double t) {
  const PieceVertex *c = piece->corners;
  return (PieceVertex){
      .x = (1 - t) * ((1 - s) * c[0].x + s * c[1].x) + t * ((1 - s) * c[2].x + s * c[3].x),
      .y = (1 - t) * ((1 - s) * c[0].y + s * c[1].y) + t * ((1 - s) * c[2].y + s * c[3].y),
      .cell = c->cell,
  };
}

static void lift_piece(Builder *builder, const Piece *piece, Sag sag) {
  Stride strides[2];
  plan_stride(builder, piece, sag, 0, &strides[0]);
  plan_stride(builder, piece, sag, 1, &strides[1]);
  int n_i = strides[0].n_steps, n_j = strides[1].n_steps;
  ReliefVertex lifted[MAX_STEPS + 1][MAX_STEPS + 1];
  for (int j = 0; j <= n_j; j++)
    for (int i = 0; i <= n_i; i++)
      lifted[j][i] = lift(builder, piece->corners->cell, strides, i, j);

  for (int step = 0; step < n_i * n_j; step++) {
    int i = step % n_i, j = step / n_i;
    Piece part;
    ReliefVertex tops[4];
    for (int k = 0; k < 4; k++) {
      int at_i = i + k % 2, at_j = j + k / 2;
      part.corners[k] = point_within(piece, (double)at_i / n_i, (double)at_j / n_j);
      part.corners[k].centre[0] = strides[0].start + (2 * i + 1) * strides[0].half_step;
      part.corners[k].centre[1] = strides[1].start + (2 * j + 1) * strides[1].half_step;
      tops[k] = lifted[at_j][at_i];
    }
    g_array_append_val(builder->pieces, part);
    g_array_append_vals(builder->vertices, tops, 4);
  }
}

static gint64 count_extra_pieces(const Builder *builder, const Piece *ground, const Sag *sags,
                                 guint n) {
  gint64 extra = 0;
  for (guint i = 0; i < n; i++)
    extra += count_steps(builder, &ground[i], sags[i], 0) *
                 count_steps(builder, &ground[i], sags[i], 1) -
             1;
  return extra;
}

void relief_build(const Scene *scene, const Viewport *viewport, int density, GArray *pieces,
                  GArray *vertices) {
  ReliefView view = relief_view(viewport, scene_mesh(scene)->coarse->box);
  TessellationOptions options = {view.stage, LONGEST_PIECE, false};
  g_autoptr(GArray) flat = g_array_new(FALSE, FALSE, sizeof(Piece));
  tessellate(scene->shapes, viewport, &options, flat);

  Builder builder = {scene, .rise = view.rise, TOLERANCE * density, pieces, vertices};
  relief_range(scene, viewport, builder.range);
  const Piece *ground = (const Piece *)flat->data;
  g_autofree Sag *sags = g_new(Sag, flat->len);
  for (guint i = 0; i < flat->len; i++)
    sags[i] = estimate_sag(&builder, &ground[i]);
  while (count_extra_pieces(&builder, ground, sags, flat->len) > BUDGET)
    builder.tolerance *= 2;
  for (guint i = 0; i < flat->len; i++)
    lift_piece(&builder, &ground[i], sags[i]);
}
