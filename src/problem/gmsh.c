#include "gmsh.h"

#include "gmsh-periodic.h"
#include "input-file.h"
#include "numbers.h"
#include "problem-limits.h"
#include "spelling.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  MOST_NODES = 9, // of an element
  MOST_TAGS = 2 * PROBLEM_MAX_COARSE_CELLS,
  MOST_PHYSICALS = 1000,
  MOST_SURFACES_OF_CELL = 100,
};

typedef struct {
  int number, dimension, n_corners, n_nodes;
} ElementType;

static const ElementType element_types[] = {
    {15, 0, 1, 1}, {1, 1, 2, 2}, {8, 1, 2, 3},  {2, 2, 3, 3},
    {9, 2, 3, 6},  {3, 2, 4, 4}, {16, 2, 4, 8}, {10, 2, 4, 9},
};

typedef struct {
  Scanner scanner;
  Draft *draft;
  bool is_version_4;
  GArray *heights;      // per vertex, its z
  GHashTable *vertices; // 1 + the vertex, by the node's number
  GHashTable *curves;   // a GArray of physical numbers, by the curve's number
  GHashTable *surfaces; // an entry of Draft.surfaces, by the surface's number; in format 2, by a
                        // physical number
  GmshPeriodic *periodic;
  GHashTable *physicals; // the numbers that tag any line
  GHashTable *cells;     // 1 + the cell, by its corners
} Gmsh;

static void read_format(Gmsh *gmsh) {
  Scanner *s = &gmsh->scanner;
  double version = scanner_double(s);
  bool binary = scanner_int(s) != 0;
  int size_bytes = scanner_int(s);
  gmsh->is_version_4 = version == 4.1;
  if (!gmsh->is_version_4 && !(version >= 2 && version <= 2.2))
    scanner_fail(s, _("Format %s is not supported. Save the mesh with gmsh -format msh41"),
                 number_text_short(version).text);
  if (binary && size_bytes != 8 && !(size_bytes == 4 && gmsh->is_version_4))
    scanner_fail(s, _("Numbers of %d bytes are not supported"), size_bytes);
  s->size_bytes = gmsh->is_version_4 ? size_bytes : 4;
  if (!binary)
    return;
  g_free(scanner_line(s));
  s->is_binary_file = s->binary = true;
  guint32 one = scanner_int(s);
  s->swapped = one != 1;
  if (s->swapped && GUINT32_SWAP_LE_BE(one) != 1)
    scanner_fail(s, _("The binary data are damaged"));
}

static void read_physical_names(Gmsh *gmsh) {
  Scanner *s = &gmsh->scanner;
  s->binary = false;
  for (int n = scanner_count(s); n > 0 && scanner_ok(s); n--) {
    int dimension = scanner_int(s), number = scanner_int(s);
    g_autofree char *line = scanner_line(s);
    if (dimension == 1 || dimension == 2)
      g_hash_table_insert(dimension == 1 ? gmsh->draft->tag_names : gmsh->draft->surface_names,
                          GINT_TO_POINTER(number),
                          spelling_trim(g_strdelimit(line, "\"", ' '), -1));
  }
}

static GArray *read_numbers(Scanner *s) {
  GArray *numbers = g_array_new(false, false, sizeof(int));
  for (int n = scanner_count(s); n > 0 && scanner_ok(s); n--) {
    int number = scanner_int(s);
    g_array_append_val(numbers, number);
  }
  return numbers;
}

// Takes over the physical numbers, and gives their entry. A sign gives a direction.
static int add_surfaces(Draft *draft, GArray *physicals) {
  for (guint k = 0; k < physicals->len; k++)
    g_array_index(physicals, int, k) = abs(g_array_index(physicals, int, k));
  g_ptr_array_add(draft->surfaces, physicals);
  return (int)draft->surfaces->len - 1;
}

