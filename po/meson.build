# catalog.py, not meson's POTFILES, keeps the .po files in step with the sources.
translations = i18n.gettext(meson.project_name())[0]
meson.add_devenv({'ANISOSCOPE_LOCALEDIR': meson.current_build_dir()})
