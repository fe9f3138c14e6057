#pragma once

#include <filesystem>

/// The limits that containers, Slurm and systemd set through Linux's control groups, of version 1
/// or 2. A group is bound by every group above it too. Each limit is infinite if there is none.
namespace strata::platform {

struct ControlGroups {
    std::filesystem::path membership = "/proc/self/cgroup";
    std::filesystem::path mount = "/sys/fs/cgroup";
};

/// How many cores' worth of time the process may take.
double coreQuota(const ControlGroups& groups = {});

/// In bytes.
double memoryQuota(const ControlGroups& groups = {});

}  // namespace strata::platform
