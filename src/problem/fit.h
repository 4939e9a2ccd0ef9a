// Changes as the window makes them: the rest of the problem is fitted to a new geometry. Conditions
// follow their edges (stretch.h), the flow goes round holes (round-flow.h), and what no longer fits
// waits until it does again (aside.h).
#pragma once

#include "aside.h"
#include "problem.h"

// As the key of a change, it gives the group another name.
#define FIT_NAME "[name]"

// The problem as its author sees it: with what waits, and with the open flow. Changes are made to
// this. `goes_round` may be NULL.
Document *fit_unfold(const Problem *problem, bool *goes_round);
// Of Misfit.
GArray *fit_list_misfits(const Problem *problem);
// The warning that a problem with these has; NULL if none of them bears on the result.
char *fit_describe_misfits(const GArray *misfits);
// Whether the change may move cells or edges, or give them to another group.
bool fit_is_geometric(const ProblemChange *change);

// As problem_change. If nothing is left that holds the level of u, a part stands in for what waits.
Problem *fit_change(const Problem *problem, const ProblemChange *changes, int n_changes,
                    ProblemFault *fault, GError **error);
// The problem with another text, to which nothing is fitted. It keeps its mesh file.
Problem *fit_replace_text(const Problem *problem, const char *text, GError **error);
