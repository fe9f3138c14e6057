#pragma once

#include <string>

#include "core/graph/data/timing.h"
#include "core/picture/text.h"
#include "core/scene/look/palette.h"
#include "core/support/parameter_table.h"

namespace strata {

enum class ThemeKind { Light, Dark };

enum class ColourScale { Auto, Categories, Amounts };
enum class EdgeStyle { Auto, Straight, Curved, Bundled };
enum class Outlines { Auto, Regions, Balls, None };
enum class Labelling { Auto, On, Off };
enum class Corner { BottomLeft, BottomRight, TopLeft, TopRight };

/// How a layout looks: all that a person can choose about it, apart from the view. The fields that
/// end in By name an attribute, or are empty.
struct Style {
    ThemeKind themeKind = ThemeKind::Light;
    std::string colourBy{};
    Palette palette = Palette::Vivid;
    std::string sizeBy{};
    double vertexSize = 1;
    bool showsEdges = true;
    std::string edgeColour = "ends";  ///< "ends", "length" or a colour.
    double edgeOpacity = 1;
    bool showsBalls = true;
    Labelling labelling = Labelling::Auto;
    std::string labelBy{};
    std::string nameBy{};
    int labelCount = 2000;
    int labelSize = 12;
    bool showsLegend = true;
    std::string filterBy{};
    std::string filterFrom{};
    std::string filterTo{};
    double edgeWidth = 1;
    EdgeStyle edgeStyle = EdgeStyle::Auto;
    Outlines outlines = Outlines::Auto;
    ColourScale colourScale = ColourScale::Auto;
    bool enlargesHubs = true;
    std::string font = usualFontFamily;
    std::string colours{};      ///< Assignments of colours to the labels in the legend.
    std::string regionNames{};  ///< Assignments of names to regions, as Names keeps them.
    std::string edgeColourBy{};
    std::string edgeWidthBy{};
    std::string timeBy{};
    std::string timeFrom{};
    std::string timeTo{};
    std::string hiding{};  ///< An expression. The three fields for a filter are a short form of it.
    int colourLevel = 0;   ///< 0 leaves it to hueLevelOf().
    std::string colourRange{};  ///< "LOW,HIGH", like edgeColourRange.
    std::string edgeColourRange{};
    std::string shapeBy{};
    std::string title{};
    std::string caption{};
    Corner legendCorner = Corner::BottomLeft;
    std::string
        legendTexts{};  ///< Assignments of other words to the titles and labels in the legend.
    std::string rankBy{};
    std::string labelWhere{};  ///< An expression.
    std::string edgeLabelBy{};
    /// Assignments to single labels and vertices, as LabelChoices reads them.
    std::string labelTexts{};
    std::string labelPlaces{};
    std::string notes{};

    Theme theme() const { return themeKind == ThemeKind::Dark ? Theme::dark() : Theme::light(); }
    bool coloursByLength() const;
    /// The one colour of all edges, if they have one. Throws UsageError if it is misspelt.
    std::optional<Colour> plainEdgeColour() const;
    TimeSpan span() const { return {timeBy, timeFrom, timeTo}; }
    /// What the names of the groups depend on.
    std::array<std::string, 3> naming() const { return {labelBy, nameBy, regionNames}; }
    /// The attributes of the vertices that it names.
    std::vector<std::string> attributes() const;

    bool operator==(const Style&) const = default;
};

/// The declarations behind the Appearance panel, the command line's flags and project files.
const ParameterTable<Style>& styleTable();

/// The keys of that table which choose a span of time.
inline constexpr std::array timeKeys{"time", "from", "to"};

}  // namespace strata
