// Assertions about problems, for their tests and for the fuzz targets.
#pragma once

#include "problem.h"

// The origin is "case.ini". `mesh_file` may be NULL.
Problem *try_problem(const char *text, GBytes *mesh_file, GError **error);
Problem *parse_problem(const char *text, GBytes *mesh_file);
Problem *open_problem(const char *name_or_path);

// An ANI_ERROR_INPUT on one line of valid UTF-8, which matches the glob `pattern`.
void assert_input_error(const GError *error, const char *pattern);
// Everything but the name and the text.
void assert_same_problem(const Problem *a, const Problem *b);
// Its text gives the same problem, and that the same text.
void assert_reads_back(const Problem *problem);

double domain_area(const Problem *problem);
// The length of a boundary part; NULL stands for the edges with zero flux.
double part_length(const Problem *problem, const char *name);
