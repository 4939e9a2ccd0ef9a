// A line on standard error that follows a solve, if that is a terminal.
#pragma once

#include "solver.h"

typedef struct {
  int number; // of the loop
  gint64 shown_at;
} Progress;

// Makes `options` report to `progress`.
void progress_begin(Progress *progress, int number, SolveOptions *options);
// Wipes the line.
void progress_end(const Progress *progress);
