#include "core/picture/text.h"

#include <map>
#include <mutex>
#include <tuple>
#include <utility>

#include <fmt/format.h>
#include <pango/pangocairo.h>

#include "core/picture/glyphs.h"
#include "core/picture/rules.h"
#include "core/platform/fork_guard.h"
#include "core/platform/process.h"
#include "core/support/memory.h"

namespace strata {
namespace {

constexpr double unitsInEm = shapingSize * PANGO_SCALE;

template <class Object>
using Owned = std::unique_ptr<Object, decltype(&g_object_unref)>;

std::string scriptNameOf(const PangoGlyphItem& run) {
    auto* scripts = static_cast<GEnumClass*>(g_type_class_ref(PANGO_TYPE_SCRIPT));
    const GEnumValue* script = g_enum_get_value(scripts, run.item->analysis.script);
    std::string name = script != nullptr && script->value > PANGO_SCRIPT_INHERITED &&
                               script->value != PANGO_SCRIPT_LATIN
                           ? script->value_nick
                           : "symbols";
    g_type_class_unref(scripts);
    name[0] = g_ascii_toupper(name[0]);
    return name;
}

/// Pango and Fontconfig crash if they are refused memory or a thread. They map whole font files,
/// and start a thread to load the fonts and two more to match one.
void requireRoomForFonts() {
    requireAddressSpace(32e6, 3, "setting text");
}

/// Pango's objects are for one thread at a time, so there is one of these, under a lock.
class TextShaper {
public:
    TextShaper() {
        cairo_font_options_t* options = cairo_font_options_create();
        // Without hints, widths scale with the picture.
        cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
        cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
        pango_cairo_context_set_font_options(context_.get(), options);
        cairo_font_options_destroy(options);
        pango_context_set_round_glyph_positions(context_.get(), FALSE);
        PangoAttrList* attributes = pango_attr_list_new();
        // A search in a PDF would miss a word with a ligature.
        pango_attr_list_insert(attributes, pango_attr_font_features_new("liga=0"));
        pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
        pango_layout_set_attributes(layout_.get(), attributes);
        pango_attr_list_unref(attributes);
    }

    std::shared_ptr<const TextBlock> typeset(const std::string& text, const Font& font,
                                             double mostWidth) {
        constexpr std::size_t mostKept = 20'000;
        const std::scoped_lock lock(mutex_);
        if (kept_.size() > mostKept) kept_.clear();
        std::shared_ptr<const TextBlock>& block = kept_[{text, font, mostWidth}];
        if (!block) {
            requireRoomForFonts();
            breakIntoLines(text, font, mostWidth);
            block = std::make_shared<const TextBlock>(collect(font));
        }
        return block;
    }

    std::vector<std::string> families() {
        const std::scoped_lock lock(mutex_);
        requireRoomForFonts();
        PangoFontFamily** found = nullptr;
        int count = 0;
        pango_font_map_list_families(fonts_.get(), &found, &count);
        std::vector<std::string> names(static_cast<std::size_t>(count));
        std::ranges::transform(std::span(found, names.size()), names.begin(),
                               pango_font_family_get_name);
        g_free(found);
        std::ranges::sort(names);
        return names;
    }

private:
    double width() const {
        int units = 0;
        pango_layout_get_size(layout_.get(), &units, nullptr);
        return units / unitsInEm;
    }

    void wrapAt(double ems, PangoWrapMode mode) {
        pango_layout_set_wrap(layout_.get(), mode);
        pango_layout_set_width(layout_.get(), static_cast<int>(ems * unitsInEm));
    }

