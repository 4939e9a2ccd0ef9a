#include "legend.h"

#include "edge-roles.h"
#include "overlay.h"
#include "phrases.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// In type sizes.
#define TEXT_SIZE 0.92
#define PADDING 0.45
#define INSET 0.5
#define LEAST_WIDTH 12

#define SMALLER 0.85 // the type, if nothing else fits

#define MAX_LISTED_PARTS 12
#define SOLID "━"
#define HOLLOW "═"
#define PATCH "■"

static void round_rectangle(cairo_t *cr, Rect rect, double radius) {
  cairo_new_sub_path(cr);
  for (int corner = 0; corner < 4; corner++)
    cairo_arc(cr, corner % 3 == 0 ? rect.x + rect.width - radius : rect.x + radius,
              corner < 2 ? rect.y + rect.height - radius : rect.y + radius, radius, corner * G_PI_2,
              (corner + 1) * G_PI_2);
  cairo_close_path(cr);
}

static double padding_of(const Look *look) {
  return round(PADDING * look->type_size);
}

// `plate` gets the size that the text needs.
static PangoLayout *lay_out_plate(cairo_t *cr, const Look *look, const char *markup,
                                  double greatest_width, Rect *plate) {
  double padding = padding_of(look);
  PangoLayout *layout = typeset_layout(cr, markup, TEXT_SIZE * look->type_size);
  pango_layout_set_width(layout, pango_units_from_double(fmax(greatest_width - 3 * padding, 1)));
  int width, height;
  pango_layout_get_pixel_size(layout, &width, &height);
  *plate = (Rect){.width = width + 3 * padding, .height = height + 1.4 * padding};
  return layout;
}

static bool plate_fits(cairo_t *cr, const Look *look, const char *markup, Rect room) {
  Rect plate;
  g_object_unref(lay_out_plate(cr, look, markup, room.width, &plate));
  return plate.width <= room.width && plate.height <= room.height;
}

void legend_draw_plate(cairo_t *cr, const Look *look, const char *markup, Rect room, Point at,
                       Point alignment) {
  double padding = padding_of(look);
  Rect plate;
  g_autoptr(PangoLayout) layout = lay_out_plate(cr, look, markup, room.width, &plate);
  plate.x = fmin(at.x - alignment.x * plate.width, room.x + room.width - plate.width);
  plate.y = fmin(at.y - alignment.y * plate.height, room.y + room.height - plate.height);
  plate.x = round(fmax(plate.x, room.x));
  plate.y = round(fmax(plate.y, room.y));

  const Palette *palette = palette_get(look->dark);
  round_rectangle(cr, plate, padding);
  palette_set_source(cr, palette->background, 0.9);
  cairo_fill_preserve(cr);
  palette_set_source(cr, palette->muted, 0.3);
  cairo_set_line_width(cr, 1);
  cairo_stroke(cr);
  palette_set_source(cr, palette->ink, 1);
  cairo_move_to(cr, plate.x + round(1.5 * padding), plate.y + round(0.7 * padding));
  typeset_show(cr, layout);
  cairo_new_path(cr);
}

// `text` is plain. Lines break between entries only.
static void add_entry(GString *legend, const char *sign, Rgb colour, const char *text) {
  g_autofree char *escaped = g_markup_escape_text(text, -1);
  g_autofree char *tinted = palette_tint(sign, colour);
  g_string_append_printf(legend, "%s<span allow_breaks='false'>%s %s</span>",
                         legend->len && legend->str[legend->len - 1] != '\n' ? "\u2003" : "",
                         tinted, escaped);
}

static void end_line(GString *legend) {
  if (legend->len && legend->str[legend->len - 1] != '\n')
    g_string_append_c(legend, '\n');
}

// `pattern` is translated and holds one %s.
static void add_filled(GString *legend, const char *sign, Rgb colour, const char *pattern,
                       char *owned_value) {
  g_autofree char *value = owned_value;
  g_autoptr(GString) text = g_string_new(pattern);
  g_string_replace(text, "%s", value, 1);
  add_entry(legend, sign, colour, text->str);
}

