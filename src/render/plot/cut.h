// A field along a straight line, cell by cell.
#pragma once

#include "field.h"
#include "plot.h"
#include "problem.h"

typedef struct {
  double place; // see cut_extent
  Point at;
  int cell;
  double value;
  double exact;   // NAN if unknown
  bool after_gap; // the line was outside the domain just before
} CutSample;

// Places along a cut are x or y if it is parallel to that axis, else the distance from its start.
Range cut_extent(const NamedSpan *cut);

// The CutSample of the places within `part`, in increasing order. Every cell, however thin, is
// sampled at both its ends and in between; more densely where `exact`, which may be NULL, is steep.
GArray *cut_sample(const NamedSpan *cut, Range part, const Field *field, const Formula *exact,
                   double t);

// `part` is what is shown; all if it is empty.
Plot *cut_plot(const NamedSpan *cut, Range part, const Field *field, const Formula *exact,
               double t);

typedef struct {
  const Field *field;
  const char *label; // markup
  int colour;
  PlotStroke stroke;
} CutCurve;

// The same for the fields of several runs. The edges of cells are marked only if there is one.
Plot *cut_plot_several(const NamedSpan *cut, Range part, const CutCurve *curves, int n_curves,
                       const Formula *exact, double t);

// The columns are s (the distance from the start), x, y, cell, u, and exact if it is known.
bool cut_save_csv(const char *path, const NamedSpan *cut, const Field *field, const Formula *exact,
                  double t, GError **error);