// Only the curves and the surfaces matter, and they come after the points.
static void read_entities(Gmsh *gmsh) {
  Scanner *s = &gmsh->scanner;
  int counts[4];
  for (int dimension = 0; dimension < 4; dimension++)
    counts[dimension] = scanner_count(s);
  for (int dimension = 0; dimension < 3; dimension++)
    for (int i = 0; i < counts[dimension] && scanner_ok(s); i++) {
      int number = scanner_int(s);
      for (int k = 0; k < (dimension == 0 ? 3 : 6); k++)
        scanner_double(s);
      g_autoptr(GArray) physicals = read_numbers(s);
      if (dimension == 0)
        continue;
      if (dimension == 1)
        g_hash_table_insert(gmsh->curves, GINT_TO_POINTER(number), g_array_ref(physicals));
      else
        g_hash_table_insert(gmsh->surfaces, GINT_TO_POINTER(number),
                            GINT_TO_POINTER(add_surfaces(gmsh->draft, g_array_ref(physicals))));
      g_array_unref(read_numbers(s));
    }
}

static void add_node(Gmsh *gmsh, gint64 number) {
  Scanner *s = &gmsh->scanner;
  double x = scanner_double(s), y = scanner_double(s), z = scanner_double(s);
  int vertex = draft_add_vertex(gmsh->draft, (Point){x, y});
  g_array_append_val(gmsh->heights, z);
  if (!isfinite(x) || !isfinite(y) || !isfinite(z))
    scanner_fail(s, _("Node %lld has no finite coordinates"), (long long)number);
  if (!g_hash_table_insert(gmsh->vertices, GSIZE_TO_POINTER(number), GINT_TO_POINTER(vertex + 1)))
    scanner_fail(s, _("There are two nodes with the number %lld"), (long long)number);
}

static void skip_parameters(Scanner *s, int n) {
  for (int i = 0; i < n && i < 3; i++)
    scanner_double(s);
}

// In format 2 the count is text even in a binary file.
static int read_text_count(Scanner *s) {
  s->binary = false;
  int count = scanner_count(s);
  s->binary = s->is_binary_file;
  if (s->binary)
    g_free(scanner_line(s));
  return count;
}

static void read_nodes_2(Gmsh *gmsh, bool parametric) {
  Scanner *s = &gmsh->scanner;
  for (int n = read_text_count(s); n > 0 && scanner_ok(s); n--) {
    add_node(gmsh, scanner_size(s));
    if (!parametric)
      continue;
    int dimension = scanner_int(s);
    scanner_int(s);
    skip_parameters(s, dimension % 3);
  }
}

// The number of blocks; the totals and ranges that follow it are not needed.
static int read_block_count(Scanner *s) {
  int n_blocks = scanner_count(s);
  for (int i = 0; i < 3; i++)
    scanner_size(s);
  return n_blocks;
}

static void read_nodes_4(Gmsh *gmsh) {
  Scanner *s = &gmsh->scanner;
  for (int n_blocks = read_block_count(s); n_blocks > 0 && scanner_ok(s); n_blocks--) {
    int dimension = scanner_int(s);
    scanner_int(s);
    bool parametric = scanner_int(s) != 0;
    g_autoptr(GArray) numbers = g_array_new(false, false, sizeof(gint64));
    for (int n = scanner_count(s); n > 0 && scanner_ok(s); n--) {
      gint64 number = scanner_size(s);
      g_array_append_val(numbers, number);
    }
    for (guint i = 0; i < numbers->len && scanner_ok(s); i++) {
      add_node(gmsh, g_array_index(numbers, gint64, i));
      skip_parameters(s, parametric ? dimension : 0);
    }
  }
}

