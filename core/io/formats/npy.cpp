#include "core/io/formats/npy.h"

#include <fmt/format.h>

#include "core/io/formats/formats.h"
#include "core/io/limits.h"
#include "core/io/points/join_points.h"
#include "core/support/memory.h"
#include "core/support/words.h"

namespace strata {
namespace {

[[noreturn]] void refuseDamage() {
    throw Error("the array's header is damaged");
}

/// What follows a key of the header, which is a dictionary in Python's spelling.
std::string_view valueInHeader(std::string_view header, std::string_view key) {
    const std::size_t colon = header.find(':', header.find(key));
    if (colon == std::string_view::npos) refuseDamage();
    return trimmed(header.substr(colon + 1));
}

template <class Number>
void convertAll(const char* bytes, std::span<float> values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
        Number number{};
        std::memcpy(&number, bytes + i * sizeof number, sizeof number);
        values[i] = static_cast<float>(number);
    }
}

}  // namespace

NumpyArray::NumpyArray(std::string_view file) {
    if (file.size() < 12 || !isNpy(file)) refuseDamage();
    const BinaryNumber length{'u', file[6] == 1 ? 2U : 4U};
    const std::size_t start = 8 + length.size + static_cast<std::size_t>(length.in(file.substr(8)));
    if (start > file.size()) refuseDamage();
    const std::string_view header = file.substr(0, start);
    data_ = file.substr(start);
    // Such as '<f4'. A structured array's type is a list, and stays unknown.
    const std::string_view type = Words(valueInHeader(header, "descr"), ",", '\'').nextQuoted();
    number_ = type.size() < 3 ? BinaryNumber{'?'}
                              : BinaryNumber{type[1] == 'b' ? 'u' : type[1],
                                             parseNumber<std::size_t>(type.substr(2)).value_or(0),
                                             type[0] == '>'};
    isByColumns_ = valueInHeader(header, "fortran_order").starts_with("True");
    const std::string_view shape = valueInHeader(header, "shape");
    Words sizes(shape.substr(0, shape.find(')')), "(,L");
    for (std::string_view word = sizes.next(); !word.empty(); word = sizes.next()) {
        const auto size = parseNumber<std::size_t>(word);
        if (!size) refuseDamage();
        shape_.push_back(*size);
    }
}

std::size_t NumpyArray::size() const {
    if (!number_.isKnown()) throw Error("an array holds something other than real numbers");
    return data_.size() / number_.size;
}

double NumpyArray::operator[](std::size_t index) const {
    if (index >= size()) throw Error("the arrays do not fit each other");
    return number_.in(data_.substr(index * number_.size));
}

std::string NumpyArray::text() const {
    std::string letters(data_);
    std::erase(letters, '\0');
    return letters;
}

std::size_t NumpyArray::countColumns() const {
    if (shape_.empty()) throw Error("the array is a single value, and has no rows");
    double count = 1;
    for (const std::size_t each : shape_) count *= static_cast<double>(each);
    if (count != static_cast<double>(size()))
        throw Error(fmt::format(
            "the array of {} has {}; {}", fmt::join(shape_, " by "), counted(size(), "value"),
            count > static_cast<double>(size()) ? "it may be cut short"
                                                : "it may be several in one file"));
    if (size() == 0) throw Error("the array is empty");
    const std::size_t columns = size() / shape_[0];
    if (columns > maxColumns)
        throw Error("a row has more than the limit of " + counted(maxColumns, "value"));
    return columns;
}

std::vector<double> NumpyArray::origin() const {
    const std::size_t columns = countColumns();
    if (number_.size < 4 || (number_.size == 4 && number_.kind == 'f')) return {};
    std::vector<double> origin(columns);
    for (std::size_t column = 0; column < columns; ++column) {
        double least = NAN;
        double most = NAN;
        for (std::size_t row = 0; row < shape_[0]; row += shape_[0] / 200 + 1) {
            least = std::fmin(least, at(row, column, columns));
            most = std::fmax(most, at(row, column, columns));
        }
        origin[column] = originOf(least, most);
    }
    if (std::ranges::count(origin, 0) == std::ssize(origin)) origin.clear();
    return origin;
}

Vectors NumpyArray::rows(std::span<const double> origin, const Progress& progress) const {
    const std::size_t columns = countColumns();
    requireMemory(4 * static_cast<double>(size()), "this array");
    Vectors vectors(shape_[0], columns);
    const bool isPlain = !isByColumns_ && !number_.isBigEndian && origin.empty();
    const auto convertRow = [&](std::size_t row) {
        progress.checkpoint();
        const char* bytes = data_.data() + row * columns * number_.size;
        if (isPlain && number_.kind == 'f' && number_.size == 4)
            return convertAll<float>(bytes, vectors[row]);
        if (isPlain && number_.kind == 'f' && number_.size == 8)
            return convertAll<double>(bytes, vectors[row]);
        if (isPlain && number_.kind == 'u' && number_.size == 1)
            return convertAll<std::uint8_t>(bytes, vectors[row]);
        for (std::size_t i = 0; i < columns; ++i)
            vectors[row][i] =
                static_cast<float>(at(row, i, columns) - (i < origin.size() ? origin[i] : 0));
    };
    parallelFor(shape_[0], convertRow, 256);
    return vectors;
}

Source asText(Source source) {
    if (!isNpy(source.bytes)) return source;
    std::string text;
    try {
        const NumpyArray array(source.bytes);
        if (array.countColumns() > 1)
            throw Error("here an array must have one column; save more as CSV");
        for (std::size_t row = 0; row < array.size(); ++row) text += exactText(array[row]) + '\n';
    } catch (const Error& error) {
        source.fail(0, error.what());
    }
    return {std::move(source.name), std::move(text)};
}

void readNpy(const Input& input, DatasetBuilder& builder) {
    const NumpyArray array(input.source.bytes);
    Vectors points = array.rows(
        input.options.metric == Metric::Euclidean ? array.origin() : std::vector<double>(),
        input.progress);
    builder.adoptIds(idsFromZero(points.rows()));
    joinPoints(std::move(points), {}, input, builder);
}

}  // namespace strata