static void list_marks(GString *legend, const Figure *figure, bool brief, bool dark) {
  const Plan *plan = figure->scene->loop->plan;
  bool is_blind = plan->settings.steering == STEERING_SOLUTION;
  if (figure->marks->space_held) {
    g_string_append(legend, is_blind ? _("The mesh waits: <i>u<sub>h</sub></i> is rougher in time")
                                     : _("The mesh waits: the error in time is the larger"));
    return;
  }
  const MeshMarks *marks = figure_mesh_marks(figure);
  const MarkCounts *counts = &marks->counts;
  // With the line of degrees, only short headings leave the plate room beside the picture.
  bool is_hp = settings_adapt_degrees(&plan->settings);
  g_autofree char *chosen =
      phrase_chosen_cuts(is_hp ? _("Cuts:") : _("Patches marked:"), counts, dark);
  // Translators: more patches are cut, so that no neighbours differ by more than one level.
  const char *rule = is_hp ? _("One-level rule:") : _("For the one-level rule:");
  g_autofree char *forced = phrase_forced_cuts(rule, counts, dark);
  g_string_append(legend, chosen);
  if (counts->n_merged > 0)
    add_filled(legend, PATCH, colour_map_merge(dark), _("merged: %s"),
               typeset_count(counts->n_merged));
  if (is_hp) {
    g_autofree char *raised =
        phrase_raises(brief ? _("Raised:") : _("Degrees raised:"), counts, dark);
    g_string_append_printf(legend, "\n%s", raised);
  }
  if (counts->n_lowered > 0)
    add_filled(legend, PHRASE_TRIANGLES, colour_map_merge(dark), _("lowered: %s"),
               typeset_count(counts->n_lowered));
  if (forced && !brief)
    g_string_append_printf(legend, "\n%s", forced);
  if (marks->slabs.n_slabs < plan->epochs[plan_find_epoch(plan, figure->scene->time)].n_slabs) {
    g_autofree char *slabs = phrase_slabs(plan, &marks->slabs);
    end_line(legend);
    // Translators: %s is such as “slab 5” or “slabs 5–8”.
    g_string_append_printf(legend, _("This mesh becomes two; marks for %s"), slabs);
  }
  if (is_blind && plan->settings.refinement != REFINEMENT_UNIFORM) {
    end_line(legend);
    g_string_append(legend,
                    _("Marked by the roughness of <i>u<sub>h</sub></i>, blind to the goal"));
  }
}

static void list_extremes(GString *legend, const Scene *scene, bool dark) {
  add_filled(legend, "▲", colour_map_at(COLOUR_MAP_SIGNED, dark, 0.85), _("overshoot %s"),
             typeset_number(scene->now.greatest, 2));
  add_filled(legend, "▼", colour_map_at(COLOUR_MAP_SIGNED, dark, 0.15), _("undershoot %s"),
             typeset_number(-scene->now.least, 2));
}

static void list_directions(GString *legend, bool dark) {
  add_entry(legend, PATCH, colour_map_cut(0, dark), _("x dominates"));
  add_entry(legend, PATCH, colour_map_cut(1, dark), _("y dominates"));
}

static void note_degrees(GString *legend, const Scene *scene) {
  const Mesh *mesh = scene_mesh(scene);
  if (!settings_adapt_degrees(&scene->loop->plan->settings))
    g_string_append_printf(legend, _("The degree is fixed at %d"), mesh->greatest_degree);
  else if (mesh->least_degree < mesh->greatest_degree)
    g_string_append_printf(legend, _("Degrees %d to %d"), mesh->least_degree,
                           mesh->greatest_degree);
}

static void note_slabs(GString *legend, const Scene *scene, bool dark) {
  if (equation_is_stationary(scene_problem(scene)->equation))
    return;
  add_filled(legend, "η", palette_get(dark)->muted, "%s",
             phrase_summed(scene->loop->plan, &scene->indicators->slabs));
}

static void list_boundary(GString *legend, const Equation *equation, bool dark) {
  static const struct {
    const char *sign, *text;
  } kinds[] =
      {
          // Translators: %s is the name of a part of the boundary.
          [BOUNDARY_DIRICHLET] = {SOLID, N_("%s (Dirichlet)")},
          [BOUNDARY_NEUMANN] = {HOLLOW, N_("%s (Neumann)")},
          [BOUNDARY_ROBIN] = {"≡", N_("%s (Robin)")},
      },
    roles[] = {
        [EDGE_ROLE_ZERO_FLUX] = {HOLLOW, N_("zero flux (Neumann)")},
        [EDGE_ROLE_PERIODIC] = {"┅", N_("periodic")},
        [EDGE_ROLE_AXIS] = {"–·–", N_("axis")},
        [EDGE_ROLE_INTERFACE] = {"─", N_("between materials")},
    };
  for (int part = 0; part < MIN(equation->n_parts, MAX_LISTED_PARTS); part++) {
    BoundaryKind kind = equation->parts[part].kind;
    add_filled(legend, kinds[kind].sign, part_colour(equation, part, dark), _(kinds[kind].text),
               g_strdup(equation->parts[part].name));
  }
  const Palette *palette = palette_get(dark);
  for (EdgeRole role = EDGE_ROLE_ZERO_FLUX; role <= EDGE_ROLE_INTERFACE; role++)
    if (edge_role_occurs(equation, role))
      add_entry(legend, roles[role].sign,
                role == EDGE_ROLE_ZERO_FLUX ? palette->muted : palette->ink, _(roles[role].text));
}

static void note_stretch(GString *legend, const Viewport *viewport, bool dark) {
  double stretch = viewport->scale.y / viewport->scale.x;
  if (fabs(stretch - 1) < 0.01)
    return;
  // Translators: %s is a factor.
  add_filled(legend, stretch > 1 ? "↕" : "↔", palette_get(dark)->muted,
             stretch > 1 ? _("y stretched × %s") : _("x stretched × %s"),
             typeset_brief(fmax(stretch, 1 / stretch), 2));
}

