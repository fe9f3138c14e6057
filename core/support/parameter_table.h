#pragma once

#include <algorithm>
#include <functional>
#include <initializer_list>
#include <type_traits>
#include <utility>

#include "core/support/parameter.h"

namespace strata {

/// Ties parameters to the fields of a plain options struct. A field's type gives the parameter's
/// kind and its initial value gives the default, so neither is written twice.
template <class Options>
class ParameterTable {
public:
    class Row {
    public:
        /// A number, whole or real.
        template <class Number>
        Row(Number Options::*field, ParameterText text, Range range)
            : Row(field, std::move(text),
                  std::is_integral_v<Number> ? Parameter::Kind::Integer : Parameter::Kind::Real,
                  range, {}) {}

        Row(bool Options::*field, ParameterText text)
            : Row(field, std::move(text), Parameter::Kind::Flag, {}, {}) {}

        /// `choices` names the enumerators in order.
        template <class Enum>
            requires std::is_enum_v<Enum>
        Row(Enum Options::*field, ParameterText text, std::initializer_list<const char*> choices)
            : Row(field, std::move(text), Parameter::Kind::Choice, {},
                  {choices.begin(), choices.end()}) {}

        /// A name from a list that is known only at run time.
        Row(std::string Options::*field, ParameterText text, std::vector<std::string> choices)
            : parameter_{std::move(text), Parameter::Kind::Choice, Options{}.*field, {}, choices},
              store_([field, choices](Options& options, double index) {
                  options.*field = choices[static_cast<std::size_t>(index)];
              }) {}

    private:
        template <class Field>
        Row(Field Options::*field, ParameterText text, Parameter::Kind kind, Range range,
            std::vector<std::string> choices)
            : parameter_{std::move(text), kind, {}, range, std::move(choices)},
              store_([field](Options& options, double value) {
                  options.*field = static_cast<Field>(value);
              }) {
            parameter_.defaultValue = parameter_.format(static_cast<double>(Options{}.*field));
        }

        friend class ParameterTable;
        Parameter parameter_;
        std::function<void(Options&, double)> store_;
    };

    ParameterTable(std::initializer_list<Row> rows) : rows_(rows) {}

    std::vector<Parameter> parameters() const {
        std::vector<Parameter> all;
        all.reserve(rows_.size());
        for (const Row& row : rows_) all.push_back(row.parameter_);
        return all;
    }

    /// The defaults, overridden by `settings`. Keys of other tables are passed over.
    Options read(const Settings& settings) const {
        Options options;
        for (const Row& row : rows_) {
            const auto found = settings.find(row.parameter_.key);
            if (found != settings.end()) row.store_(options, row.parameter_.parse(found->second));
        }
        return options;
    }

private:
    std::vector<Row> rows_;
};

}  // namespace strata
