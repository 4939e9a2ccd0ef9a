project(
  'anisoscope',
  'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')
application_id = 'org.anisoscope.Anisoscope'

add_project_arguments(
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wformat=2',
    '-Wundef',
    '-Wvla',
    '-Wpointer-arith',
    '-fno-math-errno',
  ),
  '-D_GNU_SOURCE',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DG_LOG_DOMAIN="anisoscope"',
  '-DGETTEXT_PACKAGE="anisoscope"',
  '-DAPPLICATION_ID="@0@"'.format(application_id),
  '-DLOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  '-DVERSION="@0@"'.format(meson.project_version()),
  language: 'c',
)

# Each folder exports its headers through its own dependency object only, so a folder cannot
# include one that comes after it.
subdir('data')
subdir('src/base')
subdir('src/formula')
subdir('src/mesh')
subdir('src/linear')
subdir('src/fem')
subdir('src/problem')
subdir('src/dwr')
subdir('src/export')
subdir('src/app/model')
if get_option('programs')
  subdir('shaders')
  subdir('src/render')
  subdir('src/film')
  subdir('src/cli')
  subdir('ui')
  subdir('src/app')
  subdir('po')
  subdir('tools')
endif
if get_option('tests')
  subdir('tests')
endif
