runs_needs = [dwr_dep, problem_checks_dep, random_mesh_dep]
runs_dep = declare_dependency(
  link_with: static_library('runs', 'runs.c', dependencies: runs_needs),
  dependencies: runs_needs,
)

dwr_tests = [
  'accuracy',
  'adaptive',
  'conditions',
  'estimator',
  'extremes',
  'marks',
  'meshes',
  'solver',
  'trust',
]

foreach name : dwr_tests
  test(
    'dwr-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: runs_dep),
    protocol: 'tap',
    env: test_environment,
    suite: name == 'adaptive' ? ['dwr', 'slow'] : 'dwr',
    priority: name == 'adaptive' ? 1 : 0,
    timeout: 600,
  )
endforeach
