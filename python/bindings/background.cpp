#include "python/bindings/background.h"

#include <algorithm>
#include <chrono>
#include <future>
#include <mutex>

#include "core/support/threads/parallel.h"
#include "core/workflow/mentions.h"
#include "python/bindings/values.h"

namespace strata::python {
namespace {

/// What the work has reported since the watcher was last told.
struct News {
    std::string stage;
    double share = 0;
    std::vector<std::string> notes;
};

/// With each flag spelt as the keyword that stands for it.
py::str inPythonTerms(std::string_view message) {
    return toPython(respelt(message, [](const Mention& mention) {
        std::string keyword = mention.option->key == "from" ? "from_" : mention.option->key;
        std::ranges::replace(keyword, '-', '_');
        if (!mention.choice.empty()) return keyword + "=\"" + std::string(mention.choice) + '"';
        return keyword + (mention.option->form == JobOption::Form::Switch ? "=True" : "=");
    }));
}

void raiseAs(const char* type, const Error& error, std::size_t line = 0,
             const py::list& choices = py::list()) {
    const py::object exception = py::module_::import("strata._errors").attr(type);
    PyErr_SetObject(
        exception.ptr(),
        exception(inPythonTerms(error.what()), optionThatSettles(error), line, choices).ptr());
}

}  // namespace

void runWatched(py::handle watcher, std::size_t threads,
                const std::function<void(const Progress&)>& work) {
    std::mutex mutex;
    News latest;
    Progress progress(
        [&](std::string_view stage, double share) {
            const std::scoped_lock lock(mutex);
            latest.stage = stage;
            latest.share = std::clamp(share, 0.0, 1.0);
        },
        [&](std::string_view note) {
            const std::scoped_lock lock(mutex);
            latest.notes.emplace_back(note);
        });
    const auto takeNews = [&] {
        const std::scoped_lock lock(mutex);
        return std::exchange(latest, {});
    };
    std::future<void> outcome = std::async(std::launch::async, [&] {
        const ThreadLimit limit(threads);
        work(progress);
    });
    const auto endsSoon = [&] {
        const py::gil_scoped_release unlocked;
        return outcome.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
    };
    try {
        for (bool hasEnded = false; !hasEnded;) {
            hasEnded = endsSoon();
            if (PyErr_CheckSignals() != 0) throw py::error_already_set();
            const News news = takeNews();
            for (const std::string& note : news.notes) watcher.attr("note")(inPythonTerms(note));
            if (!news.stage.empty()) watcher.attr("progress")(toPython(news.stage), news.share);
        }
    } catch (const py::error_already_set&) {
        progress.cancel();
        while (!endsSoon()) continue;
        throw;
    }
    outcome.get();
}

void translateErrors() {
    py::register_local_exception_translator([](std::exception_ptr failure) {
        try {
            std::rethrow_exception(std::move(failure));
        } catch (const AmbiguousInput& doubt) {
            py::list choices;
            for (const AmbiguousInput::Choice& choice : doubt.choices()) {
                py::dict settings;
                for (const auto& [key, value] : choice.settings)
                    settings[toPython(key)] = toPython(value);
                choices.append(settings);
            }
            raiseAs("InputError", doubt, doubt.line(), choices);
        } catch (const InputError& error) {
            raiseAs("InputError", error, error.line());
        } catch (const UsageError& error) {
            raiseAs("UsageError", error);
        } catch (const Error& error) {
            raiseAs("Error", error);
        }
    });
}

}  // namespace strata::python