// After a failure it gives the first type.
static const ElementType *read_type(Scanner *s) {
  int number = scanner_int(s);
  for (size_t i = 0; i < G_N_ELEMENTS(element_types); i++)
    if (element_types[i].number == number)
      return &element_types[i];
  if (number >= 4 && number <= 19)
    scanner_fail(s, _("This is a 3D mesh. Anisoscope solves in 2D: mesh a plane with gmsh -2"));
  else
    scanner_fail(
        s, _("Elements of type %d are not supported. Make the mesh with gmsh -order 1 or -order 2"),
        number);
  return &element_types[0];
}

static void add_tags(Gmsh *gmsh, const int *ends, const int *physicals, int n_physicals) {
  for (int i = 0; i < n_physicals && scanner_ok(&gmsh->scanner); i++) {
    // A sign gives the curve's direction, and 0 is no group.
    DraftTag tag = {{ends[0], ends[1]}, abs(physicals[i])};
    if (tag.number == 0)
      continue;
    g_array_append_val(gmsh->draft->tags, tag);
    g_hash_table_add(gmsh->physicals, GINT_TO_POINTER(tag.number));
    if (gmsh->draft->tags->len > MOST_TAGS || g_hash_table_size(gmsh->physicals) > MOST_PHYSICALS)
      scanner_fail(&gmsh->scanner, _("The limit is %d physical curves, with %d edges in all"),
                   MOST_PHYSICALS, MOST_TAGS);
  }
}

static int compare_ints(const void *a, const void *b) {
  return *(const int *)a - *(const int *)b;
}

static int look_up(GHashTable *table, int key) {
  return GPOINTER_TO_INT(g_hash_table_lookup(table, GINT_TO_POINTER(key)));
}

// In format 2: the entry for the physical surfaces of entry `known`, and one more.
static int extend_surfaces(Gmsh *gmsh, int known, int physical) {
  GArray *former = gmsh->draft->surfaces->pdata[known];
  if (physical == 0 || former->len >= MOST_SURFACES_OF_CELL)
    return known;
  if (known == 0 && look_up(gmsh->surfaces, physical))
    return look_up(gmsh->surfaces, physical);
  int entry = add_surfaces(gmsh->draft, g_array_append_vals(g_array_copy(former), &physical, 1));
  if (known == 0)
    g_hash_table_insert(gmsh->surfaces, GINT_TO_POINTER(physical), GINT_TO_POINTER(entry));
  return entry;
}

// Format 2 repeats a cell for each physical surface that holds it, reversed if that is negated.
// `owner` is that surface there, and in format 4 the cell's entity.
static void add_cell(Gmsh *gmsh, const ElementType *type, const int *nodes, int owner) {
  GArray *cells = gmsh->draft->cells;
  DraftCell cell = {.n_corners = type->n_corners,
                    .surfaces = gmsh->is_version_4 ? look_up(gmsh->surfaces, owner) : 0};
  for (int i = 0; i < type->n_corners; i++) {
    cell.corners[i] = nodes[i];
    cell.middles[i] = type->n_nodes > type->n_corners ? nodes[type->n_corners + i] : -1;
  }
  int sorted[4];
  memcpy(sorted, cell.corners, sizeof sorted);
  qsort(sorted, type->n_corners, sizeof(int), compare_ints);
  g_autoptr(GBytes) key =
      gmsh->is_version_4 ? NULL : g_bytes_new(sorted, type->n_corners * sizeof(int));
  int known = key ? GPOINTER_TO_INT(g_hash_table_lookup(gmsh->cells, key)) : 0;
  if (!known)
    known = (int)g_array_append_val(cells, cell)->len;
  if (key) {
    g_hash_table_insert(gmsh->cells, g_steal_pointer(&key), GINT_TO_POINTER(known));
    int *surfaces = &g_array_index(cells, DraftCell, known - 1).surfaces;
    *surfaces = extend_surfaces(gmsh, *surfaces, owner);
  }
  if (gmsh->draft->cells->len > PROBLEM_MAX_COARSE_CELLS)
    scanner_fail(&gmsh->scanner, _("The mesh has more than the limit of %d cells"),
                 PROBLEM_MAX_COARSE_CELLS);
}

