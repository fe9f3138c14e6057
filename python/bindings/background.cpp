#include "python/bindings/background.h"

#include <algorithm>
#include <chrono>
#include <future>
#include <mutex>
#include <thread>

#include "core/platform/fork_guard.h"
#include "core/support/threads/parallel.h"
#include "core/workflow/mentions.h"
#include "python/bindings/values.h"

namespace strata::python {
namespace {

/// What the work has reported since the watcher was last told.
struct Updates {
    std::string stage;
    double share = 0;
    std::vector<std::string> notes;
};

struct Work {
    Progress progress;
    std::future<void> outcome{};
};

/// Guarded by the interpreter's lock.
std::vector<Work*> workUnderWay;

/// Once the interpreter exits, it ends any daemon thread that asks for its lock, by unwinding the
/// stack. Destructors would then touch Python's objects without the lock, or abort the process. So
/// each call that may ask for the lock goes through here, where such a thread sleeps for ever.
template <class Call>
void sleepingIfEnded(const Call& call) {
    struct Sleeper {
        bool hasReturned = false;
        ~Sleeper() {
            while (!hasReturned) std::this_thread::sleep_for(std::chrono::hours(1));
        }
    } sleeper;
    call();
    sleeper.hasReturned = true;
}

py::object callPython(const py::object& function, const py::tuple& arguments) {
    PyObject* result = nullptr;
    sleepingIfEnded([&] { result = PyObject_CallObject(function.ptr(), arguments.ptr()); });
    if (result == nullptr) throw py::error_already_set();
    return py::reinterpret_steal<py::object>(result);
}

bool endsSoon(const Work& work) {
    PyThreadState* thread = PyEval_SaveThread();
    const std::future_status status = work.outcome.wait_for(std::chrono::milliseconds(50));
    sleepingIfEnded([thread] { PyEval_RestoreThread(thread); });
    return status == std::future_status::ready;
}

/// The work of daemon threads must end before the static objects that it uses are destroyed.
void stopAllWork() {
    for (Work* work : workUnderWay) work->progress.cancel();
    for (const Work* work : workUnderWay) work->outcome.wait();
}

/// With each flag spelt as the keyword that stands for it.
py::str inPythonTerms(std::string_view message) {
    return toPython(respelt(message, [](const Mention& mention) {
        std::string keyword = mention.option->key == "from" ? "from_" : mention.option->key;
        if (mention.parameter != nullptr) keyword = mention.parameter->key;
        std::ranges::replace(keyword, '-', '_');
        if (mention.parameter != nullptr && mention.parameter->kind == Parameter::Kind::Flag)
            return keyword + (mention.choice == "true" ? "=True" : "=False");
        if (!mention.choice.empty()) return keyword + "=\"" + std::string(mention.choice) + '"';
        return keyword + (mention.option->form == JobOption::Form::Switch ? "=True" : "=");
    }));
}

void raiseAs(const char* type, const Error& error, std::size_t line = 0,
             const py::list& choices = py::list()) {
    const py::object exception = py::module_::import("strata._errors").attr(type);
    const py::tuple arguments =
        py::make_tuple(inPythonTerms(error.what()), error.option(), line, choices);
    PyErr_SetObject(exception.ptr(), callPython(exception, arguments).ptr());
}

}  // namespace

void runWatched(py::handle watcher, std::size_t threads,
                const std::function<void(const Progress&)>& task) {
    std::mutex mutex;
    Updates latest;
    Work work{Progress(
        [&](std::string_view stage, double share) {
            const std::scoped_lock lock(mutex);
            latest.stage = stage;
            latest.share = std::clamp(share, 0.0, 1.0);
        },
        [&](std::string_view note) {
            const std::scoped_lock lock(mutex);
            latest.notes.emplace_back(note);
        })};
    const auto takeUpdates = [&] {
        const std::scoped_lock lock(mutex);
        return std::exchange(latest, {});
    };
    work.outcome = std::async(std::launch::async, [&] {
        const ThreadLimit limit(threads);
        task(work.progress);
    });
    try {
        workUnderWay.push_back(&work);
        for (bool hasEnded = false; !hasEnded;) {
            hasEnded = endsSoon(work);
            if (PyErr_CheckSignals() != 0) throw py::error_already_set();
            const Updates updates = takeUpdates();
            for (const std::string& note : updates.notes)
                callPython(watcher.attr("note"), py::make_tuple(inPythonTerms(note)));
            if (!updates.stage.empty())
                callPython(watcher.attr("progress"),
                           py::make_tuple(toPython(updates.stage), updates.share));
        }
    } catch (const std::exception&) {
        work.progress.cancel();
        while (!endsSoon(work)) continue;
        std::erase(workUnderWay, &work);
        throw;
    }
    std::erase(workUnderWay, &work);
    work.outcome.get();
}

void prepareForExitAndFork() {
    Py_AtExit(stopAllWork);
    const py::module_ os = py::module_::import("os");
    if (!py::hasattr(os, "register_at_fork")) return;
    // The interpreter's lock stays held while the fork waits, so no new work can keep it waiting.
    os.attr("register_at_fork")(
        py::arg("before") = py::cpp_function(platform::beforeFork),
        py::arg("after_in_parent") = py::cpp_function(platform::afterForkInParent),
        py::arg("after_in_child") = py::cpp_function([] {
            platform::afterForkInChild();
            workUnderWay.clear();
        }));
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
