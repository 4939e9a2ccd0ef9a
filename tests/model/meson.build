foreach name : ['session', 'stress', 'worker']
  test(
    'model-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), 'watched.c', dependencies: model_dep),
    protocol: 'tap',
    env: test_environment,
    suite: 'worker',
    timeout: 300,
  )
endforeach
