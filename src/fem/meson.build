# Debian 12 ships no pkg-config file for SuiteSparse.
umfpack_dep = cc.find_library('umfpack', has_headers: 'suitesparse/umfpack.h')
openblas_dep = cc.find_library('openblas')

fem_sources = files(
  'assembly.c',
  'basis.c',
  'boundary.c',
  'clusters.c',
  'dense.c',
  'discretization.c',
  'equation.c',
  'factor.c',
  'factor-solve.c',
  'field.c',
  'fronts.c',
  'interpolation.c',
  'load.c',
  'neumann.c',
  'operator.c',
  'polynomials.c',
  'process.c',
  'projection.c',
  'quadrature.c',
  'skeleton.c',
  'space.c',
  'sparse-lu.c',
  'stabilization.c',
  'stepper.c',
  'terms.c',
  'time-basis.c',
  'time-grid.c',
)
kernel_args = cc.get_supported_arguments('-fopenmp-simd', '-fvect-cost-model=dynamic')
fem_needs = [formula_dep, mesh_dep, umfpack_dep, openblas_dep]
fem_dep = declare_dependency(
  link_with: static_library('fem', fem_sources, dependencies: fem_needs, c_args: kernel_args),
  include_directories: '.',
  dependencies: fem_needs,
)
