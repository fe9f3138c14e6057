strata_layer(scene PUBLIC strata_layout Qt6::Gui PRIVATE strata_metrics)
strata_layer(export PUBLIC strata_scene PRIVATE strata_io PNG::PNG)
strata_layer(document MOC PUBLIC strata_export PRIVATE strata_io)

strata_layer(canvas MOC PUBLIC strata_document Qt6::OpenGLWidgets)
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*)
qt_add_resources(strata_canvas shaders BASE ${PROJECT_SOURCE_DIR} PREFIX / FILES ${shaders})

strata_layer(panels MOC PUBLIC strata_canvas Qt6::Widgets PRIVATE strata_io)
