dwr_sources = files(
  'budget.c',
  'dual.c',
  'error-density.c',
  'figures.c',
  'functional.c',
  'loop.c',
  'marks.c',
  'model.c',
  'plan.c',
  'primal.c',
  'ranking.c',
  'solver.c',
  'space-estimator.c',
  'stopping.c',
  'time-estimator.c',
)
dwr_dep = declare_dependency(
  link_with: static_library('dwr', dwr_sources, dependencies: problem_dep, c_args: kernel_args),
  include_directories: '.',
  dependencies: problem_dep,
)
