# Read by CTest. It makes each function of a Qt Test suite a test of its own, SUITE.FUNCTION, so
# that one which skips is listed as skipped. A test of the window also runs as SUITE.FUNCTION.VARIANT.
set(environment_plain STRATA_PAINTER=cpu)
set(environment_hidpi STRATA_PAINTER=cpu QT_SCALE_FACTOR=2)
set(environment_gl STRATA_PAINTER=gl)
set(environment_gl_hidpi STRATA_PAINTER=gl QT_SCALE_FACTOR=2)
set(environment_gl_lost STRATA_PAINTER=gl STRATA_TEST_LOSES_CONTEXT=1)

function(strata_register_functions name program timeout)
    execute_process(COMMAND ${cmake} -E env QT_QPA_PLATFORM=offscreen ${program} ${name} -functions
        OUTPUT_VARIABLE listing ERROR_QUIET)
    string(REGEX MATCHALL "[A-Za-z0-9_]+\\(\\)" functions "${listing}")
    if(NOT functions)
        add_test(${name} ${ARGN} ${program} ${name}) # it is not built, or cannot start: let it say so
    endif()
    set(variants plain)
    if(name STREQUAL painters_test) # it chooses its own painters
        list(APPEND variants hidpi)
    elseif(ARGN AND NOT name STREQUAL no_opengl_test)
        list(APPEND variants gl)
    endif()
    if(name MATCHES "^(map_)?window_test$")
        list(APPEND variants hidpi gl_hidpi gl_lost)
    endif()
    foreach(function IN LISTS functions)
        string(REPLACE "()" "" function ${function})
        foreach(variant IN LISTS variants)
            # Tests that start together would race for one display number.
            math(EXPR display "${display} + 3")
            string(REPLACE DISPLAY_NUMBER ${display} launcher "${ARGN}")
            string(REGEX REPLACE "\\.plain$" "" test ${name}.${function}.${variant})
            add_test(${test} ${launcher} ${program} ${name} ${function})
            set_tests_properties(${test} PROPERTIES
                TIMEOUT ${timeout}
                ENVIRONMENT "${environment_${variant}}"
                SKIP_REGULAR_EXPRESSION "Totals: [0-9]+ passed, 0 failed, [1-9][0-9]* skipped")
        endforeach()
    endforeach()
    set(display ${display} PARENT_SCOPE)
endfunction()

set(display 100)
