problem_dep = declare_dependency(include_directories: '.', dependencies: [fem_dep])
