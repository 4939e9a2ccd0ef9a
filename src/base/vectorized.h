// Attributes for numerical kernels.
#pragma once

// Builds a function for plain x86-64 and for AVX2 with FMA; the loader picks one. ThreadSanitizer
// is not yet running when it does.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define VECTORIZED __attribute__((target_clones("arch=x86-64-v3", "default")))
#else
#define VECTORIZED
#endif
#define INLINE static inline __attribute__((always_inline))
