#pragma once

#include <algorithm>
#include <span>
#include <string>

#include <pybind11/pybind11.h>

#include "core/workflow/job.h"

/// Between Python's values and Strata's. All of these need the interpreter's lock.
///
/// Arrays cross through the buffer protocol. pybind11/numpy.h reads NumPy's private structs, and
/// before pybind11 2.12 it gets wrong strides from those of NumPy 2.
namespace strata::python {

namespace py = pybind11;

/// A byte that is not UTF-8 becomes U+FFFD.
py::str toPython(std::string_view text);
py::list toPython(std::span<const std::string> texts);
py::object toPython(const Points& points);
/// An array of numbers, or a list of texts.
py::object toPython(const Attribute& attribute);

template <class Number>
py::buffer toArray(std::span<const Number> numbers) {
    py::buffer array = py::module_::import("numpy").attr("empty")(
        numbers.size(), py::format_descriptor<Number>::format());
    std::ranges::copy(numbers, static_cast<Number*>(array.request(true).ptr));
    return array;
}

/// From an array of two dimensions, or from SparsePoints of `strata._input`. An array is measured
/// from the origin of the array `model`, unless that is None.
PointSet pointsFrom(py::handle points, py::handle model);
/// From a Table of `strata._input`.
TypedTable tableFrom(py::handle table);
/// From a path as bytes, a Table or a GraphData.
GraphInput inputFrom(py::handle input);

}  // namespace strata::python
