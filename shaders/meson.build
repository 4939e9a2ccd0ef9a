shader_resources = gnome.compile_resources('shaders', 'shaders.gresource.xml', c_name: 'shaders')
