// The options that both programs share: --KEY for each setting, --preset, --set and --goal-point.
// All errors are ANI_ERROR_INPUT.
#pragma once

#include "exploration-comparison.h"

typedef struct MethodOptions MethodOptions;

MethodOptions *method_options_new(void);
void method_options_free(MethodOptions *options);

// For g_option_context_add_group or g_application_add_option_group, which take it. Parsing fills
// `options`, which must outlive it.
GOptionGroup *method_options_new_group(MethodOptions *options);

// The group's entries, up to an empty one.
const GOptionEntry *method_options_entries(const MethodOptions *options);

// What a PROBLEM argument stands for, with the options applied.
typedef struct {
  GPtrArray *plans;            // of Plan: an exploration's loops, or else a problem's first loop
  SavedComparison *comparison; // an exploration's, which options leave as it is; or NULL
  bool is_exploration;
  bool goes_further;   // false for an exploration, unless --loops or --tolerance asks for more
  const char *warning; // of an option that has no effect; or NULL
} Opened;

// Takes a built-in name, a problem file, an exploration or a PNG that carries one. The options
// apply to every loop of an exploration. `options` may be NULL.
Opened *method_options_open(const MethodOptions *options, const char *name_or_path, GError **error);
void opened_free(Opened *opened);

// Says that the option needs another form, and returns false.
bool options_refuse_form(const char *option, const char *text, const char *form, GError **error);
// Reads an option's value of the form "X,Y" or "X0,Y0,X1,Y1": `form` names its numbers.
bool options_parse_numbers(const char *option, const char *text, const char *form, double *numbers,
                           GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MethodOptions, method_options_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Opened, opened_free)
