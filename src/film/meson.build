film_dep = declare_dependency(
  link_with: static_library('film', 'encoder.c', 'film.c', dependencies: render_dep),
  include_directories: '.',
  dependencies: render_dep,
)
