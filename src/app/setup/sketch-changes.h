// What drawing on the sketch does to the problem's keys.
#pragma once

#include "pending-edits.h"

// A list of changes that owns its texts.
typedef struct {
  GArray *list; // of ProblemChange
  GStringChunk *texts;
} Changes;

Changes changes_new(void);
void changes_clear(Changes *changes);

static inline const ProblemChange *changes_get(const Changes *changes) {
  return (ProblemChange *)(void *)changes->list->data;
}

// `d` is 0 for the lines of [mesh] x. Each of these may be called once for each direction.

// Moves the grid's ends; lines beyond them go. An end that is a parameter moves with it.
void changes_resize_grid(Changes *changes, AniEdits *edits, int d, double low, double high);
void changes_move_line(Changes *changes, AniEdits *edits, int d, int line, double at);
// Those that are there already, or outside the grid, are left out. They rise.
void changes_add_lines(Changes *changes, AniEdits *edits, int d, const double *at, int n_lines);
void changes_remove_line(Changes *changes, AniEdits *edits, int d, int line);

// A NULL group is a new hole.
void changes_place_hole(Changes *changes, AniEdits *edits, const HoleShape *hole);
void changes_add_material(Changes *changes, AniEdits *edits, Box box);
void changes_place_goal(Changes *changes, Point centre);

// Without the round-off of sums such as 0.1 + 0.2.
double changes_tidy(double value);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Changes, changes_clear)
