#include "core/steps/spelling.h"

#include <fmt/format.h>

#include "core/support/text.h"

namespace strata {
namespace {

/// A word of a kind's spelling, in lower case, with the sign after it. The last has none.
struct Operand {
    std::string key;
    std::string_view sign;
};

std::vector<Operand> operandsOf(const StepKind& kind) {
    std::vector<Operand> operands;
    for (std::string_view rest = kind.spelling; !rest.empty();) {
        const std::size_t end = std::min(rest.find_first_of(",="), rest.size());
        operands.push_back({lowerCase(rest.substr(0, end)), rest.substr(end, 1)});
        rest.remove_prefix(end + operands.back().sign.size());
    }
    return operands;
}

std::size_t fieldIndexOf(const StepKind& kind, const Operand& operand) {
    return static_cast<std::size_t>(std::ranges::find(kind.rowFields, operand.key) -
                                    kind.rowFields.begin());
}

std::string textOfScalar(const Json& json) {
    if (json.is_structured()) throw UsageError("a step's settings and cells must be single values");
    return json.is_string() ? json.get<std::string>() : json.is_null() ? "" : compactText(json);
}

std::vector<StepRow> rowsOfJson(const Json& json) {
    if (!json.is_array()) throw UsageError("a step's rows must be a list");
    std::vector<StepRow> rows;
    for (const Json& item : json) {
        StepRow& row = rows.emplace_back();
        if (!item.is_array()) row.push_back(textOfScalar(item));
        for (std::size_t i = 0; item.is_array() && i < item.size(); ++i)
            row.push_back(textOfScalar(item[i]));
    }
    return rows;
}

}  // namespace

Step parseStep(const StepKind& kind, std::string_view value) {
    Settings settings;
    StepRow row(kind.rowFields.size());
    const std::vector<Operand> operands = operandsOf(kind);
    for (std::string_view rest = value; const Operand& operand : operands) {
        const std::size_t end = operand.sign.empty() ? rest.size() : rest.find(operand.sign);
        if (end == std::string_view::npos)
            throw UsageError(fmt::format("--{} must have the form {}, not {}", kind.name,
                                         kind.spelling, inQuotes(value)),
                             kind.name);
        const std::string_view text = operands.size() > 1 ? trimmed(rest.substr(0, end)) : rest;
        rest.remove_prefix(end + operand.sign.size());
        if (!row.empty()) {
            row[fieldIndexOf(kind, operand)] = text;
            continue;
        }
        const Parameter& parameter =
            *std::ranges::find(kind.parameters, operand.key, &Parameter::key);
        try {
            parameter.parse(text);
        } catch (const UsageError&) {
            throw UsageError(fmt::format("--{} must {} {}, not {}", kind.name,
                                         operands.size() > 1 ? "end in" : "be",
                                         parameter.accepted(), inQuotes(text)),
                             kind.name);
        }
        settings[operand.key] = text;
    }
    return stepOf(kind.name, std::move(settings), std::vector<StepRow>(row.empty() ? 0 : 1, row));
}

std::vector<std::string> spellStep(const Step& step) {
    const StepKind* kind = findStepKind(step.kind);
    if (kind == nullptr) return {};
    const auto spell = [&](const auto& textOf) {
        std::string value;
        for (const Operand& operand : operandsOf(*kind))
            value.append(textOf(operand)).append(operand.sign);
        return value;
    };
    std::vector<std::string> values;
    for (const StepRow& row : step.rows())
        values.push_back(
            spell([&](const Operand& operand) { return row[fieldIndexOf(*kind, operand)]; }));
    if (!kind->rowFields.empty()) return values;
    Settings settings = step.settings;
    if (step.file) settings[fileKey] = step.file->origin.path;
    for (const Parameter& parameter : kind->parameters)
        settings.emplace(parameter.key, parameter.defaultValue);
    return {kind->spelling.empty() ? "true" : spell([&](const Operand& operand) {
        return settings[operand.key];
    })};
}

Json jsonOf(const Step& step) {
    Json json = step.settings;
    json["step"] = step.kind;
    if (step.file) json[fileKey] = step.file->origin.path;
    if (step.sharedRows) json["rows"] = *step.sharedRows;
    return json;
}

Step stepOfJson(const Json& json, bool keepsUnknown) {
    if (!json.contains("step"))
        throw UsageError(
            R"(a step must be JSON such as {"step": "delete-vertex", "rows": ["salt"]})", "step");
    const std::string kind = textOfScalar(json["step"]);
    Settings settings;
    for (const auto& member : json.items()) {
        if (member.key() != "step" && member.key() != "rows")
            settings[member.key()] = textOfScalar(member.value());
    }
    std::vector<StepRow> rows =
        json.contains("rows") ? rowsOfJson(json["rows"]) : std::vector<StepRow>();
    if (!keepsUnknown) return stepOf(kind, std::move(settings), std::move(rows));
    Step step = findStepKind(kind) != nullptr
                    ? stepOf(kind, {}, std::move(rows))
                    : Step{kind, {}, std::make_shared<const std::vector<StepRow>>(std::move(rows))};
    step.settings = std::move(settings);
    return step;
}

}  // namespace strata
