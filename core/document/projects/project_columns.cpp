#include "core/document/projects/project_columns.h"

#include "core/io/building/column_typing.h"

namespace strata {
namespace {

template <class Enum, std::size_t Count>
const char* nameAmong(const std::array<const char*, Count>& names, Enum value) {
    return names[static_cast<std::size_t>(value)];
}

CodedTexts readTexts(const ProjectParts& parts, const std::string& stem, std::size_t rows) {
    if (!parts.has(stem + ".u32")) return CodedTexts(parts.texts(stem + ".texts", rows));
    const std::vector<std::string> dictionary = parts.texts(stem + ".texts");
    const auto isValid = [&](Vertex code) { return code == noVertex || code < dictionary.size(); };
    std::vector<std::string_view> texts;
    for (const Vertex code : parts.array<Vertex>(stem + ".u32", rows, isValid))
        texts.push_back(code == noVertex ? std::string_view() : dictionary[code]);
    return CodedTexts(texts);
}

/// A type, a role or an origin that a later release added is passed over.
Attribute asDescribed(const Attribute& values, ManifestEntry description, const std::string& stem) {
    const ValueType type = description["type"].choice(valueTypeNames, values.type());
    ProjectParts::require(
        type == ValueType::Time || (type == ValueType::Number) == (values.numbers() != nullptr),
        stem);
    Attribute column =
        values.withType(type, description["unit"].choice(timeUnitNames, TimeUnit::Seconds));
    column.name = description["name"].text();
    column.role = description["role"].choice(roleNames, Role::None);
    column.origin = description["origin"].choice(originNames, Origin::Read);
    return column;
}

}  // namespace

Json addColumns(ZipWriter& zip, std::string_view folder, std::span<const Attribute> columns) {
    Json listed = Json::array();
    for (const Attribute& column : columns) {
        const std::string stem = fmt::format("{}/{}", folder, listed.size());
        Json description{{"name", column.name},
                         {"type", nameOf(column.type())},
                         {"role", nameAmong(roleNames, column.role)},
                         {"origin", nameAmong(originNames, column.origin)}};
        if (const CodedTexts* texts = column.texts()) {
            zip.add(stem + ".texts", packTexts(texts->dictionary().size(), [&](Vertex code) {
                        return texts->dictionary()[code];
                    }));
            zip.add(stem + ".u32", bytesOf(texts->codes()));
        } else {
            zip.add(stem + ".f64", bytesOf(*column.numbers()));
            if (column.type() == ValueType::Time)
                description["unit"] = nameAmong(timeUnitNames, column.timeUnit());
        }
        listed.push_back(std::move(description));
    }
    return listed;
}

std::vector<Attribute> readColumns(const ProjectParts& parts, std::string_view folder,
                                   ManifestEntry listed, std::size_t rows) {
    std::vector<Attribute> columns;
    for (const ManifestEntry entry : listed.items()) {
        const std::string stem = fmt::format("{}/{}", folder, columns.size());
        const Attribute values =
            parts.has(stem + ".f64")
                ? Attribute(entry.text(), parts.array<double>(stem + ".f64", rows))
                : Attribute(entry.text(), readTexts(parts, stem, rows));
        columns.push_back(entry.contains("name") ? asDescribed(values, entry, stem)
                                                 : withEvidentType(values));
    }
    return columns;
}

}  // namespace strata
