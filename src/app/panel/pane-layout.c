#include "pane-layout.h"

#include "observe.h"

static const char *const view_actions[COMPARISON_MAX_PANES + 1] = {"view", "second-view",
                                                                   "third-view", "fourth-view"};

typedef struct {
  AniComparison *comparison;
  bool applying; // the changes of the window's actions are not the user's
} Link;

static const char LINK_KEY[] = "pane-layout";

static PaneLayout read_layout(GActionGroup *window) {
  g_autoptr(GVariant) panes = g_action_group_get_action_state(window, "panes");
  PaneLayout layout = {.n_panes = g_variant_get_int32(panes)};
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++) {
    g_autoptr(GVariant) view = g_action_group_get_action_state(window, view_actions[pane]);
    g_strlcpy(layout.views[pane], g_variant_get_string(view, NULL), VIEW_NAME_SIZE);
  }
  return layout;
}

static bool is_shown(GActionGroup *window, const PaneLayout *layout) {
  PaneLayout shown = read_layout(window);
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++)
    if (!g_str_equal(shown.views[pane], layout->views[pane]))
      return false;
  return shown.n_panes == layout->n_panes;
}

static void take_layout(GActionGroup *window) {
  const Link *link = g_object_get_data(G_OBJECT(window), LINK_KEY);
  if (link->applying || is_shown(window, ani_comparison_get_layout(link->comparison)))
    return;
  PaneLayout layout = read_layout(window);
  ani_comparison_set_layout(link->comparison, &layout);
}

// The number of panes comes first, since it chooses their views.
static void apply_layout(GActionGroup *window) {
  Link *link = g_object_get_data(G_OBJECT(window), LINK_KEY);
  PaneLayout layout = *ani_comparison_get_layout(link->comparison);
  if (link->applying || is_shown(window, &layout))
    return;
  link->applying = true;
  g_action_group_change_action_state(window, "panes", g_variant_new_int32(layout.n_panes));
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++)
    if (*layout.views[pane])
      g_action_group_change_action_state(window, view_actions[pane],
                                         g_variant_new_string(layout.views[pane]));
  link->applying = false;
  // A file may name a view that there is not.
  take_layout(window);
}

static void on_state_changed(GActionGroup *window, const char *action) {
  if (g_str_equal(action, "panes") || g_strv_contains(view_actions, action))
    take_layout(window);
}

void pane_layout_attach(AniComparison *comparison, GActionGroup *window) {
  Link *link = g_new(Link, 1);
  *link = (Link){.comparison = comparison};
  g_object_set_data_full(G_OBJECT(window), LINK_KEY, link, g_free);
  take_layout(window);
  g_signal_connect(window, "action-state-changed", G_CALLBACK(on_state_changed), NULL);
  observe(comparison, "changed", apply_layout, window);
  // Before a lesson sets its own views.
  observe(ani_comparison_get_session(comparison), "opened", apply_layout, window);
}