// A brief one leaves out the cuts that were not chosen.
static char *compose_legend(const Figure *figure, bool brief) {
  const Scene *scene = figure->scene;
  bool dark = figure->look.dark;
  GString *legend = g_string_new(NULL);
  if (scene->paint == PAINT_EXCESS)
    list_extremes(legend, scene, dark);
  if (scene->view == VIEW_ANISOTROPY)
    list_directions(legend, dark);
  if (scene->view == VIEW_DEGREE)
    note_degrees(legend, scene);
  if (view_shows_indicators(scene->view))
    note_slabs(legend, scene, dark);
  note_stretch(legend, &figure->viewport, dark);
  end_line(legend);
  if (figure->marks && figure->cut_opacity > 0.5)
    list_marks(legend, figure, brief, dark);
  end_line(legend);
  const Goal *goal = overlay_boundary_goal(figure);
  if (goal)
    add_entry(legend, SOLID, colour_map_birth(),
              goal->kind == GOAL_FLUX ? _("goal: the flux here") : _("goal: the mean here"));
  if (figure->look.boundaries && !scene->relief)
    list_boundary(legend, scene_problem(scene)->equation, dark);
  return g_strchomp(g_string_free(legend, FALSE));
}

static bool shows_final_dual(const Scene *scene) {
  return scene->view == VIEW_DUAL && scene->time > 0 &&
         scene->time == scene_problem(scene)->equation->end_time;
}

static char *compose_hint(const Figure *figure) {
  g_autofree char *text = NULL;
  g_autofree char *count = typeset_count(figure->n_thin);
  if (figure->hints && scene_shows_mean(figure->scene))
    text = g_strdup(_("The mean over time: go to an earlier time for one instant"));
  else if (figure->hints && shows_final_dual(figure->scene))
    text = g_strdup(_("The dual starts at the final time: go back to see it travel"));
  else if (figure->hints && figure->n_thin > 0)
    text = g_strdup_printf(ngettext("%s cell is thinner than a pixel: zoom in",
                                    "%s cells are thinner than a pixel: zoom in", figure->n_thin),
                           count);
  return text ? g_strdup_printf("<span size='small' alpha='70%%'>%s</span>", text) : NULL;
}

// Where it hides nothing, if there is such a place: over the domain, or on the shelf. A hint is
// left out rather than hide anything.
static void place_legend(cairo_t *cr, const Figure *figure, Rect room) {
  Rect stage = figure_stage(figure), above = room;
  Point corner = {stage.x + stage.width, stage.y - INSET * figure->look.type_size};
  above.height = corner.y - room.y;
  g_autofree char *legend = compose_legend(figure, false), *brief = compose_legend(figure, true);
  g_autofree char *hint = compose_hint(figure);
  g_autofree char *both = hint ? g_strconcat(legend, *legend ? "\n" : "", hint, NULL) : NULL;
  g_autoptr(GString) one_line = g_string_new(legend);
  g_string_replace(one_line, "\n", "\u2003", 0);
  g_autoptr(GString) brief_line = g_string_new(brief);
  g_string_replace(brief_line, "\n", "\u2003", 0);
  const struct {
    const char *text;
    double scale;
  } forms[] = {{both, 1},
               {legend, 1},
               {one_line->str, 1},
               {legend, SMALLER},
               {one_line->str, SMALLER},
               {brief_line->str, SMALLER}};
  const Rect places[] = {above, figure->shelf};
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(forms); i++) {
    const char *text = forms[i / 2].text;
    Look look = figure->look;
    look.type_size *= forms[i / 2].scale;
    if (text && *text && plate_fits(cr, &look, text, places[i % 2])) {
      legend_draw_plate(cr, &look, text, places[i % 2], corner, (Point){1, 1});
      return;
    }
  }
  if (*legend)
    legend_draw_plate(cr, &figure->look, legend, room, corner, (Point){1, 1});
}

void legend_draw(cairo_t *cr, const Figure *figure) {
  Rect room = rect_inset(figure_area(figure), INSET * figure->look.type_size);
  // The colour bar stands beside the stage, which may be within the frame.
  Rect stage = figure_stage(figure), left_of_bar = room;
  if (figure->scene->paint != PAINT_BLANK)
    left_of_bar.width = fmin(
        room.width, fmax(stage.x + stage.width - room.x, LEAST_WIDTH * figure->look.type_size));
  place_legend(cr, figure, left_of_bar);
  if (figure->scene->notice) {
    g_autofree char *notice = g_markup_escape_text(figure->scene->notice, -1);
    legend_draw_plate(cr, &figure->look, notice, room,
                      (Point){room.x + room.width / 2, room.y + room.height / 2},
                      (Point){0.5, 0.5});
  }
}
