#pragma once

#include <span>
#include <string>

#include <pybind11/numpy.h>

#include "core/workflow/job.h"

/// Between Python's values and Strata's. All of these need the interpreter's lock.
namespace strata::python {

namespace py = pybind11;

/// A byte that is not UTF-8 becomes U+FFFD.
py::str toPython(std::string_view text);
py::list toPython(std::span<const std::string> texts);
py::array_t<double> toPython(const Points& points);
/// An array of numbers, or a list of texts.
py::object toPython(const Attribute& attribute);

template <class Number>
py::array_t<Number> toArray(std::span<const Number> numbers) {
    return py::array_t<Number>(std::ssize(numbers), numbers.data());
}

/// From a Table of `strata._inputs`.
Source tableFrom(py::handle table);
/// From a path as bytes, a Table or a GraphData.
GraphInput inputFrom(py::handle input);

}  // namespace strata::python
