#pragma once

#include <cstddef>

namespace strata::platform {

/// The bytes that this process may use: the least of what other programs leave of the machine's
/// memory, its control group's limit and its address-space limit. Infinite if there is no telling.
double memoryLimit();

/// The bytes that the limit on address space still leaves. Infinite if there is no limit, or no
/// telling.
double addressSpaceLeft();

/// The address space that a thread takes for its stack. 0 if there is no telling.
double threadStackBytes();

inline constexpr std::size_t hugePage = std::size_t{2} << 20U;
/// A smaller block may not hold a whole aligned huge page.
inline constexpr std::size_t leastForHugePages = 2 * hugePage;

/// Advises the kernel to back a block with huge pages. It is free to refuse.
void askForHugePages(void* block, std::size_t bytes);

/// Advises the kernel to take the page faults of a block now, and changes none of its bytes.
void backWithMemory(void* block, std::size_t bytes);

/// A block that starts on a page, and goes back to the system when it is freed. Throws bad_alloc.
void* allocatePages(std::size_t bytes);
void freePages(void* block, std::size_t bytes) noexcept;

/// Has malloc keep small blocks that are freed, which spares page faults. Under a limit on address
/// space, threads share one heap. It retunes the whole process, so only a program may call it.
void prepareHeap();

}  // namespace strata::platform
