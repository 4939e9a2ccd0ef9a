foreach name : ['parser', 'derivative', 'evaluate', 'grid', 'bound', 'functions', 'separate']
  test(
    'formula-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), 'sample-formulas.c', dependencies: formula_dep),
    protocol: 'tap',
    env: test_environment,
    suite: 'formula',
    timeout: 300,
  )
endforeach
