base_needs = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('threads'),
  cc.find_library('m'),
]
base_sources = files(
  'atomic-file.c',
  'beside.c',
  'context.c',
  'errors.c',
  'language.c',
  'machine.c',
  'process.c',
  'team.c',
)
base_dep = declare_dependency(
  link_with: static_library('base', base_sources, dependencies: base_needs),
  include_directories: '.',
  dependencies: base_needs,
)
