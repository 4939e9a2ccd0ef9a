#include "fuzz-target.h"

#include "mesh.h"
#include "problem-checks.h"
#include "sample-meshes.h"

const char fuzz_words[] = "\n \t -1 0 2147483647 4294967296 1e308 1e-308 nan \xff\xff\xff\x7f "
                          "$Nodes\n $EndNodes\n $Elements\n $EndElements\n $Entities\n "
                          "$PhysicalNames\n $ParametricNodes\n $MeshFormat\n $Periodic\n 4.1 2.2";
const int fuzz_rounds = 10000;

GPtrArray *fuzz_make_seeds(void) {
  const char *const variants[] = {
      "Transfinite Curve{:} = 3; Transfinite Surface{1};",
      "Mesh.Binary = 1; Mesh.SaveParametric = 1;",
      "Mesh.SaveParametric = 0; Mesh.MshFileVersion = 2.2; Mesh.ElementOrder = 2;",
      // Gmsh 4.13 aborts when one process makes quadrilaterals of both 8 and 9 nodes.
      "Mesh.Binary = 0; Mesh.RecombineAll = 1; Mesh.SecondOrderIncomplete = 1;",
      "Mesh.MshFileVersion = 4.1;",
      NULL,
  };
  const char *const of_strip[] = {"Transfinite Curve{:} = 2;", "Mesh.Binary = 1;",
                                  "Mesh.MshFileVersion = 2.2;", NULL};
  GPtrArray *seeds = make_meshes(ring_geometry, variants);
  g_ptr_array_extend_and_steal(seeds, make_meshes(strip_geometry, of_strip));
  return seeds;
}

static void try_mesh(const char *text, GBytes *file) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Problem) problem = try_problem(text, file, &error);
  if (!problem) {
    assert_input_error(error, "case.ini:*");
    return;
  }
  g_autoptr(Mesh) mesh = mesh_new_uniform(problem->equation->coarse, 0, 1);
  double xi[2];
  g_assert_cmpint(mesh_locate(mesh, mesh_cell_map(mesh, 0, 0.5, 0.5).at, xi), <, mesh->n_cells);
  g_assert_cmpfloat(domain_area(problem), >, 0);
}

#define HEAD "[problem]\ndiffusion = 1\nreaction = 1\n[mesh]\nfile = a.msh\n"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autoptr(GBytes) file = g_bytes_new_static(data, size);
  const char *const texts[] = {HEAD, HEAD "[boundary]\ntag = inner; 11\ncircle = 0 0 1",
                               HEAD "[material]\ntag = steel\n"};
  try_mesh(texts[size % G_N_ELEMENTS(texts)], file);
  return 0;
}
