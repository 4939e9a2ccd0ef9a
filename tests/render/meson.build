foreach name : ['plot-typeset', 'plot-layout', 'plot-data']
  test(
    name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: plot_dep),
    protocol: 'tap',
    env: test_environment,
    suite: 'render',
    timeout: 300,
  )
endforeach
