find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)
strata_find(qhull HEADER libqhull_r/libqhull_r.h LIBRARIES qhull_r)
find_program(XVFB_RUN xvfb-run)
find_program(NPM npm)

set(STRATA_REFERENCE_DATA ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
    "Published graphs and sample files. The tests that need them skip where they are absent.")

strata_layer(helpers PUBLIC strata_workflow Qt6::Test rapidcheck fmt::fmt PRIVATE strata::qhull)
target_compile_definitions(strata_helpers PRIVATE
    STRATA_REFERENCE_DATA="${STRATA_REFERENCE_DATA}"
    STRATA_SOURCE="${PROJECT_SOURCE_DIR}"
    STRATA_PROGRAM="$<TARGET_FILE:strata>")

add_library(keep_libraries OBJECT sanitizers/keep_libraries.cpp)

add_library(suite_main OBJECT suite.cpp)
strata_configure(suite_main)
target_link_libraries(suite_main PUBLIC Qt6::Test)

set(timeout 900)
if(CMAKE_CXX_FLAGS MATCHES sanitize)
    set(timeout 3600)
endif()

# Each *_test.cpp is a suite of Qt Test, and those of one folder make the program <folder>_tests.
file(GLOB_RECURSE suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
set(registrations "set(cmake \"${CMAKE_COMMAND}\")
include(\"${CMAKE_CURRENT_SOURCE_DIR}/register_functions.cmake\")\n")
set(programs "")
foreach(source IN LISTS suites)
    string(REGEX REPLACE "^(.*/)?([^/]+)/[^/]+$" "\\2_tests" program ${source})
    if(NOT TARGET ${program})
        add_executable(${program})
        list(APPEND programs ${program})
    endif()
    target_sources(${program} PRIVATE ${source})
    set(launcher "")
    if(source MATCHES "^ui/" AND NOT XVFB_RUN)
        set(launcher "\"${CMAKE_COMMAND}\" -E env") # the window opens on the desktop
    elseif(source MATCHES "^ui/")
        set(launcher "\"${CMAKE_COMMAND}\" -E env QT_QPA_PLATFORM=xcb ${XVFB_RUN} --server-num=DISPLAY_NUMBER --auto-servernum \
            \"--server-args=-screen 0 2800x1800x24\"")
    endif()
    cmake_path(GET source STEM suite)
    string(APPEND registrations
        "strata_register_functions(${suite} \"$<TARGET_FILE:${program}>\" ${timeout} ${launcher})\n")
endforeach()
file(GENERATE OUTPUT functions.cmake CONTENT "${registrations}")
set_property(DIRECTORY PROPERTY TEST_INCLUDE_FILES ${CMAKE_CURRENT_BINARY_DIR}/functions.cmake)

foreach(program IN LISTS programs)
    strata_configure(${program})
    strata_join_sources(${program})
    strata_reuse_headers(${program})
    set_target_properties(${program} PROPERTIES
        AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    target_compile_options(${program} PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O1>) # they compile for longer than they run
    # GCC takes a joined suite for a header, in which private types would be a mistake.
    target_compile_options(${program} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
    target_link_libraries(${program} PRIVATE suite_main strata_helpers PkgConfig::igraph)
endforeach()
target_link_libraries(api_tests PRIVATE strata_core)
target_link_libraries(app_tests PRIVATE Qt6::Gui)
target_link_libraries(panels_tests PRIVATE strata_panels keep_libraries)
foreach(folder IN ITEMS api app document io metrics panels) # their tests run the program
    add_dependencies(${folder}_tests strata)
endforeach()

file(GLOB fallbacks CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/platform/*.cpp)
add_executable(portable_test core/platform/platform_test.cpp ${fallbacks})
strata_configure(portable_test)
strata_join_sources(portable_test)
set_target_properties(portable_test PROPERTIES
    AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(portable_test PRIVATE STRATA_PORTABLE)
target_link_libraries(portable_test PRIVATE suite_main)
add_test(NAME portable_test COMMAND portable_test platform_test)

# Only `./dev portable` links the stand-ins for Windows. Here the compiler and the linter check them.
add_library(windows_stand_ins OBJECT windows/any_seed.cpp)
strata_configure(windows_stand_ins)
target_include_directories(windows_stand_ins PRIVATE windows/qt_stand_in)

add_executable(relay core/platform/relay.cpp)
strata_configure(relay)
target_link_libraries(relay PRIVATE strata_platform)
add_test(NAME relay COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/core/platform/check_relay.sh $<TARGET_FILE:relay>)

add_test(NAME release_0_1 COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/app/release_0_1.sh $<TARGET_FILE:strata>)
add_test(NAME release_0_2 COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/app/release_0_2.sh $<TARGET_FILE:strata>)

foreach(name IN ITEMS kernel_bench motion_bench window_bench)
    add_executable(${name} bench/${name}.cpp)
    strata_configure(${name})
    target_link_libraries(${name} PRIVATE strata_helpers strata_panels)
endforeach()
add_executable(auto_trial bench/auto_trial.cpp)
strata_configure(auto_trial)
target_link_libraries(auto_trial PRIVATE strata_document)
target_compile_options(kernel_bench PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-ffp-contract=fast>)

# Any compiler checks the fuzz target. Only the preset "fuzz" links it.
add_library(fuzz_target OBJECT fuzz/input_fuzzer.cpp)
strata_configure(fuzz_target)
target_link_libraries(fuzz_target PUBLIC strata_document)
target_compile_definitions(fuzz_target PRIVATE
    STRATA_SAVED_PROJECT="${CMAKE_CURRENT_SOURCE_DIR}/core/document/version-1.strata")
if(CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
    add_executable(input_fuzzer)
    target_link_libraries(input_fuzzer PRIVATE fuzz_target -fsanitize=fuzzer)
endif()

add_executable(marks viewer/marks.cpp)
strata_configure(marks)
target_link_libraries(marks PRIVATE strata_document)

add_test(NAME viewer COMMAND ${NPM} test WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
add_test(NAME viewer.firefox COMMAND ${NPM} run test-firefox WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
set_tests_properties(viewer viewer.firefox PROPERTIES
    PROCESSORS 2 TIMEOUT ${timeout}
    ENVIRONMENT "STRATA_PROGRAM=$<TARGET_FILE:strata>;STRATA_MARKS=$<TARGET_FILE:marks>")

# A sanitizer's runtime cannot be loaded into Python, and is not wanted in a package.
if(NOT CMAKE_CXX_FLAGS MATCHES sanitize)
    if(NOT TARGET strata_python)
        message(FATAL_ERROR "The tests need the Python module, and so pybind11")
    endif()
    add_test(NAME package
        COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/check.sh ${PROJECT_BINARY_DIR} ${Python_EXECUTABLE})
    add_test(NAME pip COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/pip.sh ${Python_EXECUTABLE})
    set_tests_properties(pip PROPERTIES PROCESSORS 2)
    file(GLOB python_tests CONFIGURE_DEPENDS python/test_*.py)
    foreach(source IN LISTS python_tests)
        cmake_path(GET source STEM name)
        add_test(NAME python.${name} COMMAND ${Python_EXECUTABLE} -B -m unittest ${name})
        set(runs python.${name})
        if(NOT name STREQUAL test_process) # it needs PyQt, and passes no arrays or tables
            add_test(NAME python.current.${name}
                COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/python/with_current_libraries.sh
                    ${PROJECT_BINARY_DIR}/current-python ${name})
            list(APPEND runs python.current.${name})
        endif()
        set_tests_properties(${runs} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT ${timeout} ENVIRONMENT
            "PYTHONPATH=${PROJECT_BINARY_DIR}/python:${CMAKE_CURRENT_SOURCE_DIR}/python;STRATA_PROGRAM=$<TARGET_FILE:strata>;MPLBACKEND=agg")
    endforeach()
endif()
# The example is built here too, so that the compiler's warnings and clang-tidy cover it.
configure_file(../core/api/strata.h include/strata/strata.h COPYONLY)
add_library(example OBJECT package/example/main.cpp package/example/map.cpp)
strata_configure(example)
target_include_directories(example PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/include)
