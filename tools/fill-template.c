// fill-template FILE: prints a man page or the shell completion, with each @NAME@ filled in from
// the tables of settings, views and columns.
#include "columns.h"
#include "options.h"
#include "views.h"

#include <stdio.h>

static void append_roff_item(GString *text, const char *name, const char *value, const char *help) {
  g_autoptr(GString) head = g_string_new(NULL);
  g_string_printf(head, "\\fB%s\\fR%s%s", name, *value ? " " : "", value);
  g_string_replace(head, "-", "\\-", 0);
  g_string_append_printf(text, ".TP\n%s\n\\&%s%s\n", head->str, help,
                         g_str_has_suffix(help, ".") ? "" : ".");
}

static void describe_method_options(GString *text) {
  g_autoptr(MethodOptions) options = method_options_new();
  for (const GOptionEntry *entry = method_options_entries(options); entry->long_name; entry++) {
    g_autofree char *option = g_strconcat("--", entry->long_name, NULL);
    append_roff_item(text, option, entry->arg_description, entry->description);
  }
}

static void describe_views(GString *text) {
  for (View view = 0; view < N_VIEWS; view++)
    append_roff_item(text, view_info(view)->name, "", view_info(view)->help);
}

static void describe_columns(GString *text) {
  int n_columns;
  const ColumnInfo *columns = columns_table(&n_columns);
  for (int i = 0; i < n_columns; i++)
    append_roff_item(text, columns[i].key, "", columns[i].help);
}

// As the entries of an associative array in bash.
static void list_setting_words(GString *text) {
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  for (const SettingInfo *info = table; info < table + n_settings; info++) {
    g_autofree char *words = info->choices ? g_strjoinv(" ", (GStrv)info->choices) : g_strdup("");
    g_string_append_printf(text, "[--%s]='%s' ", info->key, words);
  }
}

static void list_view_names(GString *text) {
  for (View view = 0; view < N_VIEWS; view++)
    g_string_append_printf(text, "%s ", view_info(view)->name);
}

static void name_version(GString *text) {
  g_string_append(text, VERSION);
}

static const struct {
  const char *mark;
  void (*fill)(GString *text);
} blanks[] = {
    {"@METHOD_OPTIONS@", describe_method_options},
    {"@VIEWS@", describe_views},
    {"@COLUMNS@", describe_columns},
    {"[@SETTING_WORDS@]=''", list_setting_words},
    {"@VIEW_NAMES@", list_view_names},
    {"@VERSION@", name_version},
};

int main(int argc, char **argv) {
  g_autofree char *contents = NULL;
  if (argc != 2 || !g_file_get_contents(argv[1], &contents, NULL, NULL)) {
    fputs("Usage: fill-template FILE\n", stderr);
    return 2;
  }
  g_autoptr(GString) page = g_string_new(contents);
  for (size_t i = 0; i < G_N_ELEMENTS(blanks); i++) {
    g_autoptr(GString) text = g_string_new(NULL);
    blanks[i].fill(text);
    g_string_replace(page, blanks[i].mark, g_strchomp(text->str), 0);
  }
  return fputs(page->str, stdout) < 0;
}