// `owner` is a physical number in format 2, and an entity's in format 4.
static void read_element(Gmsh *gmsh, const ElementType *type, int owner) {
  int nodes[MOST_NODES] = {0};
  for (int i = 0; i < type->n_nodes; i++) {
    gint64 number = scanner_size(&gmsh->scanner);
    nodes[i] = GPOINTER_TO_INT(g_hash_table_lookup(gmsh->vertices, GSIZE_TO_POINTER(number))) - 1;
    if (nodes[i] < 0)
      scanner_fail(&gmsh->scanner, _("An element has the node %lld, which $Nodes lacks"),
                   (long long)number);
  }
  if (!scanner_ok(&gmsh->scanner))
    return;
  const GArray *physicals = g_hash_table_lookup(gmsh->curves, GINT_TO_POINTER(owner));
  if (type->dimension == 2)
    add_cell(gmsh, type, nodes, owner);
  else if (type->dimension == 1 && !gmsh->is_version_4)
    add_tags(gmsh, nodes, &owner, 1);
  else if (type->dimension == 1 && physicals)
    add_tags(gmsh, nodes, (int *)physicals->data, (int)physicals->len);
}

// The first tag is the physical group.
static void read_element_2(Gmsh *gmsh, const ElementType *type, int n_tags) {
  int physical = n_tags > 0 ? scanner_int(&gmsh->scanner) : 0;
  for (int i = 1; i < n_tags && scanner_ok(&gmsh->scanner); i++)
    scanner_int(&gmsh->scanner);
  read_element(gmsh, type, physical);
}

static void read_elements_2(Gmsh *gmsh) {
  Scanner *s = &gmsh->scanner;
  for (int left = read_text_count(s); left > 0 && scanner_ok(s);) {
    if (!s->binary)
      scanner_size(s);
    const ElementType *type = read_type(s);
    int n = s->binary ? scanner_count(s) : 1, n_tags = scanner_count(s);
    for (left -= n; n > 0 && scanner_ok(s); n--) {
      if (s->binary)
        scanner_size(s);
      read_element_2(gmsh, type, n_tags);
    }
  }
}

static void read_elements_4(Gmsh *gmsh) {
  Scanner *s = &gmsh->scanner;
  for (int n_blocks = read_block_count(s); n_blocks > 0 && scanner_ok(s); n_blocks--) {
    scanner_int(s);
    int entity = scanner_int(s);
    const ElementType *type = read_type(s);
    for (int n = scanner_count(s); n > 0 && scanner_ok(s); n--) {
      scanner_size(s);
      read_element(gmsh, type, entity);
    }
  }
}

static void read_section(Gmsh *gmsh, const char *name) {
  Scanner *s = &gmsh->scanner;
  s->binary = s->is_binary_file;
  bool skip = false, parametric = g_str_equal(name, "ParametricNodes");
  if (g_str_equal(name, "PhysicalNames")) {
    read_physical_names(gmsh);
  } else if (g_str_equal(name, "Nodes") && gmsh->is_version_4) {
    read_nodes_4(gmsh);
  } else if (g_str_equal(name, "Nodes") || parametric) {
    read_nodes_2(gmsh, parametric);
  } else if (g_str_equal(name, "Elements")) {
    (gmsh->is_version_4 ? read_elements_4 : read_elements_2)(gmsh);
  } else if (g_str_equal(name, "Periodic")) {
    gmsh_periodic_read(gmsh->periodic, s, gmsh->is_version_4, gmsh->vertices);
    skip = true;
  } else if (g_str_equal(name, "PartitionedEntities")) {
    scanner_fail(s, _("The mesh is partitioned. Save it in one piece"));
  } else {
    if (g_str_equal(name, "Entities") && gmsh->is_version_4)
      read_entities(gmsh);
    skip = true;
  }
  scanner_end_section(s, name, skip);
}

