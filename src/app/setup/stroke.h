// One drag on the sketch: what it takes hold of, and the changes that it asks for.
#pragma once

#include "sketch-changes.h"
#include "sketch.h"

typedef enum {
  TOOL_SELECT,
  TOOL_BOX,
  TOOL_X_LINE,
  TOOL_Y_LINE,
  TOOL_ROUND_HOLE,
  TOOL_SQUARE_HOLE,
  TOOL_MATERIAL,
} Tool;

typedef enum {
  GRIP_NOTHING,
  GRIP_GOAL,
  GRIP_HOLE,
  GRIP_RIM,   // of a hole
  GRIP_LINES, // of the grid, its ends included
} GripKind;

typedef struct {
  GripKind kind;
  int hole;     // among the shapes
  int lines[2]; // in each direction a line of the grid, or an end of a square hole; or −1
} Grip;

typedef struct {
  AniEdits *edits;
  SketchMap map;
  Tool tool;
  Grip grip;
  Point from, to; // pixels
  bool is_fine;   // it snaps to finer steps
} Stroke;

// What a stroke has drawn, for showing while it goes on.
typedef struct {
  Box box;
  bool is_round;
  char *figures; // markup, or NULL if it has drawn nothing
} Trace;

// How near the pointer must be, in pixels.
#define STROKE_REACH 8

Grip grip_find(AniEdits *edits, SketchMap map, Point pixel);
// Whether it is on a line of the grid that is no end of it.
bool grip_is_inner_line(AniEdits *edits, Grip grip, int d);

// Adds nothing if the stroke is too short to mean anything.
Trace stroke_list_changes(const Stroke *stroke, Changes *changes);
