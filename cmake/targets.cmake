include(CheckCXXCompilerFlag)

# Appends to a list those of the flags that the compiler takes.
function(strata_append_flags list)
    foreach(flag IN LISTS ARGN)
        string(MAKE_C_IDENTIFIER "STRATA_TAKES${flag}" takes)
        check_cxx_compiler_flag(${flag} ${takes})
        if(${takes})
            list(APPEND ${list} ${flag})
        endif()
    endforeach()
    set(${list} ${${list}} PARENT_SCOPE)
endfunction()

if(MSVC)
    set(STRATA_FLAGS /W4 /utf-8 $<$<BOOL:${STRATA_WERROR}>:/WX>)
else()
    set(STRATA_FLAGS -Wall -Wextra -Wconversion $<$<BOOL:${STRATA_WERROR}>:-Werror>)
    # Nothing reads errno or floating-point traps, and without them square roots vectorise.
    strata_append_flags(STRATA_FLAGS
        -fno-math-errno -fno-trapping-math -fno-semantic-interposition -fopenmp-simd -pthread)
    # For code whose time goes into other code, where more would only slow the build.
    set(STRATA_LIGHT_OPTIMISATION $<$<CONFIG:Release>:-O1>)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    strata_append_flags(STRATA_FLAGS
        -Wno-sign-conversion # Clang's -Wconversion includes it, and GCC's does not
        -Wno-pass-failed # "omp simd" is only a hint
        -Wno-deprecated-declarations) # it finds them inside GCC 12's std::stable_sort
endif()

# The settings that all of the project's own code is compiled with.
function(strata_configure target)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
    target_compile_options(${target} PRIVATE ${STRATA_FLAGS})
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        # GCC 12 sees an overlap inside its own std::string wherever a literal is prepended.
        target_compile_options(${target} PRIVATE -Wno-restrict)
    endif()
    target_compile_definitions(${target} PRIVATE STRATA_VERSION="${PROJECT_VERSION}")
    target_link_libraries(${target} PRIVATE fmt::fmt)
    if(STRATA_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
        # By default the compiler spends much of its time collecting its own garbage.
        target_compile_options(${target} PRIVATE --param=ggc-min-heapsize=1000000)
    endif()
endfunction()

function(strata_configure_kernels target)
    # The kernels keep vectors in arrays, which rules out the instruction sets of no fixed width.
    target_compile_definitions(${target} PRIVATE
        "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
    if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
        # On Windows, GCC aligns the stack to only 16 bytes, but spills AVX vectors as if to more.
        target_compile_options(${target} PRIVATE -Wa,-muse-unaligned-vector-move)
    endif()
endfunction()

# Parsing common headers takes longer than compiling a small layer, so it is done once. This makes
# a target `name` with the standard library's headers, and those of HEADERS, from LIBRARIES.
function(strata_precompile name)
    # Without optimisation, later compilers fail on Eigen's intrinsics after a precompiled header.
    if(NOT (STRATA_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_BUILD_TYPE STREQUAL Release))
        return()
    endif()
    cmake_parse_arguments(PARSE_ARGV 1 extra "" "" "HEADERS;LIBRARIES")
    file(CONFIGURE OUTPUT ${name}.cpp CONTENT "")
    add_library(${name} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
    strata_configure(${name})
    target_link_libraries(${name} PRIVATE ${extra_LIBRARIES})
    target_precompile_headers(${name} PRIVATE <algorithm> <atomic> <charconv> <chrono> <cmath>
        <filesystem> <functional> <map> <memory> <mutex> <numeric> <optional> <set> <span> <string>
        <unordered_map> <variant> <vector> <fmt/format.h> ${extra_HEADERS})
    set(STRATA_PRECOMPILED ${name} PARENT_SCOPE) # for the targets of this directory and below
endfunction()
strata_precompile(standard_headers)

# Compiles a target's sources as one file, so that its headers are parsed and its templates
# instantiated once. That is several times faster, and asks only that private names differ.
function(strata_join_sources target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${STRATA_UNITY} UNITY_BUILD_MODE GROUP
        UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP all)
endfunction()

function(strata_reuse_headers target)
    if(STRATA_PRECOMPILED)
        target_precompile_headers(${target} REUSE_FROM ${STRATA_PRECOMPILED})
        # Where a library's flags do not suit it, the compiler just parses them again.
        set_target_properties(${target} PROPERTIES PCH_WARN_INVALID OFF)
    endif()
endfunction()

# A shared library then exports nothing of the layers, so it cannot clash with its host.
function(strata_hide_layers target)
    if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
        target_link_options(${target} PRIVATE LINKER:--exclude-libs,ALL)
    endif()
endfunction()

# One layer: the library strata_<folder>, from every source below that folder. With APART, each
# source is compiled by itself.
function(strata_layer folder)
    cmake_parse_arguments(PARSE_ARGV 1 layer "MOC;APART" "" "PUBLIC;PRIVATE")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
    add_library(strata_${folder} STATIC ${sources})
    strata_configure(strata_${folder})
    strata_reuse_headers(strata_${folder})
    if(layer_MOC)
        # moc reads only headers, so it need not wait for the layers below.
        set_target_properties(strata_${folder} PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF)
        set(moc ${CMAKE_CURRENT_BINARY_DIR}/strata_${folder}_autogen/mocs_compilation.cpp)
        target_sources(strata_${folder} PRIVATE ${moc})
        set_source_files_properties(${moc} PROPERTIES GENERATED ON SKIP_AUTOGEN ON)
    endif()
    if(NOT layer_APART)
        strata_join_sources(strata_${folder})
    endif()
    target_link_libraries(strata_${folder} PUBLIC ${layer_PUBLIC} PRIVATE ${layer_PRIVATE})
endfunction()
