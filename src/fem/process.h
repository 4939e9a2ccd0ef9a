// Settings of the whole process that the solver's libraries need.
#pragma once

// May be called any number of times, from any thread.
void process_prepare_for_solving(void);
