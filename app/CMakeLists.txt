file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
add_executable(strata ${sources})
strata_configure(strata)
strata_join_folders(strata)
target_link_libraries(strata PRIVATE strata_workflow CLI11::CLI11)
# The parser runs once, and optimising it takes longer than all of its runs.
target_compile_options(strata PRIVATE ${STRATA_LIGHT_OPTIMISATION})

# The window's program lies the same way from `strata` in the build as where it is installed.
set(windowFolder ${CMAKE_INSTALL_FULL_LIBEXECDIR}/strata)
cmake_path(RELATIVE_PATH windowFolder BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR})
target_compile_definitions(strata PRIVATE
    STRATA_WINDOW_PROGRAM="${windowFolder}/strata-window${CMAKE_EXECUTABLE_SUFFIX}")
if(STRATA_WINDOW)
    add_executable(strata_window window/main.cpp)
    strata_configure(strata_window)
    target_link_libraries(strata_window PRIVATE strata_panels)
    set_target_properties(strata_window PROPERTIES OUTPUT_NAME strata-window
        RUNTIME_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${windowFolder})
    add_dependencies(strata strata_window)
endif()
