// A line on standard error that follows a solve or a film, if that is a terminal.
#pragma once

#include "solver.h"

typedef struct {
  int number; // of the loop
  gint64 shown_at;
} Progress;

// Makes `options` report to `progress`.
void progress_begin(Progress *progress, int number, SolveOptions *options);
// `progress` starts as all zero.
void progress_show_film(Progress *progress, double fraction);
// Wipes the line.
void progress_end(const Progress *progress);
