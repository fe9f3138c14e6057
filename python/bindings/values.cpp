#include "python/bindings/values.h"

#include <pybind11/stl.h>

#include "core/io/csv.h"
#include "core/io/formats/npy.h"

namespace strata::python {
namespace {

/// From an array of exactly this type, row after row.
template <class Number>
std::vector<Number> numbersFrom(py::handle values) {
    const py::buffer_info array = values.cast<py::buffer>().request();
    if (array.format != py::format_descriptor<Number>::format() ||
        PyBuffer_IsContiguous(array.view(), 'C') == 0)
        throw py::type_error("the array must be contiguous, and of the type that the core takes");
    const auto* first = static_cast<const Number*>(array.ptr);
    return {first, first + array.size};
}

std::vector<Attribute> attributesFrom(py::handle columns) {
    std::vector<Attribute> attributes;
    for (const auto& [name, values] : columns.cast<py::dict>()) {
        if (py::isinstance<py::list>(values)) {
            const Attribute texts(name.cast<std::string>(), values.cast<Attribute::Texts>());
            attributes.push_back(
                py::hasattr(values, "are_booleans") ? texts.withType(ValueType::Boolean) : texts);
        } else {
            attributes.emplace_back(name.cast<std::string>(), numbersFrom<double>(values));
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
    const std::vector<Vertex> ends = numbersFrom<Vertex>(graph.attr("edges"));
    data.list.edges.resize(ends.size() / 2);
    for (std::size_t row = 0; row < data.list.edges.size(); ++row)
        data.list.edges[row] = {ends[2 * row], ends[2 * row + 1]};
    if (const py::object weights = graph.attr("weights"); !weights.is_none())
        data.list.weights = numbersFrom<double>(weights);
    if (const py::object positions = graph.attr("positions"); !positions.is_none()) {
        const auto [rows, columns] =
            positions.attr("shape").cast<std::pair<std::size_t, std::size_t>>();
        data.positions.reset(rows, columns);
        std::ranges::copy(numbersFrom<double>(positions), data.positions.values().begin());
    }
    if (const py::object points = graph.attr("points"); !points.is_none()) {
        data.points =
            pointsFrom(points, graph.attr("may_shift").cast<bool>() ? points : py::none());
        data.coordinateNames = graph.attr("coordinate_names").cast<std::vector<std::string>>();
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

py::object toPython(const Points& points) {
    return toArray<double>(points.values()).attr("reshape")(points.rows(), points.columns());
}

py::object toPython(const Attribute& attribute) {
    if (attribute.numbers() != nullptr) return toArray<double>(*attribute.numbers());
    return toPython(attribute.texts()->mapped(std::string(), std::identity{}));
}

PointSet pointsFrom(py::handle points, py::handle model) {
    if (!py::hasattr(points, "offsets")) {
        const auto asArray = [](py::handle held, const py::buffer_info& buffer) {
            if (PyBuffer_IsContiguous(buffer.view(), 'C') == 0)
                throw py::type_error("the array must be contiguous");
            const auto size = static_cast<std::size_t>(buffer.itemsize);
            return NumpyArray({static_cast<const char*>(buffer.ptr),
                               static_cast<std::size_t>(buffer.size) * size},
                              {held.attr("dtype").attr("kind").cast<char>(), size},
                              {buffer.shape.begin(), buffer.shape.end()});
        };
        const std::vector<double> origin =
            model.is_none() ? std::vector<double>()
                            : asArray(model, model.cast<py::buffer>().request()).origin();
        const py::buffer_info buffer = points.cast<py::buffer>().request();
        return asArray(points, buffer).rows(origin);
    }
    const std::vector<double> offsets = numbersFrom<double>(points.attr("offsets"));
    const std::vector<Vertex> indices = numbersFrom<Vertex>(points.attr("columns"));
    const std::vector<float> values = numbersFrom<float>(points.attr("values"));
    SparseRows sparse{points.attr("shape")[py::int_(1)].cast<std::size_t>(),
                      {offsets.begin(), offsets.end()},
                      std::vector<SparseRows::Entry>(values.size())};
    for (std::size_t i = 0; i < values.size(); ++i) sparse.entries[i] = {indices[i], values[i]};
    return sparse;
}

TypedTable tableFrom(py::handle table) {
    std::string csv;
    const auto addCell = [&](py::handle cell, bool isText) {
        appendTypedCell(csv, cell.cast<std::string>(), isText);
        csv += ',';
    };
    for (const py::handle name : table.attr("header")) addCell(name, false);
    if (!csv.empty()) csv.back() = '\n';
    const auto columns = table.attr("columns").cast<std::vector<py::list>>();
    std::vector<bool> areTexts(columns.size());
    for (const py::handle place : table.attr("text_columns"))
        areTexts.at(place.cast<std::size_t>()) = true;
    for (std::size_t row = 0; !columns.empty() && row < columns.front().size(); ++row) {
        for (std::size_t i = 0; i < columns.size(); ++i) addCell(columns[i][row], areTexts[i]);
        csv.back() = '\n';
    }
    return {{table.attr("name").cast<std::string>(), std::move(csv), true},
            table.attr("settings").cast<Settings>()};
}

GraphInput inputFrom(py::handle input) {
    if (py::isinstance<py::bytes>(input)) return input.cast<std::string>();
    if (py::hasattr(input, "columns")) return tableFrom(input);
    return graphFrom(input);
}

}  // namespace strata::python
