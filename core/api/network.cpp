#include "core/api/edge_list_of.h"
#include "core/api/strata.h"
#include "core/document/measuring.h"
#include "core/hierarchy/own_groups.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"
#include "core/workflow/job_options.h"
#include "core/workflow/workflow.h"

namespace strata::api {

struct Network::Content {
    Opened opened;
};

struct NetworkMap::Content {
    Map map;
    Flags framing;  ///< What layOut() was told about pictures, which a project does not keep.
};

namespace {

using Stage = JobOption::Stage;

/// Runs work(job, progress) under the caller's monitor, and throws only the library's exceptions.
template <class Work>
auto monitored(const Flags& flags, Stage first, const Monitor& monitor, const Work& work) {
    Progress progress(monitor.onProgress, monitor.onNote);
    const std::stop_callback onStop(monitor.stop, [&] { progress.cancel(); });
    try {
        progress.checkpoint();
        const Job job = jobOf(flags, first);
        const ThreadLimit threads(job.threads);
        return work(job, progress);
    } catch (const Cancelled&) {
        throw Stopped();
    } catch (const InputError& error) {
        throw Failure(error.what(), error.option(), error.line());
    } catch (const Error& error) {
        throw Failure(error.what(), error.option(), 0);
    }
}

Opened openMonitored(GraphInput input, const Flags& flags, const Monitor& monitor) {
    return monitored(flags, Stage::Loading, monitor, [&](const Job& job, const Progress& progress) {
        for (const auto& [key, value] : flags) {
            if (findJobOption(key)->stage != Stage::Loading && key != "threads")
                throw UsageError("--" + key + " does not apply to reading", key);
        }
        Opened opened = openGraph(std::move(input), job.loading, true, progress);
        reportOn(opened.document, progress);
        return opened;
    });
}

std::vector<std::string> idsIn(const Dataset& dataset) {
    return dataset.ids.spelt(dataset.graph->vertexCount());
}

template <class Values>
auto copyOf(const Values& values) {
    return std::vector(values.begin(), values.end());
}

}  // namespace

Failure::Failure(const std::string& message, std::string flag, std::size_t line)
    : std::runtime_error(message),
      flag_(std::make_shared<const std::string>(std::move(flag))),
      line_(line) {}

const char* Stopped::what() const noexcept {
    return "stopped";
}

Network::Network(std::shared_ptr<const Content> content) : content_(std::move(content)) {}

Network Network::read(const std::string& path, const Flags& flags, const Monitor& monitor) {
    return Network(std::make_shared<const Content>(Content{openMonitored(path, flags, monitor)}));
}

Network Network::fromEdges(std::uint32_t vertexCount, std::span<const Edge> edges,
                           const Flags& flags, const Monitor& monitor) {
    GraphData data{.list = edgeListOf(vertexCount, edges)};
    return Network(
        std::make_shared<const Content>(Content{openMonitored(std::move(data), flags, monitor)}));
}

std::vector<std::string> Network::ids() const {
    return idsIn(content_->opened.document.dataset);
}

std::vector<Edge> Network::edges() const {
    const auto table = content_->opened.document.dataset.edges();
    std::vector<Edge> edges(table->size());
    for (std::size_t row = 0; row < edges.size(); ++row)
        edges[row] = {table->edges[row].from, table->edges[row].to, table->strengthOf(row)};
    return edges;
}

NetworkMap Network::layOut(const Flags& flags, const Monitor& monitor) const {
    return monitored(flags, Stage::Placing, monitor, [&](const Job& job, const Progress& progress) {
        checkJob(job, content_->opened.isProjectFile);
        Opened opened = content_->opened;
        regroup(opened, job.loading, progress);
        if (!job.loading.groupColumns.empty()) checkGroupColumns(opened.document.dataset);
        NetworkMap::Content content{makeMap(std::move(opened), job, progress), framingIn(flags)};
        saveMap(content.map, job, progress);
        return NetworkMap(std::make_shared<const NetworkMap::Content>(std::move(content)));
    });
}

NetworkMap::NetworkMap(std::shared_ptr<const Content> content) : content_(std::move(content)) {}

std::vector<std::string> NetworkMap::ids() const {
    return idsIn(content_->map.document.dataset);
}

std::size_t NetworkMap::dimension() const {
    const Snapshot& snapshot = content_->map.document.snapshot;
    return snapshot.embedding ? snapshot.embedding->columns() : snapshot.dimension();
}

std::vector<double> NetworkMap::positions() const {
    return copyOf(content_->map.document.snapshot.coordinates().values());
}

std::size_t NetworkMap::levelCount() const {
    return content_->map.document.snapshot.hierarchy->levelCount();
}

std::size_t NetworkMap::communityLevel() const {
    return content_->map.document.snapshot.hierarchy->groupLevel();
}

Level NetworkMap::level(std::size_t number) const {
    if (number >= levelCount())
        throw Failure("the top level is " + std::to_string(levelCount() - 1), "", 0);
    const Document& document = content_->map.document;
    const Hierarchy& hierarchy = *document.snapshot.hierarchy;
    const Balls& balls = *document.snapshot.levels[number];
    return {.names = namesOnLevel(document, number, {}),
            .sizes = copyOf(hierarchy.sizes(number)),
            .parents = number < hierarchy.topLevel() ? copyOf(hierarchy.partition(number).labels())
                                                     : std::vector<Vertex>(),
            .dimension = balls.centres.columns(),
            .centres = copyOf(balls.centres.values()),
            .radii = balls.radii};
}

std::vector<double> NetworkMap::measure(const std::string& name, const Monitor& monitor) const {
    return monitored({}, Stage::Saving, monitor, [&](const Job&, const Progress& progress) {
        Document document = content_->map.document;
        provideColumn(document, name, progress);
        const std::optional<Attribute::Numbers> numbers =
            amountsOf(*document.dataset.attribute(name));
        if (!numbers) throw UsageError(inQuotes(name) + " holds text, not numbers");
        return *numbers;
    });
}

void NetworkMap::save(const std::string& path, const Flags& flags, const Monitor& monitor) const {
    Flags all = overriding(content_->framing, flags);
    all.emplace_back("output", path);
    monitored(all, Stage::Saving, monitor, [&](const Job& job, const Progress& progress) {
        saveRestyled(content_->map, job, progress);
    });
}

}  // namespace strata::api
