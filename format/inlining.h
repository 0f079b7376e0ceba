/* Hints to the compiler. None changes what the code does. */
#ifndef ENLSVG_FORMAT_INLINING_H
#define ENLSVG_FORMAT_INLINING_H

/* ENLSVG_INLINE: a function that is copied into each caller, where constant arguments fold away.
 * ENLSVG_NO_INLINE: one whose loop needs all the registers.
 * ENLSVG_HAS_SHORTCUTS: 0 in a build for size, which leaves out a check that only saves time.
 * ENLSVG_UNROLLED: before a loop over two hands, three edges or four lanes. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define ENLSVG_INLINE inline __attribute__((always_inline))
#define ENLSVG_NO_INLINE __attribute__((noinline))
#define ENLSVG_HAS_SHORTCUTS 1
#if !defined(__clang__) && __GNUC__ >= 8
#define ENLSVG_UNROLLED _Pragma("GCC unroll 4")
#endif
#else
#define ENLSVG_INLINE inline
#define ENLSVG_NO_INLINE
#define ENLSVG_HAS_SHORTCUTS 0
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
