foreach name : ['kernels', 'space', 'stepper', 'transfer']
  test(
    'fem-' + name,
    executable(
      'test-' + name,
      'test-@0@.c'.format(name),
      'fixture.c',
      dependencies: [fem_dep, random_mesh_dep],
      c_args: kernel_args,
    ),
    protocol: 'tap',
    env: test_environment,
    suite: 'fem',
    timeout: 300,
  )
endforeach
