foreach name : ['atomic-file', 'csv', 'exploration', 'options']
  test(
    name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: export_dep),
    protocol: 'tap',
    env: test_environment,
    suite: 'export',
    timeout: 300,
  )
endforeach
