#include "python/bindings/values.h"

#include <pybind11/stl.h>

namespace strata::python {
namespace {

template <class Number>
using Array = py::array_t<Number, py::array::c_style | py::array::forcecast>;

std::vector<double> numbersFrom(py::handle values) {
    const auto array = values.cast<Array<double>>();
    return {array.data(), array.data() + array.size()};
}

std::vector<Attribute> attributesFrom(py::handle columns) {
    std::vector<Attribute> attributes;
    for (const auto& [name, values] : columns.cast<py::dict>()) {
        if (py::isinstance<py::list>(values)) {
            attributes.emplace_back(name.cast<std::string>(), values.cast<Attribute::Texts>());
        } else {
            attributes.emplace_back(name.cast<std::string>(), numbersFrom(values));
        }
    }
    return attributes;
}

GraphData graphFrom(py::handle graph) {
    GraphData data{.name = graph.attr("name").cast<std::string>(),
                   .list = {graph.attr("vertex_count").cast<Vertex>()},
                   .ids = graph.attr("ids").cast<std::vector<std::string>>(),
                   .isDirected = graph.attr("is_directed").cast<bool>(),
                   .isMatrix = graph.attr("is_matrix").cast<bool>(),
                   .rowCount = graph.attr("row_count").cast<Vertex>(),
                   .attributes = attributesFrom(graph.attr("attributes")),
                   .edgeAttributes = attributesFrom(graph.attr("edge_attributes"))};
    const auto sources = graph.attr("sources").cast<Array<Vertex>>();
    const auto targets = graph.attr("targets").cast<Array<Vertex>>();
    data.list.edges.resize(static_cast<std::size_t>(std::min(sources.size(), targets.size())));
    const Vertex* source = sources.data();
    const Vertex* target = targets.data();
    for (Edge& edge : data.list.edges) edge = {*source++, *target++};
    if (const py::object weights = graph.attr("weights"); !weights.is_none())
        data.list.weights = numbersFrom(weights);
    if (const py::object positions = graph.attr("positions"); !positions.is_none()) {
        const auto array = positions.cast<Array<double>>();
        data.positions.reset(static_cast<std::size_t>(array.shape(0)),
                             static_cast<std::size_t>(array.shape(1)));
        std::copy_n(array.data(), data.positions.values().size(), data.positions.values().begin());
    }
    return data;
}

}  // namespace

py::str toPython(std::string_view text) {
    PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
    if (decoded == nullptr) throw py::error_already_set();
    return py::reinterpret_steal<py::str>(decoded);
}

py::list toPython(std::span<const std::string> texts) {
    py::list list(texts.size());
    for (std::size_t i = 0; i < texts.size(); ++i) list[i] = toPython(texts[i]);
    return list;
}

py::array_t<double> toPython(const Points& points) {
    return py::array_t<double>({points.rows(), points.columns()}, points.values().data());
}

py::object toPython(const Attribute& attribute) {
    if (attribute.numbers() != nullptr) return toArray<double>(*attribute.numbers());
    return toPython(*attribute.texts());
}

Source tableFrom(py::handle table) {
    return {table.attr("name").cast<std::string>(), table.attr("csv").cast<std::string>()};
}

GraphInput inputFrom(py::handle input) {
    if (py::isinstance<py::bytes>(input)) return input.cast<std::string>();
    if (py::hasattr(input, "csv")) return tableFrom(input);
    return graphFrom(input);
}

}  // namespace strata::python
