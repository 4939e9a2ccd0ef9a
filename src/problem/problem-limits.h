// What a problem file may ask for. Those of a single formula are in formula.h.
#pragma once

#define PROBLEM_FORMAT 2 // the newest that is understood
#define PROBLEM_MAX_FILE_MIB 16
#define PROBLEM_MAX_MESH_FILE_MIB 128
#define PROBLEM_MAX_GROUPS 200
#define PROBLEM_MAX_PARAMETERS 100
#define PROBLEM_MAX_NAME_BYTES 100  // of a group or a key
#define PROBLEM_MAX_TEXT_BYTES 2000 // of a title, a description, a note or a path
#define PROBLEM_MAX_COARSE_CELLS 500000
#define PROBLEM_MAX_START_PATCHES 4000000
