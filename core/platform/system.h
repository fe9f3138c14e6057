#pragma once

// What the files of this folder may call. Where none holds, they make do with standard C++.
// STRATA_PORTABLE forces that, so that the fallbacks can be tested anywhere.

#if !defined(STRATA_PORTABLE) && (defined(__unix__) || defined(__APPLE__))
#define STRATA_POSIX
#endif

#if !defined(STRATA_PORTABLE) && defined(__linux__)
#define STRATA_LINUX
#endif

#if !defined(STRATA_PORTABLE) && defined(_WIN32)
#define STRATA_WINDOWS
#endif
