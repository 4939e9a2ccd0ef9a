foreach name : ['plot-typeset', 'plot-layout', 'plot-data', 'plot-statement']
  test(
    name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: plot_dep),
    protocol: 'tap',
    env: test_environment,
    suite: 'render',
    timeout: 300,
  )
endforeach

picture_fixture = static_library('picture-fixture', 'picture-fixture.c', dependencies: render_dep)
# The oldest versions that are promised. The other suites draw with the driver's newest.
gl_environment = test_environment
gl_environment.set('MESA_GL_VERSION_OVERRIDE', '3.2')
gl_environment.set('MESA_GLSL_VERSION_OVERRIDE', '150')
gles_environment = test_environment
gles_environment.set('ANISOSCOPE_GL', 'gles')
foreach name : [
  'picture-colours',
  'picture-degrees',
  'picture-lines',
  'picture-meshes',
  'picture-scales',
  'picture-shapes',
  'picture-sheets',
  'picture-values',
]
  program = executable(
    'test-' + name,
    'test-@0@.c'.format(name),
    link_with: picture_fixture,
    dependencies: render_dep,
  )
  test(name, program, protocol: 'tap', env: gl_environment, suite: 'render', timeout: 300)
  if name not in ['picture-colours', 'picture-meshes', 'picture-scales', 'picture-sheets']
    test(name + '-gles', program, protocol: 'tap', env: gles_environment, suite: 'render', timeout: 300)
  endif
endforeach
