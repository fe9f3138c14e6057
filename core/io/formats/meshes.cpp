#include <cmath>
#include <utility>

#include "core/io/bytes/line_reader.h"
#include "core/io/formats/binary_numbers.h"
#include "core/io/formats/formats.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Gathers the sides of faces, each once, though two faces share it.
class Mesh {
public:
    explicit Mesh(DatasetBuilder& builder) : builder_(builder) {}

    std::size_t vertexCount() const { return count_; }

    /// For a file that states the number, and may list its faces first.
    void expectVertices(std::size_t count) { expected_ += count; }

    void addVertex(double x, double y, double z) {
        if (count_ == maxVertices) throw Error("there are too many vertices");
        builder_.setPosition(static_cast<Vertex>(count_++), x, y, z);
    }

    /// The corners count from 0.
    void addChain(std::span<const double> corners, bool isClosed) {
        for (std::size_t i = 0; i + (isClosed ? 0 : 1) < corners.size(); ++i) {
            const auto [low, high] = std::minmax(corners[i], corners[(i + 1) % corners.size()]);
            const std::size_t known = std::max(count_, expected_);
            if (!(low >= 0 && high < static_cast<double>(known)))
                throw Error("a face names a vertex that is not among the " + withCommas(known) +
                            (expected_ > 0 ? " of the mesh" : " before it"));
            if (low != high)
                sides_.emplace_back(static_cast<Vertex>(low), static_cast<Vertex>(high));
        }
    }

    void finish() {
        builder_.at(0);
        builder_.setVertexCount(count_);
        std::ranges::sort(sides_);
        sides_.erase(std::unique(sides_.begin(), sides_.end()), sides_.end());
        for (const auto& [from, to] : sides_) builder_.addEdge(from, to);
        if (sides_.empty()) builder_.note("the mesh has no faces, so the graph has no edges");
    }

private:
    DatasetBuilder& builder_;
    std::size_t count_ = 0;
    std::size_t expected_ = 0;
    std::vector<std::pair<Vertex, Vertex>> sides_;
};

void addVertexIn(Words& words, const LineReader& reader, Mesh& mesh) {
    const double x = reader.real(words.next(), "x");
    const double y = reader.real(words.next(), "y");
    mesh.addVertex(x, y, parseNumber<double>(words.next()).value_or(0));
}

struct PlyElement {
    struct Property {
        std::string name;
        BinaryNumber number;
        std::optional<BinaryNumber> length;  ///< Only a list has one.
    };

    std::string name;
    std::size_t count = 0;
    std::vector<Property> properties{};
};

class Ply {
public:
    Ply(const Input& input, DatasetBuilder& builder)
        : input_(input), builder_(builder), reader_(input.source), mesh_(builder) {}

    void read() {
        const std::vector<PlyElement> elements = readHeader();
        for (const PlyElement& element : elements) {
            if (element.name == "vertex" && !element.properties.empty())
                mesh_.expectVertices(element.count);
        }
        for (const PlyElement& element : elements) {
            for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i)
                readItem(element);
        }
        mesh_.finish();
    }

