#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>

namespace strata {

/// Costly results that later layouts of the same graph can reuse, such as its distances. Each slot
/// keeps only its latest result, which bounds the memory. Safe on many threads.
class Memo {
public:
    /// The result in `slot` if it was made for `inputs`, or else a new one from make().
    template <class Make>
    auto recall(const std::string& slot, const std::string& inputs, const Make& make) {
        using Result = const decltype(make());
        {
            const std::scoped_lock lock(mutex_);
            const auto found = slots_.find(slot);
            if (found != slots_.end() && found->second.inputs == inputs) {
                return std::static_pointer_cast<Result>(found->second.result);
            }
            if (found != slots_.end()) slots_.erase(found);
        }
        auto result = std::make_shared<Result>(make());
        const std::scoped_lock lock(mutex_);
        slots_[slot] = {inputs, result};
        return result;
    }

private:
    struct Entry {
        std::string inputs;
        std::shared_ptr<const void> result;
    };
    std::mutex mutex_;
    std::map<std::string, Entry> slots_;
};

}  // namespace strata
