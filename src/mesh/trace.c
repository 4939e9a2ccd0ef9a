// Follows a segment through the cells by bisection.
#include "mesh.h"

#include <math.h>

// Parts of the domain that the segment crosses within 1/FIRST_SAMPLES of its length, with outside
// on both hands, may be missed.
enum {
  FIRST_SAMPLES = 256,
};
#define RESOLUTION 1e-12
#define NUDGE 1e-13

typedef struct {
  const Mesh *mesh;
  Point from, to;
  Point nudge;
  GArray *pieces;
} Trace;

// On a segment that runs along an edge, round-off would pick either neighbour at random. So cells
// are sought a little to its left, and where the domain ends there, to its right.
static int cell_at(const Trace *trace, double s) {
  double xi[2];
  Point point = {trace->from.x + s * (trace->to.x - trace->from.x),
                 trace->from.y + s * (trace->to.y - trace->from.y)};
  int cell =
      mesh_locate(trace->mesh, (Point){point.x + trace->nudge.x, point.y + trace->nudge.y}, xi);
  if (cell < 0)
    cell =
        mesh_locate(trace->mesh, (Point){point.x - trace->nudge.x, point.y - trace->nudge.y}, xi);
  return cell;
}

static void append_piece(GArray *pieces, SegmentPiece piece) {
  SegmentPiece *last = pieces->len ? &g_array_index(pieces, SegmentPiece, pieces->len - 1) : NULL;
  if (last && last->cell == piece.cell && last->end == piece.begin)
    last->end = piece.end;
  else if (piece.cell >= 0)
    g_array_append_val(pieces, piece);
}

static void bisect(const Trace *trace, double begin, int first, double end, int last) {
  double middle = (begin + end) / 2;
  if (first == last || end - begin < RESOLUTION) {
    append_piece(trace->pieces, (SegmentPiece){first >= 0 ? first : last, begin, end});
    return;
  }
  int between = cell_at(trace, middle);
  bisect(trace, begin, first, middle, between);
  bisect(trace, middle, between, end, last);
}

GArray *mesh_trace_segment(const Mesh *mesh, Point a, Point b) {
  const Box *box = &mesh->coarse->box;
  double reach = hypot(box->low.x, box->low.y) + hypot(box->high.x, box->high.y);
  double angle = atan2(b.y - a.y, b.x - a.x);
  Point nudge = {-NUDGE * reach * sin(angle), NUDGE * reach * cos(angle)};
  Trace trace = {mesh, a, b, nudge, g_array_new(false, false, sizeof(SegmentPiece))};
  int first = cell_at(&trace, 0);
  for (int k = 1; k <= FIRST_SAMPLES; k++) {
    double end = (double)k / FIRST_SAMPLES;
    int last = cell_at(&trace, end);
    bisect(&trace, (k - 1.0) / FIRST_SAMPLES, first, end, last);
    first = last;
  }
  return trace.pieces;
}
