base_needs = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('threads'),
  cc.find_library('m'),
]
base_dep = declare_dependency(
  link_with: static_library('base', 'atomic-file.c', 'errors.c', 'team.c', dependencies: base_needs),
  include_directories: '.',
  dependencies: base_needs,
)
