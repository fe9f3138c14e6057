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
/// A smaller block may not hold a whole one.
inline constexpr std::size_t leastForHugePages = 2 * hugePage;

/// Advises the kernel to back a block with huge pages. It is free to refuse.
void askForHugePages(void* block, std::size_t bytes);

/// Advises the kernel to take the page faults of a block now, and changes none of its bytes.
void backWithMemory(void* block, std::size_t bytes);

/// A block that starts on a page, and goes back to the system when it is freed. Throws bad_alloc.
void* allocatePages(std::size_t bytes);
void freePages(void* block, std::size_t bytes) noexcept;

/// Has the kernel back the next 16 MB of the heap with huge pages, and malloc keep what is freed
/// there, which spares thousands of page faults on one thread. Under a limit on address space,
/// threads share that heap. It retunes the whole process, so it is for a program to call, and not
/// for a library.
void prepareHeap();

}  // namespace strata::platform
