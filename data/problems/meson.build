# gallery.txt lists the problems in the order in which they are shown.
problem_resources = gnome.compile_resources(
  'problem-resources',
  'problems.gresource.xml',
  c_name: 'problems',
)
