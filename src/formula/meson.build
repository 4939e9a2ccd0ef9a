formula_dep = declare_dependency(
  link_with: static_library(
    'formula',
    'derivative.c',
    'formula.c',
    'graph.c',
    'numbers.c',
    'operation.c',
    'parser.c',
    'program.c',
    'separate.c',
    'spelling.c',
    'token.c',
    # These let the loops over blocks of points, choices included, use vector instructions.
    c_args: cc.get_supported_arguments('-fvect-cost-model=dynamic', '-fno-trapping-math'),
    dependencies: base_dep,
  ),
  include_directories: '.',
  dependencies: [base_dep],
)
