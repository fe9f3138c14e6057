# The window leaves the heavy work to the core, and full optimisation would double its build time.
add_compile_options(${STRATA_LIGHT_OPTIMISATION})

strata_layer(workspace MOC PUBLIC strata_workflow Qt6::Gui)

strata_precompile(qt_headers HEADERS <QAbstractItemView> <QApplication> <QComboBox> <QDialog> <QLabel>
    <QMenu> <QMouseEvent> <QPainter> <QTimer> LIBRARIES Qt6::Widgets)
strata_layer(widgets MOC PUBLIC strata_support Qt6::Widgets)
strata_layer(canvas MOC PUBLIC strata_workspace strata_widgets Qt6::OpenGLWidgets)
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*)
qt_add_resources(strata_canvas shaders BASE ${PROJECT_SOURCE_DIR} PREFIX / FILES ${shaders})

strata_layer(plots MOC PUBLIC strata_workspace strata_widgets Qt6::PrintSupport strata::qcustomplot
    PRIVATE Qt6::Svg)
target_compile_definitions(strata_plots PUBLIC QCUSTOMPLOT_USE_LIBRARY)

strata_layer(panels MOC PUBLIC strata_canvas strata_plots PRIVATE Qt6::Svg)
file(GLOB pictures CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/resources/examples/* ${PROJECT_SOURCE_DIR}/resources/icons/*)
qt_add_resources(strata_panels pictures BASE ${PROJECT_SOURCE_DIR}/resources PREFIX / FILES ${pictures})
file(GLOB_RECURSE manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*)
qt_add_resources(strata_panels manual BASE ${PROJECT_SOURCE_DIR} PREFIX / FILES ${manual})
