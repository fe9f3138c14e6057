#pragma once

namespace strata {

/// The calling thread's own T, which lasts from call to call. Give each use a type of its own.
/// Inlined, the search for a thread_local would be repeated inside the caller's loops, at the cost
/// of a call that spills every vector register.
template <class T>
[[gnu::noinline]] T& threadBuffers() {
    thread_local T buffers;
    return buffers;
}

}  // namespace strata
