ui_resources = gnome.compile_resources('ui-resources', 'anisoscope.gresource.xml', c_name: 'ui')
