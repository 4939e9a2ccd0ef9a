// The named places to which a picture can jump: those of the problem, and the surroundings of a
// point goal, wherever it is.
#pragma once

#include "problem.h"

// The name of the latter. It hides a region of the problem with that name.
#define REGION_OF_GOAL "Goal"

// Untranslated. The array is the caller's, and the names are lent.
GPtrArray *region_list_names(const Problem *problem);
// A name that differs only in case will do. False if there is no such region.
bool region_find(const Problem *problem, const char *name, Box *box);
bool region_is_of_goal(const Problem *problem, const char *name);
