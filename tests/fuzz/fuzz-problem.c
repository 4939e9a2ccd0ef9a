// The input is a problem file. If a line "@GROUP@KEY@VALUE" ends it, that change is made too.
#include "fuzz-target.h"

#include "fit.h"
#include "problem-checks.h"
#include "spelling.h"

const char fuzz_words[] =
    "\n \r ; # \" ' “ [ ] = @ , − ε \xff \ufeff 1e308 1e-300 0 -1 x t exact "
    "\n[parameters]\n \n[boundary\tb]\n \n[goal]\n \n[cut\tc]\n \nexact= "
    "\nend-time= \ncircle= \ntag= \nneumann= \nweight= \nremove= \nfile= "
    "\n[hole\th]\n \n[material\tm]\n \nbox= \nrobin= \nambient= \nperiodic=x \nperiodic=both "
    "\ngeometry=axisymmetric \nkind=flux \nkind=mean \nboundary= \n#~\t "
    "\nwhen=integrated \nkind=point \nformat= \nrefine= // && abs( hypot( if( /sqrt(t)";
const int fuzz_rounds = 2000;

GPtrArray *fuzz_make_seeds(void) {
  const char *const changes[] = {"@goal@kind@point", "@problem@title@\"a\" # b",
                                 "@problem@end-time@", "@boundary walls@neumann@x"};
  GPtrArray *seeds = fuzz_seeds_new();
  g_auto(GStrv) names = problem_list_builtin();
  for (int i = 0; names[i]; i++) {
    g_autoptr(Problem) problem = open_problem(names[i]);
    g_autofree char *text = problem_to_text(problem);
    char *seed = g_strconcat(text, changes[i % G_N_ELEMENTS(changes)], NULL);
    g_ptr_array_add(seeds, g_bytes_new_take(seed, strlen(seed)));
  }
  const char small[] = "[problem]\ndiffusion=a\nexact=x*t\nend-time=1\n[parameters]\na=1\n[mesh]\n"
                       "vertices=1 0;2 0;\n0 2;0 1\nquads=0 1 2 3\n[boundary]\nwhere=x*y>0.9\n"
                       "circle=0 0 2\ndirichlet='exact' # c\n@parameters@a@2";
  g_ptr_array_add(seeds, g_bytes_new(small, strlen(small)));
  const char doubtful[] =
      "[problem]\ndiffusion=1+(x<0.5)\nconvection-x=4//2\nexact=erfc(x/"
      "sqrt(t))\nend-time=1\n[mesh]\n"
      "x=0;1;2\ny=0;1\nremove=x>1.2&&y<0.7\n[boundary]\nwhere=y==0&&0.2<x<0.7\ndirichlet=exact\n";
  g_ptr_array_add(seeds, g_bytes_new(doubtful, strlen(doubtful)));
  const char engineered[] =
      "[problem]\ngeometry=axisymmetric\ndiffusion=1\nexact=y*y\n[mesh]\nx=0;2;4\ny=0;2\nperiodic="
      "x\n"
      "[hole a]\ncircle=1 0 .5\n[hole b]\nbox=2.5 1;3 3\n[material m]\nwhere=x>2\ndiffusion=2\n"
      "[boundary w]\ntag=a;b\nrobin=2\nambient=y\n[goal]\nkind=flux\nboundary=w\n@hole a@circle@1 "
      "1 .9";
  g_ptr_array_add(seeds, g_bytes_new(engineered, strlen(engineered)));
  return seeds;
}

static void check_outcome(const Problem *problem, const GError *error) {
  if (!problem) {
    assert_input_error(error, "*");
    return;
  }
  g_assert_no_error(error);
  assert_reads_back(problem);
}

static void try_change(const Problem *problem, const char *line) {
  g_auto(GStrv) parts = g_strsplit(line, "@", 3);
  if (!parts[0])
    return;
  ProblemChange change = {parts[0], parts[1], parts[1] ? parts[2] : NULL};
  // That would read whatever file the input names.
  g_autofree char *key = g_utf8_make_valid(change.key ? change.key : "", -1);
  if (spelling_same(key, "file"))
    return;
  g_auto(ProblemFault) fault = {0};
  g_autoptr(GError) error = NULL;
  g_autoptr(Problem) changed = problem_change(problem, &change, 1, &fault, &error);
  check_outcome(changed, error);
  g_auto(ProblemFault) fit_fault = {0};
  g_autoptr(GError) fit_error = NULL;
  g_autoptr(Problem) fitted = fit_change(problem, &change, 1, &fit_fault, &fit_error);
  check_outcome(fitted, fit_error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const uint8_t *mark = memmem(data, size, "\n@", 2);
  g_autoptr(GBytes) text = g_bytes_new(data, mark ? (size_t)(mark - data) : size);
  g_autoptr(GError) error = NULL;
  g_autoptr(Problem) problem = problem_parse("fuzz.ini", text, NULL, &error);
  check_outcome(problem, error);
  g_autofree char *line = mark ? g_strndup((const char *)mark + 2, data + size - mark - 2) : NULL;
  if (problem && line)
    try_change(problem, line);
  return 0;
}
