fem_dep = declare_dependency(include_directories: '.', dependencies: [formula_dep, mesh_dep])
