// The keys of [method]. One table describes them, for the file reader, the command line, the
// sidebar and the docs.
#pragma once

#include "stabilization.h"

#include <glib.h>
#include <stdbool.h>

typedef enum {
  ESTIMATOR_PAPER,
  ESTIMATOR_ENRICHED,
} Estimator;

typedef enum {
  REFINEMENT_ANISOTROPIC,
  REFINEMENT_ISOTROPIC,
  REFINEMENT_UNIFORM,
} Refinement;

typedef enum {
  MARKING_CELLS,
  MARKING_BULK,
} Marking;

typedef enum {
  STEERING_GOAL,
  STEERING_SOLUTION,
} Steering;

typedef enum {
  DEGREES_FIXED,
  DEGREES_ADAPTIVE,
} Degrees;

// `meshes` is one of these, or their number.
enum {
  MESHES_SLAB = -1,
  MESHES_AUTO = 0,
  MAX_MESHES = 10000,
};

// A plain value: copy it by assignment.
typedef struct {
  int degree; // with adaptive degrees, at the start
  Degrees degrees;
  int max_degree;
  int time_degree, slabs, meshes;
  Estimator estimator;
  Stabilization stabilization;
  double delta0;
  Steering steering;
  Refinement refinement;
  Marking marking;
  double theta_h, theta_tau, theta_coarsen;
  double theta_bounds; // over- and undershoots within this share of the greatest are marked too
  double balance;      // 0: always refine space and time
  int loops;           // 0: no limit
  double tolerance;    // 0: none
  int max_dofs;        // 0: no limit
  int max_memory;      // MiB; 0: half of what the machine has
} Settings;

// Whether this is hp: the paper's estimator needs one degree.
static inline bool settings_adapt_degrees(const Settings *settings) {
  return settings->degrees == DEGREES_ADAPTIVE && settings->estimator == ESTIMATOR_ENRICHED;
}

typedef enum {
  SETTING_INTEGER,
  SETTING_REAL,
  SETTING_CHOICE,
  SETTING_COUNT_OR_CHOICE, // a whole number from 1, or one of the choices: those count down from 0
} SettingType;

// The earliest step of the work that a change of the setting makes out of date.
typedef enum {
  SETTING_AFFECTS_START,
  SETTING_AFFECTS_SOLUTION,
  SETTING_AFFECTS_MARKS,
  SETTING_AFFECTS_STOP,
} SettingEffect;

typedef struct {
  const char *key;
  const char *label; // Pango markup, to be passed through gettext
  const char *help;  // plain text, to be passed through gettext
  SettingType type;
  SettingEffect effect;
  double least, greatest, fallback;
  const char *const *choices; // NULL-terminated words, in the order of the enum
  size_t offset;
} SettingInfo;

const SettingInfo *settings_table(int *n_settings);
// NULL if there is no such key.
const SettingInfo *settings_find(const char *key);

// The best general settings that we know.
Settings settings_default(void);
// What a stored exploration means by the keys that it lacks: the program as it was before them.
Settings settings_of_first_release(void);
// The word for a value; NULL if it is a number.
const char *settings_word(const SettingInfo *info, double value);
// Choices count from 0.
double settings_get(const Settings *settings, const SettingInfo *info);
void settings_set(Settings *settings, const SettingInfo *info, double value);
// Reads a choice's word or a constant formula, and checks the range (ANI_ERROR_INPUT).
bool settings_read(Settings *settings, const SettingInfo *info, const char *text, GError **error);
// The same by key; the message begins with the key.
bool settings_parse(Settings *settings, const char *key, const char *text, GError **error);
// Text that settings_parse reads back exactly, in any locale.
char *settings_format(const Settings *settings, const SettingInfo *info);
// Whether any setting with that effect differs.
bool settings_differ(const Settings *a, const Settings *b, SettingEffect effect);
// The translated name of a choice's word.
const char *settings_name_choice(const char *word);
