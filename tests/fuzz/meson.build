# Each target is built twice: with a small seeded driver for the tests, and for tools/fuzz with
# libFuzzer.
foreach name : ['formula', 'problem', 'gmsh', 'exploration']
  needs = [problem_checks_dep, name == 'exploration' ? export_dep : []]
  target = static_library('fuzz-' + name, 'fuzz-@0@.c'.format(name), dependencies: needs)
  test(
    'fuzz-' + name,
    executable('mutate-' + name, 'mutate.c', link_with: target, dependencies: needs),
    protocol: 'tap',
    env: test_environment,
    suite: 'fuzz',
    timeout: 300,
  )
  if '-fsanitize=fuzzer-no-link' in get_option('c_args')
    executable(
      'libfuzzer-' + name,
      link_whole: target,
      link_args: '-fsanitize=fuzzer',
      dependencies: needs,
    )
  endif
endforeach
