// Settings of the whole process that make solving fast. They are a program's to choose: no library
// calls this.
#pragma once

// To be called first in main. Linking it also keeps OpenBLAS from starting threads as it is loaded.
void process_set_up(void);
