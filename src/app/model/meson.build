model_dep = declare_dependency(include_directories: '.', dependencies: [dwr_dep])
