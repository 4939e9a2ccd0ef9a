runs_needs = [dwr_dep, problem_checks_dep, random_mesh_dep]
runs_dep = declare_dependency(
  link_with: static_library('runs', 'runs.c', dependencies: runs_needs),
  dependencies: runs_needs,
)

dwr_tests = [
  'accuracy',
  'adaptive',
  'conditions',
  'degrees',
  'estimator',
  'extremes',
  'hp-runs',
  'marks',
  'meshes',
  'solver',
  'trust',
]

# The sanitizers leave out the suite `slow`.
foreach name : dwr_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: runs_dep)
  foreach part : name == 'conditions' ? ['conditions', 'convergence'] : [name]
    test(
      'dwr-' + part,
      program,
      args: name == 'conditions' ? ['--run-prefix', '/' + part] : [],
      protocol: 'tap',
      env: test_environment,
      suite: part in ['adaptive', 'convergence', 'hp-runs', 'marks', 'meshes'] ? ['dwr', 'slow'] : 'dwr',
      priority: name == 'adaptive' ? 1 : 0,
      timeout: 600,
    )
  endforeach
endforeach
