#include "gmsh-periodic.h"

// A vertex is on two curves at a corner, and on more only in a damaged file.
enum {
  MOST_CURVES_AT_VERTEX = 8,
};

typedef struct {
  int curve; // counted as they are read
  int master;
} Image;

struct GmshPeriodic {
  GHashTable *images; // a GArray of Image, by vertex
  int n_curves;
};

GmshPeriodic *gmsh_periodic_new(void) {
  GmshPeriodic *self = g_new0(GmshPeriodic, 1);
  self->images = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
  return self;
}

void gmsh_periodic_free(GmshPeriodic *self) {
  g_hash_table_unref(self->images);
  g_free(self);
}

static void add_image(GmshPeriodic *self, int vertex, int master) {
  GArray *images = g_hash_table_lookup(self->images, GINT_TO_POINTER(vertex));
  if (!images) {
    images = g_array_new(false, false, sizeof(Image));
    g_hash_table_insert(self->images, GINT_TO_POINTER(vertex), images);
  }
  if (images->len < MOST_CURVES_AT_VERTEX)
    g_array_append_vals(images, &(Image){self->n_curves, master}, 1);
}

// The map itself is not needed. Format 2 may give it in a line that begins with "Affine".
static void skip_map(Scanner *s, bool is_version_4) {
  if (is_version_4)
    for (int n = scanner_count(s); n > 0 && scanner_ok(s); n--)
      scanner_double(s);
  else if (!scanner_at_end(s) && *s->at == 'A')
    g_free(scanner_line(s));
}

static int read_vertex(Scanner *s, GHashTable *vertices) {
  return GPOINTER_TO_INT(g_hash_table_lookup(vertices, GSIZE_TO_POINTER(scanner_size(s)))) - 1;
}

// In format 2 the section is text even in a binary file.
void gmsh_periodic_read(GmshPeriodic *self, Scanner *scanner, bool is_version_4,
                        GHashTable *vertices) {
  scanner->binary = scanner->binary && is_version_4;
  for (int n_links = scanner_count(scanner); n_links > 0 && scanner_ok(scanner); n_links--) {
    int dimension = scanner_int(scanner);
    scanner_int(scanner); // the entity
    scanner_int(scanner); // its master
    skip_map(scanner, is_version_4);
    for (int n = scanner_count(scanner); n > 0 && scanner_ok(scanner); n--) {
      int vertex = read_vertex(scanner, vertices), master = read_vertex(scanner, vertices);
      if (dimension == 1 && vertex >= 0 && master >= 0)
        add_image(self, vertex, master);
    }
    self->n_curves++;
  }
}

static void add_twins_of_edge(const GmshPeriodic *self, int a, int b, Draft *draft) {
  const GArray *of_a = g_hash_table_lookup(self->images, GINT_TO_POINTER(a));
  const GArray *of_b = g_hash_table_lookup(self->images, GINT_TO_POINTER(b));
  for (guint k = 0; of_a && of_b && k < of_a->len * of_b->len; k++) {
    Image first = g_array_index(of_a, Image, k % of_a->len);
    Image second = g_array_index(of_b, Image, k / of_a->len);
    if (first.curve != second.curve)
      continue;
    g_array_append_vals(draft->twins, &(DraftTwins){{{a, b}, {first.master, second.master}}}, 1);
    return;
  }
}

void gmsh_periodic_add_twins(const GmshPeriodic *self, Draft *draft) {
  for (guint c = 0; self->n_curves > 0 && c < draft->cells->len; c++) {
    const DraftCell *cell = &g_array_index(draft->cells, DraftCell, c);
    for (int i = 0; i < cell->n_corners; i++)
      add_twins_of_edge(self, cell->corners[i], cell->corners[(i + 1) % cell->n_corners], draft);
  }
}
