#include "core/io/formats/refusals.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/io/formats/text_start.h"

namespace strata {
namespace {

using namespace std::string_view_literals;

struct Foreign {
    std::string_view mark;        ///< A member's name, the first bytes, or a pattern for the text.
    std::string_view extensions;  ///< With a blank after each.
    const char* name;
    const char* advice;
};

constexpr const char* asCsv = "export the edges as CSV";
constexpr const char* noGraph = "Strata needs the data, as a table or a graph file";

// clang-format off
constexpr auto archives = std::to_array<Foreign>({
    {"Project_xml", "", "a Gephi project", "export GEXF from Gephi"},
    {"cysession.xml", "", "a Cytoscape session", "export GraphML or XGMML from Cytoscape"},
    {"cytables.xml", "", "a Cytoscape session", "export GraphML or XGMML from Cytoscape"},
    {"graphs/0/graph.tlp", "", "a Tulip project", "export GML from Tulip"},
    {"META-INF/manifest.xml", "", "an OpenDocument file", "save the sheet as xlsx or CSV"},
    {"xl/workbook.bin", "", "a binary Excel workbook", "save it as xlsx or CSV"},
    {"Index/Document.iwa", "", "a Numbers document", "export it as xlsx or CSV"},
    {"word/document.xml", "", "a Word document", "save its table as CSV"},
    {"data.pkl", "", "a PyTorch file", asCsv}});

constexpr auto binaries = std::to_array<Foreign>({
    {"PAR1\x15", "", "a Parquet file", "export it as CSV"},
    {"ARROW1\0"sv, "", "an Arrow or Feather file", "export it as CSV"},
    {"\x89HDF", "", "an HDF5 file", "export the matrix as Matrix Market, or the edges as CSV"},
    {"MATLAB ", "", "a MATLAB file", "export the matrix as Matrix Market or CSV"},
    {"SQLite format 3", "", "an SQLite database", "export the table of edges as CSV"},
    {"\xe2\x9b\xbe gt", "", "a graph-tool file", "save it as GraphML"},
    {"RDX", "", "an R workspace", "write GraphML or CSV from R"},
    {"X\n\0\0"sv, "", "an R object", "write GraphML or CSV from R"},
    {"\x80\x02", "", "a Python pickle", "write GraphML or CSV from Python"},
    {"\x80\x03", "", "a Python pickle", "write GraphML or CSV from Python"},
    {"\x80\x04", "", "a Python pickle", "write GraphML or CSV from Python"},
    {"\x80\x05", "", "a Python pickle", "write GraphML or CSV from Python"},
    {"$FL2", "", "an SPSS file", "export it as CSV"},
    {"<stata_dta>", "", "a Stata file", "export it as CSV"},
    {"\xd0\xcf\x11\xe0", "", "an old Excel workbook or an encrypted one", "save it as xlsx or CSV"},
    {"7z\xbc\xaf", "", "a 7-Zip archive", "unpack it first"},
    {"Rar!\x1a", "", "a RAR archive", "unpack it first"},
    {"%PDF", "", "a PDF", noGraph},
    {"\x89PNG", "", "a PNG picture", noGraph},
    {"\xff\xd8\xff", "", "a JPEG picture", noGraph},
    {"", ".##h .##d ", "a UCINET dataset", "export DL from UCINET"},
    {"", ".tlpb ", "a Tulip file", "export GML from Tulip"},
    {"", ".stl ", "an STL mesh", "export OBJ or PLY"}});

constexpr auto texts = std::to_array<Foreign>({
    {R"(\s*+\(tlp\b)", ".tlp ", "a Tulip file", "export GML from Tulip"},
    {R"((?:\s*+(?:%%[^\n]*+|```mermaid|---\n.*?\n---))*+\s*+(?:(?:graph|flowchart)[ \t]++(?:td|tb|bt|lr|rl)[ \t]*+[;\n]|(?:sequence|class|state|er)diagram))",
     ".mmd .mermaid ", "a Mermaid diagram", "write it as DOT, or its edges as CSV"},
    {R"((?:\s*+#[^\n]*+)*+\s*+(?:@prefix\s|@base\s|prefix\s++\w*+:\s*+<|(?:<[^>\s]++>|_:\w++)[ \t]++<[^>\s]++>[ \t]++[<"_][^\n]*\.[ \t]*+\n))",
     ".ttl .n3 .nt .nq .trig ", "RDF, in Turtle or N-Triples", "export subjects and objects as CSV with a SPARQL query"},
    {R"(\s*+<.*<rdf:rdf)", ".rdf .owl ", "RDF/XML", "export subjects and objects as CSV with a SPARQL query"},
    {R"((?:\s*+(?://|:)[^\n]*+)*+\s*+(?:(?:create|merge|match)\s*+\(|create\s++(?:constraint|index)\b|unwind\s++\[|load csv\b))",
     ".cypher .cql .cyp ", "a Cypher script", "run it in Neo4j, and export GraphML or CSV"},
    {R"((?:\s*+(?:--[^\n]*+|/\*.*?\*/;?))*+\s*+(?:create table|drop table|insert into)\b)", ".sql ", "an SQL script", "export the table of edges as CSV"},
    {R"(\s*+<number of (?:zones|nodes)>)", ".tntp ", "a TNTP road network", "save its rows of links as CSV"},
    {R"(\s*+@start[a-z]++)", ".puml ", "a PlantUML diagram", "write it as DOT"},
    {R"(\s*+#nexus)", ".nex .nexus ", "a NEXUS file", "export its tree as Newick"},
    {R"((?:\s*+#[^\n]*+)*+\s*+leda\.graph)", ".gw .leda ", "a LEDA graph", "export GML"},
    {R"(>>(?:graph|sparse|digraph)6<<)", ".g6 .s6 .d6 ", "graph6 or sparse6", "convert it to GraphML with NetworkX"},
    {R"(\s*+\*(?:node|tie) data)", ".vna ", "a NetDraw VNA file", "save it as Pajek from NetDraw"},
    {R"(\s*+0 head\s)", ".ged ", "a GEDCOM family tree", "export a table of people with their parents as CSV"},
    {R"(\s*+format-version:\s)", ".obo ", "an OBO ontology", asCsv},
    {R"(\s*+(?:@(?:article|book|inproceedings|misc)\s*+\{|ty  - |fn clarivate|fn thomson))", ".bib .ris ", "a bibliography", "export it as CSV with a column of authors"},
    {R"(\s*+@relation\s)", ".arff ", "a Weka ARFF file", "save it as CSV"},
    {R"(\s*+33d32945)", ".stp ", "a SteinLib file", asCsv},
    {R"(version https://git-lfs)", "", "a Git LFS pointer", "fetch the file itself with git lfs pull"},
    {R"(%yaml)", ".yaml .yml ", "YAML", "convert it to JSON"},
    {R"(\s*+<.*<gxl)", ".gxl ", "GXL", "convert it to DOT with Graphviz's gxl2gv"},
    {R"(\s*+<.*<(?:mxfile|mxgraphmodel))", ".drawio ", "a draw.io diagram", asCsv},
    {R"(\s*+<.*<osm[\s>])", ".osm ", "OpenStreetMap data", "save GraphML with OSMnx"},
    {R"(\s*+<.*<(?:sbml|pathway)[\s>])", ".sbml .kgml .gpml ", "a biological pathway in XML", "export GraphML from Cytoscape"},
    {R"(\s*+<(?:!doctype html|html))", "", "a web page", "download the file itself, and not the page about it"},
    {R"(\s*+<(?:\?xml|!doctype|!--|[a-z][\w:]*+(?:\s++[\w:]++=|>\s*+<)))", "", "XML, but not GraphML, GEXF or XGMML", "export one of those, or CSV"}});
