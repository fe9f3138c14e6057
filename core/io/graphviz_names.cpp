#include "core/io/graphviz_names.h"

#include <string>

namespace strata {

bool isGraphvizName(std::string_view name) {
    constexpr std::string_view names =
        " URL area arrowhead arrowsize arrowtail class color colorscheme comment constraint "
        "decorate dir distortion edgeURL edgehref edgetarget edgetooltip fillcolor fixedsize "
        "fontcolor fontname fontsize gradientangle group headURL head_lp headclip headhref "
        "headlabel headport headtarget headtooltip height href id image imagepos imagescale key "
        "labelURL labelangle labeldistance labelfloat labelfontcolor labelfontname "
        "labelfontsize labelhref labeljust labelloc labeltarget labeltooltip layer len lhead lp "
        "ltail margin minlen name nojustify ordering orientation penwidth peripheries pos rects "
        "regular root samehead sametail samplepoints shape shapefile showboxes sides skew sortv "
        "style tailURL tail_lp tailclip tailhref taillabel tailport tailtarget tailtooltip "
        "target tooltip vertices weight width xlabel xlp z ";
    const std::string_view stem = name.substr(0, name.find_last_not_of('_') + 1);
    return stem.find(' ') == std::string_view::npos && !stem.empty() &&
           names.find(' ' + std::string(stem) + ' ') != std::string_view::npos;
}

}  // namespace strata
