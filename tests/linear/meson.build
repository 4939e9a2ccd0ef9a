foreach name : ['dense', 'solvers']
  test(
    'linear-' + name,
    executable(
      'test-' + name,
      'test-@0@.c'.format(name),
      dependencies: linear_dep,
      c_args: kernel_args,
    ),
    protocol: 'tap',
    env: test_environment,
    suite: 'linear',
  )
endforeach
