file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
add_executable(strata ${sources})
strata_configure(strata)
strata_join_folders(strata)
target_link_libraries(strata PRIVATE strata_panels strata_workflow CLI11::CLI11)
# The parser runs once, and optimising it takes longer than all of its runs.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O1)
