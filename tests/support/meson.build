# Debian's modules belong to /usr/bin/python3, which need not be the first on PATH.
python = find_program('/usr/bin/python3', 'python3')
test_environment.prepend('PYTHONPATH', meson.current_source_dir())
test_environment.set('PYTHONDONTWRITEBYTECODE', '1')
test_environment.set('ANISOSCOPE_BUILD', meson.project_build_root())
