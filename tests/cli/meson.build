foreach name : ['commands', 'explorations', 'failures', 'films', 'pictures', 'vtk']
  test(
    'cli-' + name,
    python,
    args: files('test_@0@.py'.format(name)),
    depends: cli,
    protocol: 'tap',
    env: test_environment,
    suite: 'cli',
    timeout: 300,
  )
endforeach
