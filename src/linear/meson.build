# Debian 12 ships no pkg-config file for SuiteSparse.
umfpack_dep = cc.find_library('umfpack', has_headers: 'suitesparse/umfpack.h')
openblas_dep = cc.find_library('openblas')

linear_sources = files(
  'blas.c',
  'dense.c',
  'elimination.c',
  'factor.c',
  'factor-solve.c',
  'fronts.c',
  'gmres.c',
  'skeleton.c',
  'sparse-lu.c',
)
kernel_args = cc.get_supported_arguments('-fopenmp-simd', '-fvect-cost-model=dynamic')
linear_needs = [base_dep, umfpack_dep, openblas_dep]
linear_dep = declare_dependency(
  link_with: static_library(
    'linear',
    linear_sources,
    dependencies: linear_needs,
    c_args: kernel_args,
  ),
  include_directories: '.',
  dependencies: linear_needs,
)
