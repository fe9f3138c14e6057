# strata_embed(TARGET FUNCTION FILE...) compiles files into a target, and again when they change. It
# defines `std::string_view strata::FUNCTION(std::string_view name)`, which gives a file's bytes for
# its name without the folder.
function(strata_embed target function)
    set(source ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
    add_custom_command(OUTPUT ${source}
        COMMAND ${CMAKE_COMMAND} -DFUNCTION=${function} -DSOURCE=${source} "-DFILES=${ARGN}"
            -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        DEPENDS ${ARGN} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        VERBATIM)
    target_sources(${target} PRIVATE ${source})
    set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# The command above runs this file as a script.
if(CMAKE_SCRIPT_MODE_FILE STREQUAL CMAKE_CURRENT_LIST_FILE)
    set(cases "")
    foreach(path IN LISTS FILES)
        get_filename_component(name ${path} NAME)
        file(SIZE ${path} size)
        file(READ ${path} bytes HEX)
        string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
        string(APPEND cases "    if (name == \"${name}\") return {\"${bytes}\", ${size}};\n")
    endforeach()
    file(WRITE ${SOURCE} "#include <stdexcept>
#include <string>
#include <string_view>

namespace strata {

std::string_view ${FUNCTION}(std::string_view name) {
${cases}    throw std::out_of_range(\"no embedded file is called \" + std::string(name));
}

}  // namespace strata
")
endif()
