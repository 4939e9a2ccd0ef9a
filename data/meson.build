datadir = get_option('datadir')

if get_option('programs')
  install_subdir('icons', install_dir: datadir)

  # The full path, since the prefix need not be on PATH.
  desktop_template = configure_file(
    input: application_id + '.desktop.in',
    output: '@PLAINNAME@',
    configuration: {'PROGRAM': '"@0@"'.format(get_option('prefix') / get_option('bindir') / 'anisoscope')},
  )
  foreach file : [
    [desktop_template, '.desktop', 'desktop', 'applications'],
    [application_id + '.metainfo.xml.in', '.metainfo.xml', 'xml', 'metainfo'],
  ]
    i18n.merge_file(
      input: file[0],
      output: application_id + file[1],
      type: file[2],
      po_dir: meson.project_source_root() / 'po',
      install: true,
      install_dir: datadir / file[3],
    )
  endforeach
  install_data(application_id + '.xml', install_dir: datadir / 'mime' / 'packages')
  install_data(application_id + '.gschema.xml', install_dir: datadir / 'glib-2.0' / 'schemas')
  # For the program in the build folder.
  gnome.compile_schemas(build_by_default: true, depend_files: application_id + '.gschema.xml')

  # A machine without these tools has no desktop that would read their caches.
  gnome.post_install(
    glib_compile_schemas: true,
    update_desktop_database: find_program('update-desktop-database', required: false).found(),
    update_mime_database: find_program('update-mime-database', required: false).found(),
  )
endif
subdir('problems')
