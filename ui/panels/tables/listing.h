#pragma once

#include <functional>

#include "core/document/document.h"
#include "core/scene/highlight.h"

namespace strata {

/// Some vertices or edges in some order, with their columns. Cells are made when they are looked
/// at. Making or changing one takes time in proportion to the graph.
struct Listing {
    enum class Content {
        Derived,  ///< Computed from other data, and not editable.
        Id,
        Data,  ///< The dataset's own column of that title.
    };

    /// One of the two functions is set.
    struct Column {
        std::string title;
        std::function<double(Vertex)> number{};
        std::function<std::string(Vertex)> text{};
        Content content = Content::Derived;

        /// Numbers are spelt so that they parse back exactly.
        std::string cell(Vertex row) const;
    };

    std::vector<Column> columns{};
    std::vector<Vertex> rows{};
    std::size_t total = 0;  ///< How many there are without a selection or a search.
    int nameColumns = 1;    ///< How many of the first columns name a row.
    Dataset dataset{};      ///< What the rows are of.
    bool isOfEdges = false;
    bool isEditable = true;  ///< If so, its derived columns are grey.

    /// Keeps the rows in which a text holds this one, in any case, or a number equals it.
    void search(const std::string& wanted, const Progress& progress);
    /// Texts that are numbers, as ids often are, sort as numbers. What is missing comes last.
    void sortBy(const Column& column, bool isFalling, const Progress& progress);

    /// A line of titles, and one for each row. It is CSV, or with tabs what a spreadsheet pastes.
    std::string titleLine(char separator) const;
    void appendLine(std::string& text, std::size_t index, char separator) const;
};

/// The vertices of a selection of several, or else all.
Listing listVertices(const Document& state, const Selection& selection);
/// The edges in the span of time: the selected edges, or those at the selected vertices, or else
/// all.
Listing listEdges(const Document& state, const Selection& selection);

}  // namespace strata
