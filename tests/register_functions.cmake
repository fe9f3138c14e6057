# Read by CTest. It makes each function of a Qt Test suite a test of its own, SUITE.FUNCTION, so
# that one which skips is listed as skipped.
function(strata_register_functions name program timeout)
    execute_process(COMMAND env QT_QPA_PLATFORM=offscreen ${program} ${name} -functions
        OUTPUT_VARIABLE listing ERROR_QUIET)
    string(REGEX MATCHALL "[A-Za-z0-9_]+\\(\\)" functions "${listing}")
    if(NOT functions)
        add_test(${name} ${ARGN} ${program} ${name}) # it is not built, or cannot start: let it say so
    endif()
    foreach(function IN LISTS functions)
        string(REPLACE "()" "" function ${function})
        # Tests that start together would race for one display number.
        math(EXPR display "${display} + 3")
        string(REPLACE DISPLAY_NUMBER ${display} launcher "${ARGN}")
        add_test(${name}.${function} ${launcher} ${program} ${name} ${function})
        set_tests_properties(${name}.${function} PROPERTIES
            TIMEOUT ${timeout}
            ENVIRONMENT QT_QPA_PLATFORM=xcb
            SKIP_REGULAR_EXPRESSION "Totals: [0-9]+ passed, 0 failed, [1-9][0-9]* skipped")
    endforeach()
    set(display ${display} PARENT_SCOPE)
endfunction()

set(display 100)