// clang-format on

template <class Fits>
void refuseAny(const std::string& name, std::span<const Foreign> known, const Fits& fits) {
    const std::string extension = contentExtensionOf(name) + ' ';
    for (const Foreign& foreign : known) {
        if ((extension.size() > 1 &&
             foreign.extensions.find(extension) != std::string_view::npos) ||
            (!foreign.mark.empty() && fits(foreign.mark)))
            throw InputError(name, 0,
                             fmt::format("this is {}, which Strata cannot read; {}", foreign.name,
                                         foreign.advice));
    }
}

}  // namespace

void refuseForeignArchive(const std::string& name, const std::vector<Source>& members) {
    if (extensionOf(name) == ".cys" || extensionOf(name) == ".gephi")
        refuseAny(name, std::span(archives).subspan(extensionOf(name) == ".cys" ? 1 : 0),
                  [](std::string_view) { return true; });
    refuseAny(name, archives, [&](std::string_view mark) {
        return std::ranges::any_of(
            members, [&](const Source& member) { return member.name.ends_with(mark); });
    });
}

void refuseForeignBytes(const Source& source) {
    // Few of these marks could start a table, and no table holds a zero byte.
    const bool isText = source.bytes.find('\0') == std::string::npos;
    refuseAny(source.name, binaries, [&](std::string_view mark) {
        return source.bytes.starts_with(mark) && (!isText || mark != "RDX");
    });
}

void refuseForeignText(const Source& source) {
    const std::string head = headOf(source.bytes);
    refuseAny(source.name, texts,
              [&](std::string_view pattern) { return startsLike(head, pattern.data()); });
}

}  // namespace strata