static void read_sections(Gmsh *gmsh) {
  Scanner *s = &gmsh->scanner;
  bool has_format = false, has_elements = false;
  while (scanner_ok(s) && !scanner_at_end(s)) {
    g_autofree char *line = scanner_line(s);
    if (!has_format && g_str_equal(line, "$MeshFormat")) {
      read_format(gmsh);
      scanner_end_section(s, line + 1, false);
      has_format = true;
    } else if (*line == '$' && (has_format || g_str_equal(line, "$Comments"))) {
      read_section(gmsh, line + 1);
      has_elements |= g_str_equal(line, "$Elements");
    } else if (!has_format && g_str_equal(line, "$NOD")) {
      scanner_fail(s, _("This is Gmsh’s format 1, which is not supported. Save the mesh with gmsh "
                        "-format msh41"));
    } else if (!has_format && *line) {
      break;
    }
  }
  if (!has_format)
    scanner_fail(s, _("This is no Gmsh mesh, which begins with $MeshFormat. A .geo file becomes "
                      "one with gmsh -2"));
  if (!has_elements)
    scanner_fail(s, _("There is no $Elements. Is the file cut off?"));
}

static bool check_cells(const Gmsh *gmsh, GError **error) {
  const Draft *draft = gmsh->draft;
  if (draft->cells->len == 0)
    return input_fail(error,
                      _("%s: There are no triangles or quadrilaterals. Run gmsh -2, and if there "
                        "are physical curves, add a Physical Surface"),
                      gmsh->scanner.origin);
  const double *z = (double *)gmsh->heights->data;
  int first = g_array_index(draft->cells, DraftCell, 0).corners[0];
  double rise = 0, reach = 0;
  for (guint c = 0; c < draft->cells->len; c++) {
    const DraftCell *cell = &g_array_index(draft->cells, DraftCell, c);
    for (int i = 0; i < cell->n_corners; i++) {
      Point a = *draft_vertex(draft, first), b = *draft_vertex(draft, cell->corners[i]);
      reach = fmax(reach, fmax(fabs(b.x - a.x), fabs(b.y - a.y)));
      rise = fmax(rise, fabs(z[cell->corners[i]] - z[first]));
    }
  }
  return rise <= 1e-6 * reach ||
         input_fail(error,
                    _("%s: This is a 3D mesh: z varies by %s. Anisoscope solves in the x-y plane"),
                    gmsh->scanner.origin, number_text_short(rise).text);
}

bool gmsh_read(const char *origin, GBytes *file, Draft *draft, GError **error) {
  size_t size;
  const char *bytes = g_bytes_get_data(file, &size);
  if (!input_file_check_size(size, PROBLEM_MAX_MESH_FILE_MIB, error))
    return false;
  g_autofree char *decoded =
      size == 0 || input_is_wide(bytes, size) ? input_decode(bytes, size, NULL) : NULL;
  if (decoded) {
    bytes = decoded;
    size = strlen(decoded);
  }
  g_autoptr(GArray) heights = g_array_new(false, false, sizeof(double));
  g_autoptr(GHashTable) vertices = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) physicals = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) curves =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
  g_autoptr(GHashTable) cells =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  g_autoptr(GHashTable) surfaces = g_hash_table_new(NULL, NULL);
  g_autoptr(GmshPeriodic) periodic = gmsh_periodic_new();
  Gmsh gmsh = {.scanner = {.origin = origin, .start = bytes, .at = bytes, .end = bytes + size},
               .draft = draft,
               .heights = heights,
               .vertices = vertices,
               .curves = curves,
               .surfaces = surfaces,
               .periodic = periodic,
               .physicals = physicals,
               .cells = cells};
  read_sections(&gmsh);
  if (scanner_ok(&gmsh.scanner)) {
    gmsh_periodic_add_twins(periodic, draft);
    return check_cells(&gmsh, error);
  }
  g_propagate_error(error, gmsh.scanner.error);
  return false;
}
