file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
# Apart from the program, which waits for the window, so that both compile at once.
add_library(strata_verbs OBJECT ${sources})
strata_configure(strata_verbs)
strata_join_sources(strata_verbs)
strata_reuse_headers(strata_verbs)
target_link_libraries(strata_verbs PRIVATE strata_workflow CLI11::CLI11)
# The parser runs once, and optimising it takes longer than all of its runs.
target_compile_options(strata_verbs PRIVATE ${STRATA_LIGHT_OPTIMISATION})
add_executable(strata)
target_link_libraries(strata PRIVATE strata_verbs)

# The window's program lies the same way from `strata` in the build as where it is installed.
set(windowFolder ${CMAKE_INSTALL_FULL_LIBEXECDIR}/strata)
cmake_path(RELATIVE_PATH windowFolder BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR})
target_compile_definitions(strata_verbs PRIVATE
    STRATA_WINDOW_PROGRAM="${windowFolder}/strata-window${CMAKE_EXECUTABLE_SUFFIX}")
if(STRATA_WINDOW)
    add_executable(strata_window window/main.cpp)
    strata_configure(strata_window)
    target_link_libraries(strata_window PRIVATE strata_panels)
    set_target_properties(strata_window PROPERTIES OUTPUT_NAME strata-window
        RUNTIME_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${windowFolder})
    add_dependencies(strata strata_window)
endif()
