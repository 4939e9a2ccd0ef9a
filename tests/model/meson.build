model_test_sources = ['watched.c']
model_test_link_args = []
model_test_environment = test_environment
if get_option('b_sanitize') == 'thread'
  model_test_sources += 'visible-counts.c'
  model_test_link_args += '-Wl,--wrap=g_atomic_rc_box_release_full'
  # GLib's own allocator hands memory between threads under locks that the sanitizer cannot see.
  model_test_environment.set('G_SLICE', 'always-malloc')
endif

foreach name : ['comparison', 'session', 'stress', 'worker']
  test(
    'model-' + name,
    executable(
      'test-' + name,
      'test-@0@.c'.format(name),
      model_test_sources,
      dependencies: model_dep,
      link_args: model_test_link_args,
    ),
    protocol: 'tap',
    env: model_test_environment,
    suite: 'worker',
    timeout: 300,
  )
endforeach
