// The height view: what the flat picture would show, lifted by the scene's nodes and seen from
// afar. Heights run from 0 at the scene's lowest value to 1 at its highest.
#pragma once

#include "scene.h"

typedef struct {
  Rect stage;             // the part of the flat picture that is lifted
  Rect bounds;            // the part of the room that it may cover, however it is turned
  double rise;            // the pixels of the flat picture that a height of 1 stands for
  double rows[3][4];      // x, y and depth (within ±1) of the point (flat x, flat y, height, 1)
  double eye[3], lamp[3]; // unit vectors towards them, in flat x, flat y and up
} ReliefView;

ReliefView relief_view(const Viewport *viewport, Box domain);
Point relief_project(const ReliefView *view, Point flat, double height);

// The values at the heights 0 and 1; they always differ.
void relief_range(const Scene *scene, const Viewport *viewport, double range[2]);
double relief_height(const Scene *scene, const Viewport *viewport, int cell, const double xi[2]);

// Laid out for the vertex shader, four to a piece.
typedef struct {
  float height, normal[3];
} ReliefVertex;

// Appends Piece and ReliefVertex: small pieces where the surface bends, and at least one for each
// cell in view. `density` pixels count as one.
void relief_build(const Scene *scene, const Viewport *viewport, int density, GArray *pieces,
                  GArray *vertices);
