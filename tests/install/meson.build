foreach name : ['dev', 'installed']
  test(
    name,
    python,
    args: files('test_@0@.py'.format(name)),
    protocol: 'tap',
    env: test_environment,
    suite: 'install',
    timeout: 300,
  )
endforeach
