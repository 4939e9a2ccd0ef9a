problem_checks_dep = declare_dependency(
  link_with: static_library('problem-checks', 'problem-checks.c', 'sample-meshes.c', dependencies: problem_dep),
  include_directories: '.',
  dependencies: problem_dep,
)

foreach name : ['builtin', 'domains', 'change', 'files', 'fit', 'gmsh', 'manual', 'mistakes', 'odd-meshes', 'warnings']
  test(
    'problem-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: problem_checks_dep),
    protocol: 'tap',
    env: test_environment,
    suite: 'problem',
    timeout: 300,
  )
endforeach

if get_option('programs')
  test(
    'problem-solutions',
    python,
    args: files('test_solutions.py'),
    depends: cli,
    protocol: 'tap',
    env: test_environment,
    suite: 'problem',
    timeout: 300,
  )
  test(
    'problem-sweep',
    python,
    args: [files('../../tools/sweep.py'), '--cli', cli, '--seconds', '200', '--count', '18'],
    env: test_environment,
    suite: 'problem',
    timeout: 600,
  )
endif
