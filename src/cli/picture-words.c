#include "picture-words.h"

#include "film.h"
#include "input-file.h"
#include "numbers.h"
#include "options.h"
#include "regions.h"

#include <glib/gi18n-lib.h>
#include <math.h>

void picture_words_clear(PictureWords *words) {
  g_free(words->view);
  g_free(words->size);
  g_free(words->region);
  g_free(words->time);
  g_free(words->decades);
  g_free(words->through);
  g_free(words->duration);
}

static bool read_side(const char *text, int *side) {
  guint64 number = 0;
  bool valid = g_ascii_string_to_unsigned(text, 10, 0, G_MAXINT, &number, NULL);
  *side = (int)number;
  return valid;
}

static bool read_size(const char *text, PictureOptions *picture, GError **error) {
  g_auto(GStrv) sides = g_regex_split_simple("[xX]|×", text, G_REGEX_RAW, 0);
  return (g_strv_length(sides) == 2 && read_side(sides[0], &picture->width) &&
          read_side(sides[1], &picture->height)) ||
         options_refuse_form("--size", text, "WxH", error);
}

static Box box_between(Point a, Point b) {
  return (Box){{fmin(a.x, b.x), fmin(a.y, b.y)}, {fmax(a.x, b.x), fmax(a.y, b.y)}};
}

static bool read_region(const char *text, const Problem *problem, Box *box, GError **error) {
  if (region_find(problem, text, box))
    return true;
  double numbers[4];
  if (!options_parse_numbers("--region", text, "X0,Y0,X1,Y1", numbers, error))
    return false;
  *box = box_between((Point){numbers[0], numbers[1]}, (Point){numbers[2], numbers[3]});
  if (box->low.x < box->high.x && box->low.y < box->high.y)
    return true;
  return input_fail(error, _("--region %s has no area"), text);
}

static bool read_time(const char *text, const Equation *equation, double *time, GError **error) {
  if (!options_parse_numbers("--time", text, "T", time, error))
    return false;
  if (equation_is_stationary(equation))
    return input_fail(error, _("--time does not apply: this problem is stationary"));
  if (!(*time >= 0 && *time <= equation->end_time))
    return input_fail(error, _("--time %s lies outside the problem’s times, from 0 to %s"), text,
                      number_text(equation->end_time).text);
  return true;
}

static bool read_decades(const char *text, double *decades, GError **error) {
  if (!options_parse_numbers("--decades", text, "N", decades, error))
    return false;
  return (*decades >= LOOK_LEAST_DECADES && *decades <= LOOK_MOST_DECADES) ||
         input_fail(error, _("--decades takes %d to %d, not %s"), (int)LOOK_LEAST_DECADES,
                    (int)LOOK_MOST_DECADES, text);
}

bool picture_words_read(const PictureWords *words, const Problem *problem, PictureOptions *picture,
                        GError **error) {
  *picture = picture_options_default();
  picture->bare = words->bare;
  return (!words->view || view_find(words->view, &picture->view, error)) &&
         (!words->size || read_size(words->size, picture, error)) &&
         (!words->region || read_region(words->region, problem, &picture->camera.region, error)) &&
         (!words->time || read_time(words->time, problem->equation, &picture->time, error)) &&
         (!words->decades || read_decades(words->decades, &picture->look.decades, error)) &&
         picture_options_check(picture, error) &&
         picture_view_applies(picture->view, problem, error);
}

static bool read_through(const char *text, bool stationary, bool *through_time, GError **error) {
  *through_time = g_str_equal(text, "time");
  if (!*through_time && !g_str_equal(text, "loops"))
    return options_refuse_form("--through", text, "time|loops", error);
  return !(*through_time && stationary) ||
         input_fail(error, _("--through time does not apply: this problem is stationary"));
}

bool picture_words_read_film(const PictureWords *words, const Problem *problem, FilmChoices *film,
                             GError **error) {
  bool stationary = equation_is_stationary(problem->equation);
  *film = (FilmChoices){.through_time = !stationary, .seconds = FILM_USUAL_SECONDS};
  return (!words->through ||
          read_through(words->through, stationary, &film->through_time, error)) &&
         (!words->duration ||
          options_parse_numbers("--duration", words->duration, "S", &film->seconds, error)) &&
         film_check_seconds(film->seconds, error);
}
