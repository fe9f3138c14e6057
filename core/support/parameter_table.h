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

        /// A name from a list that is known only at run time, or any text if there is no list.
        Row(std::string Options::*field, ParameterText text, std::vector<std::string> choices = {})
            : parameter_{std::move(text),
                         choices.empty() ? Parameter::Kind::Text : Parameter::Kind::Choice,
                         Options{}.*field,
                         {},
                         std::move(choices)},
              store_([field](const Parameter& own, const std::string& value, Options& options) {
                  options.*field = own.choices.empty() ? value : own.format(own.parse(value));
              }),
              load_([field](const Parameter&, const Options& options) { return options.*field; }) {}

        Row under(std::string section) && {
            parameter_.section = std::move(section);
            return std::move(*this);
        }

    private:
        template <class Field>
        Row(Field Options::*field, ParameterText text, Parameter::Kind kind, Range range,
            std::vector<std::string> choices)
            : parameter_{std::move(text), kind, {}, range, std::move(choices)},
              store_([field](const Parameter& own, const std::string& value, Options& options) {
                  options.*field = static_cast<Field>(own.parse(value));
              }),
              load_([field](const Parameter& own, const Options& options) {
                  return own.format(static_cast<double>(options.*field));
              }) {
            parameter_.defaultValue = load_(parameter_, Options{});
        }

        friend class ParameterTable;
        Parameter parameter_;
        std::function<void(const Parameter&, const std::string&, Options&)> store_;
        std::function<std::string(const Parameter&, const Options&)> load_;
    };

    ParameterTable(std::initializer_list<Row> rows) : rows_(rows) {}
    explicit ParameterTable(std::vector<Row> rows) : rows_(std::move(rows)) {}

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
            if (found != settings.end()) row.store_(row.parameter_, found->second, options);
        }
        return options;
    }

    /// The inverse of read(): the settings that differ from the defaults.
    Settings write(const Options& options) const {
        Settings settings;
        for (const Row& row : rows_) {
            std::string value = row.load_(row.parameter_, options);
            if (value != row.parameter_.defaultValue)
                settings[row.parameter_.key] = std::move(value);
        }
        return settings;
    }

private:
    std::vector<Row> rows_;
};

}  // namespace strata
