#include "ui/canvas/label_commands.h"

#include <QMenu>

#include "core/scene/drawing/draw_labels.h"
#include "core/support/assignments.h"
#include "ui/canvas/style_edits.h"

namespace strata {
namespace {

using LabelKind = LabelKey::Kind;

std::optional<LabelKey> labelInQuestion(const Workspace& workspace) {
    const Selection& selection = workspace.document.selection();
    if (!workspace.isSceneCurrent()) return std::nullopt;
    if (selection.edges.size() == 1) {
        const Vertex row = selection.edges.front();
        if (!workspace.viewpoint.scene()->look().edges().hasLabels()) return std::nullopt;
        return LabelKey{LabelKind::Edge, 0, workspace.document.dataset().edges()->edges[row].from,
                        row};
    }
    return selection.nodes.size() == 1
               ? std::optional(labelKeyOf({selection.level, selection.nodes.front()}))
               : std::nullopt;
}

/// Of the selected edge, or of each selected node. Without a placement, the label is placed
/// automatically.
void placeSelected(Workspace& workspace, const std::optional<LabelPlacement>& placement) {
    constexpr std::size_t mostLabels = 2000;
    if (!workspace.isSceneCurrent()) return;
    const Look& look = workspace.viewpoint.scene()->look();
    const Selection& selection = workspace.document.selection();
    if (selection.nodes.size() > mostLabels)
        return emit workspace.activity.failed(
            QObject::tr("That is too many labels to set one by one. Use “Label only” in the "
                        "Appearance panel."));
    std::vector<LabelKey> keys;
    keys.reserve(selection.nodes.size());
    for (const Vertex v : selection.nodes) keys.push_back(labelKeyOf({selection.level, v}));
    if (const std::optional<LabelKey> only = labelInQuestion(workspace)) keys = {*only};
    Style style = workspace.document.state().style;
    Settings places = parseAssignments(style.labelPlaces);
    for (const LabelKey key : keys) {
        if (placement && placement->isShown && look.labelChoices().offsetOf(key)) continue;
        places.erase(look.settingOf(key));
        if (placement) places[look.settingOf(key)] = placement->spelt();
    }
    style.labelPlaces = spellAssignments(places);
    workspace.document.setStyle(style);
}

void askToReword(Workspace& workspace, QWidget& parent) {
    const std::optional<LabelKey> key = labelInQuestion(workspace);
    if (!key) return;
    if (key->level > 0) return parent.window()->findChild<QAction*>("rename")->trigger();
    const Look& look = workspace.viewpoint.scene()->look();
    askForText(
        workspace.document, parent, QObject::tr("Reword the label"),
        QObject::tr(
            "Other words for the picture, or none for the usual ones. The data stays as it is:"),
        look.textOf(*key), [&workspace, name = look.settingOf(*key)](const std::string& text) {
            assignInStyle(workspace.document, &Style::labelTexts, name,
                          text.empty() ? std::nullopt : std::optional(text));
        });
}

void askForNote(Workspace& workspace, QWidget& parent) {
    const std::optional<LabelKey> key = labelInQuestion(workspace);
    if (!key || *key != labelKeyOf({0, key->index})) return;
    const Look& look = workspace.viewpoint.scene()->look();
    const LabelKey note{LabelKind::Note, 0, key->index};
    const std::string name = look.settingOf(note);
    askForText(workspace.document, parent, QObject::tr("Note"),
               QObject::tr("A text that points to this vertex, or none to remove it:"),
               look.textOf(note), [&workspace, name](const std::string& text) {
                   assignInStyle(workspace.document, &Style::notes, name.substr(name.find(' ') + 1),
                                 text.empty() ? std::nullopt : std::optional(text));
                   if (text.empty())
                       assignInStyle(workspace.document, &Style::labelPlaces, name, {});
               });
}

}  // namespace

void addLabelCommands(QMenu& menu, Workspace& workspace) {
    const auto add = [&menu](const char* name, const QString& text,
                             const std::function<void()>& command) {
        QAction* action = menu.addAction(text, &menu, command);
        action->setObjectName(name);
        action->setEnabled(false);
        return action;
    };
    const QList ofAny{add("showLabel", QObject::tr("Always &show the label"),
                          [&workspace] { placeSelected(workspace, LabelPlacement{}); }),
                      add("hideLabel", QObject::tr("&Hide the label"),
                          [&workspace] { placeSelected(workspace, LabelPlacement{false}); }),
                      add("resetLabel", QObject::tr("Put the label &back"),
                          [&workspace] { placeSelected(workspace, std::nullopt); })};
    QAction* reword = add("rewordLabel", QObject::tr("&Reword the label…"),
                          [&workspace, &menu] { askToReword(workspace, *menu.parentWidget()); });
    QAction* note = add("editNote", QObject::tr("Add or change a &note…"),
                        [&workspace, &menu] { askForNote(workspace, *menu.parentWidget()); });
    QObject::connect(&workspace.document, &DocumentModel::selectionChanged, &menu, [=, &workspace] {
        const Selection& selection = workspace.document.selection();
        const std::optional<LabelKey> key = labelInQuestion(workspace);
        for (QAction* action : ofAny)
            action->setEnabled(key || (!selection.empty() && selection.edges.empty()));
        reword->setEnabled(key.has_value());
        note->setEnabled(key && key->kind == LabelKind::Node && key->level == 0);
    });
}

void moveLabel(Workspace& workspace, LabelKey key, Vec2 pixels) {
    const Scene& scene = *workspace.viewpoint.scene();
    const Vec2 offset = pixels / offsetUnitOf({scene, workspace.viewpoint.view()}, key);
    if (offset.length() < 1e5)
        assignInStyle(workspace.document, &Style::labelPlaces, scene.look().settingOf(key),
                      LabelPlacement{true, offset}.spelt());
}

}  // namespace strata
