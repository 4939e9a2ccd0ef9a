window_environment = test_environment
window_environment.prepend('PYTHONPATH', meson.current_source_dir())
window_environment.set('ANISOSCOPE', app_program.full_path())
window_environment.set('ANISOSCOPE_CLI', cli.full_path())
peer = executable('peer', 'peer.c', dependencies: gtk_dep)
window_environment.set('PEER', peer.full_path())
true_extents = shared_module(
  'true-extents',
  'true-extents.c',
  dependencies: dependency('gtk4', include_type: 'system'),
)
window_environment.set('ANISOSCOPE_LOCALEDIR', meson.project_build_root() / 'po')

# Each name stands for test_NAME.py, which drives the window through driver.py.
window_tests = [
  'canvas',
  'compare',
  'controls',
  'degrees',
  'desktops',
  'editor',
  'files',
  'films',
  'german',
  'lessons',
  'meshes',
  'panel',
  'process',
  'random',
  'room',
  'setup',
  'words',
]

foreach name : window_tests
  test(
    'window-' + name,
    python,
    args: files('test_@0@.py'.format(name)),
    protocol: 'tap',
    env: window_environment,
    depends: [app_program, cli, peer, translations, true_extents],
    suite: 'app',
    priority: 1, # they are the longest, and would else leave a core idle at the end
    timeout: 600,
  )
endforeach
