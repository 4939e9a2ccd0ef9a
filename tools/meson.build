fill_template = executable('fill-template', 'fill-template.c', dependencies: render_dep)

completion_dir = datadir / 'bash-completion' / 'completions'
foreach template, folder : {
  'man/anisoscope.1.in': get_option('mandir') / 'man1',
  'man/anisoscope-cli.1.in': get_option('mandir') / 'man1',
  'completion/anisoscope.in': completion_dir,
}
  custom_target(
    input: meson.project_source_root() / 'data' / template,
    output: '@BASENAME@',
    command: [fill_template, '@INPUT@'],
    capture: true,
    install: true,
    install_dir: folder,
  )
endforeach
install_symlink('anisoscope-cli', pointing_to: 'anisoscope', install_dir: completion_dir)

alias_target(
  'benchmarks',
  executable('bench-solver', 'bench-solver.c', dependencies: export_dep, build_by_default: false),
  executable('bench-render', 'bench-render.c', dependencies: render_dep, build_by_default: false),
)
