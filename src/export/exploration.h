// Saved explorations: the plans of a run's loops, oldest first, and the runs that it is compared
// with. docs/explorations.md has the format. Every `comparison` may be NULL.
#pragma once

#include "exploration-comparison.h"

#define EXPLORATION_SUFFIX ".anisoscope"
#define EXPLORATION_MIME_TYPE "application/x-anisoscope"

// Writing takes at least one plan, and fails with ANI_ERROR_OUTPUT.
GBytes *exploration_encode(Plan *const *plans, int n_plans, const SavedComparison *comparison,
                           GError **error);
bool exploration_save(const char *path, Plan *const *plans, int n_plans,
                      const SavedComparison *comparison, GError **error);

// An encoded PNG image with the exploration inside; atomic_file_save_bytes writes it.
GBytes *exploration_embed_in_png(GBytes *png, Plan *const *plans, int n_plans,
                                 const SavedComparison *comparison, GError **error);

// Reading takes an untrusted exploration, or a PNG that carries one. It gives an array that owns at
// least one Plan, and sets `comparison`; or it fails with ANI_ERROR_INPUT. `origin` stands for the
// bytes in messages.
GPtrArray *exploration_decode(const char *origin, GBytes *bytes, SavedComparison **comparison,
                              GError **error);
GPtrArray *exploration_load(const char *path, SavedComparison **comparison, GError **error);

// Whether the path is for exploration_load, not for problem_open: by its ending or its first bytes.
bool exploration_is_meant(const char *path);
