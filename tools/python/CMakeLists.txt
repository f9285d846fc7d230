# The package is put together in python/tug of the build folder.
set(package ${PROJECT_BINARY_DIR}/python/tug)
set(TUG_PYTHON_INSTALL_DIR lib/python3/dist-packages CACHE STRING
  "Where to install the Python package")

Python_add_library(_tug MODULE WITH_SOABI Module.cpp)
tug_configure(_tug)
target_link_libraries(_tug PRIVATE tugAPI tugReport tugEmit pybind11::headers)
target_link_options(_tug PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(_tug PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})

set(files __init__.py corpus.py _graphs.py _tug.pyi py.typed)
foreach(file ${files})
  configure_file(tug/${file} ${package}/${file} COPYONLY)
  install(FILES tug/${file} DESTINATION ${TUG_PYTHON_INSTALL_DIR}/tug COMPONENT python)
endforeach()
install(TARGETS _tug DESTINATION ${TUG_PYTHON_INSTALL_DIR}/tug COMPONENT python)
