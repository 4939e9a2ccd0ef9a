// Files that lie beside the running program, in the build folder or in any prefix.
#pragma once

// `relative` starts from the program's folder. NULL if there is nothing at that path.
char *beside_program(const char *relative);
