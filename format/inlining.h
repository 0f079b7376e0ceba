/* Hints to the compiler. None changes what the code does. */
#ifndef ENLSVG_FORMAT_INLINING_H
#define ENLSVG_FORMAT_INLINING_H

/* ENLSVG_INLINE: a function that is copied into each caller, where constant arguments fold away.
 * ENLSVG_NO_INLINE: one whose loop needs all the registers.
 * ENLSVG_UNROLLED: before a loop over two hands or three edges. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define ENLSVG_INLINE inline __attribute__((always_inline))
#define ENLSVG_NO_INLINE __attribute__((noinline))
#if !defined(__clang__) && __GNUC__ >= 8
#define ENLSVG_UNROLLED _Pragma("GCC unroll 3")
#endif
#else
#define ENLSVG_INLINE inline
#define ENLSVG_NO_INLINE
#endif

#ifndef ENLSVG_UNROLLED
#define ENLSVG_UNROLLED
#endif

/* Starts to bring a line into the cache. Like inlining, it is a hint that a build for size drops.
 */
static inline void enlsvg_prefetch(const void *address)
{
#if defined(__GNUC__) && !defined(__OPTIMIZE_SIZE__)
    __builtin_prefetch(address);
#else
    (void)address;
#endif
}

#endif
