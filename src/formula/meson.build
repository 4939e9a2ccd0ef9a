# glibc's vector functions; version 2.35 completed the set.
libmvec = cc.find_library('mvec', required: false)
has_libmvec = libmvec.found() and cc.has_function('_ZGVdN4v_erfc', dependencies: libmvec)

formula_dep = declare_dependency(
  link_with: static_library(
    'formula',
    'affine.c',
  'bound.c',
    'derivative.c',
    'elementary.c',
    'formula.c',
    'functions.c',
    'graph.c',
    'grid-program.c',
    'interval.c',
    'lanes.c',
    'numbers.c',
    'operation.c',
    'parser.c',
    'program.c',
    'separate.c',
    'special.c',
    'spelling.c',
    'token.c',
    # Vectors pass by value only to functions that are inlined, so their ABI does not matter.
    c_args: ['-DHAVE_LIBMVEC=@0@'.format(has_libmvec.to_int()), '-Wno-psabi'],
    dependencies: [base_dep, libmvec],
  ),
  include_directories: '.',
  dependencies: [base_dep],
)