private:
    BinaryNumber numberCalled(std::string_view type) const {
        const auto has = [&](const char* part) {
            return type.find(part) != std::string_view::npos;
        };
        if (!has("char") && !has("short") && !has("int") && !has("float") && !has("double"))
            reader_.fail("the type " + inQuotes(type) + " is unknown");
        return {has("float") || has("double") ? 'f'
                : type[0] == 'u'              ? 'u'
                                              : 'i',
                has("double") || has("64")  ? 8U
                : has("float")              ? 4U
                : has("char") || has("8")   ? 1U
                : has("short") || has("16") ? 2U
                                            : 4U,
                isBigEndian_};
    }

    std::vector<PlyElement> readHeader() {
        std::vector<PlyElement> elements;
        while (reader_.line() != "end_header") {
            if (!reader_.advance()) reader_.fail("the file ends before its header does");
            Words words(reader_.line());
            const std::string_view key = words.next();
            const std::string_view word = words.next();
            if (key == "format") {
                isBinary_ = word != "ascii";
                isBigEndian_ = word == "binary_big_endian";
            } else if (key == "element") {
                elements.push_back({std::string(word),
                                    reader_.integer(words.next(), "the count", 0, maxVertices)});
            } else if (key == "property" && !elements.empty()) {
                const std::optional<BinaryNumber> length =
                    word == "list" ? std::optional(numberCalled(words.next())) : std::nullopt;
                const BinaryNumber number = numberCalled(length ? words.next() : word);
                elements.back().properties.push_back({std::string(words.next()), number, length});
            }
        }
        bytes_ = reader_.rest();
        return elements;
    }

    double next(const BinaryNumber& number) {
        if (isBinary_) {
            if (bytes_.size() < number.size) throw Error("the file ends before its data does");
            return number.in(std::exchange(bytes_, bytes_.substr(number.size)));
        }
        while (words_.rest().empty()) {
            if (!reader_.advance()) reader_.fail("the file ends before its data does");
            builder_.at(reader_.number());
            words_ = Words(reader_.line());
        }
        const std::string_view word = words_.next();
        return meansNoNumber(word) ? NAN : reader_.real(word, "a value");
    }

    void readItem(const PlyElement& element) {
        input_.progress.checkpoint();
        std::array<double, 3> place{};
        std::vector<double> corners;
        for (const auto& [name, number, length] : element.properties) {
            for (double left = length ? next(*length) : 1; left >= 1; --left) {
                const double value = next(number);
                if (name == "x" || name == "y" || name == "z")
                    place[static_cast<std::size_t>(name[0] - 'x')] = value;
                if (name.starts_with("vertex")) corners.push_back(value);
            }
        }
        if (element.name == "vertex") mesh_.addVertex(place[0], place[1], place[2]);
        if (element.name == "face" || element.name == "edge") mesh_.addChain(corners, true);
        if (element.name == "tristrips")
            throw Error("strips of triangles cannot be read; export the mesh with plain faces");
    }

    const Input& input_;
    DatasetBuilder& builder_;
    LineReader reader_;
    Mesh mesh_;
    Words words_{""};
    std::string_view bytes_;
    bool isBinary_ = false;
    bool isBigEndian_ = false;
};

}  // namespace

void readObj(const Input& input, DatasetBuilder& builder) {
    Mesh mesh(builder);
    for (LineReader reader(input.source); reader.advanceToContent("#");) {
        input.progress.checkpoint();
        builder.at(reader.number());
        std::string statement(reader.line().substr(0, reader.line().find('#')));
        while (statement.ends_with('\\')) {  // the statement continues on the next line
            statement.back() = ' ';
            if (reader.advance()) statement += reader.line().substr(0, reader.line().find('#'));
        }
        Words words(statement);
        const std::string_view key = words.next();
        if (key == "v") addVertexIn(words, reader, mesh);
        if (key != "f" && key != "l") continue;
        std::vector<double> corners;
        for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
            // A negative index counts back from the last vertex.
            const double index = reader.real(word.substr(0, word.find('/')), "a vertex");
            corners.push_back(index < 0 ? static_cast<double>(mesh.vertexCount()) + index
                                        : index - 1);
        }
        mesh.addChain(corners, key == "f");
    }
    mesh.finish();
}

void readOff(const Input& input, DatasetBuilder& builder) {
    LineReader reader(input.source);
    const auto nextLine = [&] {
        input.progress.checkpoint();
        if (!reader.advanceToContent("#")) reader.fail("the file ends before its last face");
        builder.at(reader.number());
        return Words(reader.line());
    };
    Words counts = nextLine();
    // The counts may stand on the first line, even without a blank.
    if (const std::size_t mark = reader.line().find("OFF"); mark != std::string_view::npos)
        counts = Words(reader.line().substr(mark + 3));
    if (counts.rest().empty()) counts = nextLine();
    const std::size_t vertices =
        reader.integer(counts.next(), "the number of vertices", 0, maxVertices);
    const std::size_t faces = reader.integer(counts.next(), "the number of faces", 0, maxEdges);
    Mesh mesh(builder);
    for (std::size_t i = 0; i < vertices + faces; ++i) {
        Words words = nextLine();
        if (i < vertices) {
            addVertexIn(words, reader, mesh);
            continue;
        }
        std::vector<double> corners;
        for (std::size_t left =
                 reader.integer(words.next(), "the number of corners", 0, maxVertices);
             left > 0; --left)
            corners.push_back(reader.real(words.next(), "a vertex"));
        mesh.addChain(corners, true);
    }
    mesh.finish();
}

void readPly(const Input& input, DatasetBuilder& builder) {
    Ply(input, builder).read();
}

}  // namespace strata
