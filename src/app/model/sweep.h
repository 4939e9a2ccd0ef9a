// Several values of one setting, to be run side by side. All errors are ANI_ERROR_INPUT.
#pragma once

#include "problem.h"

enum {
  SWEEP_MAX_VALUES = 8,
};

typedef struct {
  const SettingInfo *setting;
  int n_values;
  double values[SWEEP_MAX_VALUES];
} Sweep;

// Reads "key=0.1; 0.3", or a bare key for its usual values. Without a semicolon, blanks and commas
// part the values too, except for the one comma of a decimal number.
bool sweep_parse(const char *text, Sweep *sweep, GError **error);
// The usual values as text for sweep_parse; empty if the setting has none.
char *sweep_suggest_values(const SettingInfo *setting);
// Fails if the setting has no effect on a run of this problem with these settings.
bool sweep_check_setting(const SettingInfo *setting, const Problem *problem,
                         const Settings *settings, GError **error);
