random_mesh_dep = declare_dependency(
  link_with: static_library('random-mesh', 'random-mesh.c', dependencies: mesh_dep),
  include_directories: '.',
  dependencies: mesh_dep,
)

foreach name : ['coarse', 'refine']
  test(
    'mesh-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: random_mesh_dep),
    protocol: 'tap',
    env: test_environment,
    suite: 'mesh',
    timeout: 300,
  )
endforeach