    void breakIntoLines(const std::string& text, const Font& font, double mostWidth) {
        PangoFontDescription* description = pango_font_description_new();
        pango_font_description_set_family(description, (font.family + ",sans-serif").c_str());
        pango_font_description_set_weight(description,
                                          font.isBold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
        pango_font_description_set_absolute_size(description, unitsInEm);
        pango_layout_set_font_description(layout_.get(), description);
        pango_font_description_free(description);
        pango_layout_set_width(layout_.get(), -1);
        gchar* valid = g_utf8_make_valid(text.c_str(), -1);
        pango_layout_set_text(layout_.get(), valid, -1);
        g_free(valid);
        const double whole = width();
        if (whole <= mostWidth) return;
        // Only a very long word is broken.
        wrapAt(mostWidth, PANGO_WRAP_WORD);
        mostWidth = std::clamp(width() + 0.01, mostWidth, std::max(mostWidth, Rules::longestWord));
        // The narrowest setting that needs no more lines than the widest.
        wrapAt(mostWidth, PANGO_WRAP_WORD_CHAR);
        const int fewest = pango_layout_get_line_count(layout_.get());
        for (const double slack : {Rules::tightLineSlack, Rules::looseLineSlack}) {
            wrapAt(std::min(mostWidth, slack * whole / fewest), PANGO_WRAP_WORD);
            if (pango_layout_get_line_count(layout_.get()) <= fewest && width() <= mostWidth)
                return;
        }
        wrapAt(mostWidth, PANGO_WRAP_WORD_CHAR);
    }

    TextBlock collect(const Font& font) const {
        TextBlock block{font, {}, {}, {}};
        const char* text = pango_layout_get_text(layout_.get());
        for (const GSList* each = pango_layout_get_lines_readonly(layout_.get()); each != nullptr;
             each = each->next) {
            const auto& line = *static_cast<const PangoLayoutLine*>(each->data);
            auto glyphs = std::make_shared<Glyphs>();
            double pen = 0;
            for (const GSList* run = line.runs; run != nullptr; run = run->next)
                addRun(*static_cast<const PangoGlyphItem*>(run->data), pen, *glyphs, block);
            block.lines.push_back({{text + line.start_index, static_cast<std::size_t>(line.length)},
                                   pen / shapingSize,
                                   line.resolved_dir == PANGO_DIRECTION_RTL,
                                   std::move(glyphs)});
            block.size = {std::max(block.size.width, pen / shapingSize),
                          block.size.height + TextBlock::lineHeight};
        }
        return block;
    }

    static void addRun(const PangoGlyphItem& run, double& pen, Glyphs& glyphs, TextBlock& block) {
        if (run.item->analysis.font == nullptr) return;  // no font at all is installed
        cairo_scaled_font_t* scaled =
            pango_cairo_font_get_scaled_font(PANGO_CAIRO_FONT(run.item->analysis.font));
        if (scaled == nullptr) return;
        Glyphs::Run& placed = glyphs.runs.emplace_back();
        placed.face = {cairo_font_face_reference(cairo_scaled_font_get_font_face(scaled)),
                       cairo_font_face_destroy};
        for (const PangoGlyphInfo& info :
             std::span(run.glyphs->glyphs, static_cast<std::size_t>(run.glyphs->num_glyphs))) {
            const bool isMissing = (info.glyph & PANGO_GLYPH_UNKNOWN_FLAG) != 0;
            if (isMissing) block.missingScript = scriptNameOf(run);
            if (info.glyph != PANGO_GLYPH_EMPTY)
                placed.glyphs.push_back({isMissing ? 0 : info.glyph,
                                         pen + pango_units_to_double(info.geometry.x_offset),
                                         pango_units_to_double(info.geometry.y_offset)});
            pen += pango_units_to_double(info.geometry.width);
        }
    }

    std::mutex mutex_;
    Owned<PangoFontMap> fonts_{pango_cairo_font_map_new(), g_object_unref};
    Owned<PangoContext> context_{pango_font_map_create_context(fonts_.get()), g_object_unref};
    Owned<PangoLayout> layout_{pango_layout_new(context_.get()), g_object_unref};
    std::map<std::tuple<std::string, Font, double>, std::shared_ptr<const TextBlock>> kept_;
};

TextShaper& textShaper() {
    // Pango has a thread of its own. So the shaper is never destroyed, and a forked child needs a
    // new one.
    static std::mutex mutex;
    static TextShaper* one = nullptr;
    static long owner = 0;
    const std::scoped_lock lock(mutex);
    if (one == nullptr || owner != platform::processId()) {
        requireRoomForFonts();
        one = new TextShaper;
        owner = platform::processId();
    }
    return *one;
}

}  // namespace

std::string TextBlock::text() const {
    std::string whole;
    for (const Line& line : lines) whole += line.text;
    return whole;
}

std::shared_ptr<const TextBlock> typeset(const std::string& text, const Font& font,
                                         double mostWidth) {
    const platform::ForkGuard guard;
    return textShaper().typeset(text, font, mostWidth);
}

std::vector<std::string> fontFamilies() {
    const platform::ForkGuard guard;
    return textShaper().families();
}

std::string oneLine(const std::string& text, std::size_t mostLetters) {
    const std::unique_ptr<gchar, decltype(&g_free)> valid(
        g_utf8_make_valid(text.c_str(),
                          static_cast<gssize>(std::min(text.size(), 8 * mostLetters + 64))),
        g_free);
    std::string line;
    std::size_t letters = 0;
    bool owesBlank = false;
    for (const gchar* at = valid.get(); *at != '\0'; at = g_utf8_find_next_char(at, nullptr)) {
        const gunichar letter = g_utf8_get_char(at);
        if (g_unichar_isspace(letter) != FALSE) {
            owesBlank = !line.empty();
            continue;
        }
        if (letters >= mostLetters) return line + "…";
        letters += owesBlank ? 2 : 1;
        if (std::exchange(owesBlank, false)) line += ' ';
        line += g_unichar_iscntrl(letter) != FALSE
                    ? std::string_view("\uFFFD")
                    : std::string_view(at, g_utf8_find_next_char(at, nullptr));
    }
    return line;
}

std::size_t letterCountOf(const std::string& text) {
    return static_cast<std::size_t>(g_utf8_strlen(text.c_str(), -1));
}

std::string shortNumber(double number) {
    return std::abs(number) >= 100 && std::abs(number) < 1e9 ? fmt::format("{:.0f}", number)
                                                             : fmt::format("{:.3g}", number);
}

}  // namespace strata
