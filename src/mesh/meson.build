mesh_sources = files(
  'cell-finder.c',
  'coarse-check.c',
  'coarse-mesh.c',
  'geometry.c',
  'mesh.c',
  'overlap.c',
  'patch-tree.c',
  'refine.c',
  'trace.c',
  'vertices.c',
)
mesh_dep = declare_dependency(
  link_with: static_library('mesh', mesh_sources, dependencies: base_dep),
  include_directories: '.',
  dependencies: base_dep,
)
