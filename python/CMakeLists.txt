set(package ${PROJECT_BINARY_DIR}/python/strata)

file(GLOB bindings CONFIGURE_DEPENDS bindings/*.cpp bindings/*.h)
pybind11_add_module(strata_python NO_EXTRAS ${bindings})
strata_configure(strata_python)
strata_join_sources(strata_python)
target_link_libraries(strata_python PRIVATE strata_workflow)
target_compile_options(strata_python PRIVATE ${STRATA_LIGHT_OPTIMISATION})
strata_hide_layers(strata_python)
set_target_properties(strata_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})

file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
    strata/*.py strata/*.pyi strata/py.typed)
foreach(module IN LISTS modules)
    configure_file(${module} ${module} COPYONLY)
endforeach()

set(STRATA_PYTHON_FOLDER lib/python3/dist-packages CACHE STRING
    "Where the Python module is installed, below the prefix")
install(TARGETS strata_python LIBRARY DESTINATION ${STRATA_PYTHON_FOLDER}/strata)
install(FILES ${modules} DESTINATION ${STRATA_PYTHON_FOLDER}/strata)
