strata_layer(platform PRIVATE $<$<PLATFORM_ID:Windows>:synchronization>)
strata_layer(support PUBLIC strata_platform
    PRIVATE OpenMP::OpenMP_CXX Eigen3::Eigen FastFloat::fast_float strata::nanoflann)

strata_layer(graph PUBLIC strata_support PRIVATE PkgConfig::igraph)

# Highway has each of these files include itself, once for each instruction set.
strata_layer(kernels APART PUBLIC strata_support PRIVATE hwy::hwy)
strata_configure_kernels(strata_kernels)

strata_layer(vectors PUBLIC strata_graph strata_kernels PRIVATE PkgConfig::glib)
strata_layer(hierarchy PUBLIC strata_graph PRIVATE strata::metis)
strata_layer(spectral PUBLIC strata_hierarchy PRIVATE Eigen3::Eigen Spectra::Spectra)
strata_layer(layout PUBLIC strata_spectral strata_vectors)
strata_layer(metrics PUBLIC strata_spectral strata_kernels PRIVATE strata::linear)
strata_layer(regions PUBLIC strata_hierarchy PRIVATE strata_vectors)
strata_layer(expressions PUBLIC strata_graph PRIVATE strata_metrics PkgConfig::glib)
strata_layer(io PUBLIC strata_layout nlohmann_json::nlohmann_json
    PRIVATE PkgConfig::glib LibArchive::LibArchive EXPAT::EXPAT simdjson::simdjson PkgConfig::uchardet
    Iconv::Iconv)
strata_layer(steps PUBLIC strata_expressions strata_io PRIVATE strata_metrics PkgConfig::glib)
strata_layer(picture PUBLIC strata_support PRIVATE PkgConfig::pangocairo ZLIB::ZLIB)
strata_layer(scene PUBLIC strata_picture strata_regions strata_layout PRIVATE strata_metrics strata_expressions)
strata_layer(export PUBLIC strata_scene PRIVATE strata_io PkgConfig::pangocairo ZLIB::ZLIB GIF::GIF)
file(GLOB viewer CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/viewer/*)
strata_embed(strata_export viewerFile ${viewer})
strata_layer(document PUBLIC strata_scene strata_steps strata_metrics)
strata_layer(workflow PUBLIC strata_export strata_document)
# Their time goes into other layers and libraries, so more optimisation would only slow the build.
foreach(layer IN ITEMS export workflow)
    target_compile_options(strata_${layer} PRIVATE ${STRATA_LIGHT_OPTIMISATION})
endforeach()

# The library for other programs. It hides the layers, so its users need none of their dependencies.
add_library(strata_core SHARED api/strata.cpp api/network.cpp)
strata_configure(strata_core)
target_link_libraries(strata_core PRIVATE strata_workflow)
strata_hide_layers(strata_core)
target_compile_features(strata_core INTERFACE cxx_std_20)
set_target_properties(strata_core PROPERTIES OUTPUT_NAME strata EXPORT_NAME Core SOVERSION 0
    DEFINE_SYMBOL STRATA_BUILDS_LIBRARY CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
