#include "core/platform/control_groups.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <string>
#include <vector>

namespace strata::platform {
namespace {

/// The folders of the process's group and of those above it. Inside a container only the uppermost
/// may exist.
std::vector<std::filesystem::path> foldersOf(const ControlGroups& groups,
                                             const std::string& controller) {
    std::vector<std::filesystem::path> folders;
    std::ifstream lines(groups.membership);
    // A line is "number:controllers:path", and version 2 names no controllers.
    for (std::string number, names, group; std::getline(lines, number, ':') &&
                                           std::getline(lines, names, ':') &&
                                           std::getline(lines, group);) {
        if (!names.empty() && (',' + names + ',').find(',' + controller + ',') == std::string::npos)
            continue;
        folders.push_back(names.empty() ? groups.mount : groups.mount / controller);
        for (const auto& step : std::filesystem::path(group).relative_path())
            folders.push_back(folders.back() / step);
    }
    return folders;
}

/// No limit is written as "max" or as -1.
double limitIn(const std::filesystem::path& file) {
    double limit = 0;
    return std::ifstream(file) >> limit && limit > 0 ? limit : HUGE_VAL;
}

}  // namespace

double coreQuota(const ControlGroups& groups) {
    double cores = HUGE_VAL;
    for (const auto& folder : foldersOf(groups, "cpu")) {
        double time = 0;
        double period = 0;
        if (!(std::ifstream(folder / "cpu.max") >> time >> period)) {
            time = limitIn(folder / "cpu.cfs_quota_us");
            period = limitIn(folder / "cpu.cfs_period_us");
        }
        if (std::isfinite(period) && period > 0) cores = std::min(cores, time / period);
    }
    return cores;
}

double memoryQuota(const ControlGroups& groups) {
    double bytes = HUGE_VAL;
    for (const auto& folder : foldersOf(groups, "memory")) {
        bytes = std::min(
            {bytes, limitIn(folder / "memory.max"), limitIn(folder / "memory.limit_in_bytes")});
    }
    return bytes;
}

}  // namespace strata::platform
