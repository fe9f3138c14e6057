# The layers that need only headers, built with MinGW and tested under Wine. `./dev portable` runs it.
cmake_minimum_required(VERSION 3.25)
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_CROSSCOMPILING_EMULATOR wine)
project(StrataOnWindows VERSION 0 LANGUAGES CXX)

cmake_path(SET root NORMALIZE ${CMAKE_CURRENT_SOURCE_DIR}/../..)
set(CMAKE_BUILD_TYPE Release)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(STRATA_WERROR ON)
include(${root}/cmake/targets.cmake)
enable_testing()

# The host's folder of headers also holds its C library, so only these are let in.
set(headers ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${headers})
foreach(name IN ITEMS fmt hwy Eigen fast_float nanoflann.hpp)
    find_file(${name}_PATH ${name} PATHS /usr/include /usr/local/include PATH_SUFFIXES eigen3
        NO_DEFAULT_PATH REQUIRED)
    file(CREATE_LINK ${${name}_PATH} ${headers}/${name} SYMBOLIC)
endforeach()
add_library(fmt::fmt INTERFACE IMPORTED)
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)
include_directories(SYSTEM ${headers} qt_stand_in ${PROJECT_BINARY_DIR}/moc)
include_directories(${root})
add_link_options(-static)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${root}/core/platform/*.cpp ${root}/core/support/*.cpp
    ${root}/core/kernels/*.cpp ${root}/core/graph/*.cpp)
list(FILTER sources EXCLUDE REGEX igraph_adaptor)
add_library(layers STATIC ${sources})
strata_configure(layers)
strata_configure_kernels(layers)
target_compile_options(layers PRIVATE -fopenmp)
target_link_libraries(layers INTERFACE -fopenmp synchronization)

file(GLOB suites CONFIGURE_DEPENDS ${root}/tests/core/platform/*_test.cpp
    ${root}/tests/core/support/*_test.cpp ${root}/tests/core/kernels/*_test.cpp
    ${root}/tests/core/graph/graph_test.cpp)
add_executable(suites ${suites} ${root}/tests/suite.cpp ${root}/tests/helpers/graphs.cpp any_seed.cpp)
strata_configure(suites)
target_compile_options(suites PRIVATE -O1)
target_link_libraries(suites PRIVATE layers)
foreach(source IN LISTS suites)
    # In moc's place: the list of the suite's slots.
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
    cmake_path(GET source STEM suite)
    file(READ ${source} text)
    string(REGEX MATCH "STRATA_SUITE\\(([A-Za-z]+)\\)" found "${text}")
    set(class ${CMAKE_MATCH_1})
    string(REGEX REPLACE ".*private slots:" "" text "${text}")
    string(REGEX MATCHALL "\n(#if[^\n]*|#endif|    void [A-Za-z0-9]+\\(\\))" lines "${text}")
    list(TRANSFORM lines REPLACE "void (.*)\\(\\)" "{\"\\1\", [] { ${class}().\\1(); }},")
    string(REPLACE ";\n" "\n" lines "${lines}")
    file(CONFIGURE OUTPUT moc/${suite}.moc
        CONTENT "QTest::Functions ${class}::functions() { return {${lines}\n}; }\n")
    add_test(NAME ${suite} COMMAND suites ${suite})
endforeach()

add_executable(relay ${root}/tests/core/platform/relay.cpp)
strata_configure(relay)
target_link_libraries(relay PRIVATE layers)
add_test(NAME relay
    COMMAND ${root}/tests/core/platform/check_relay.sh ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:relay>)
