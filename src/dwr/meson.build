dwr_dep = declare_dependency(include_directories: '.', dependencies: [problem_dep])
