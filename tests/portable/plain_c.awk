# awk -f plain_c.awk FILE... names each place that only lib/os may have: a system's header or call,
# or C that MSVC does not take. A compiler's own words are allowed under an #if that asks for it.

function words(list, set,    parts, count) {
    for (count = split(list, parts, " "); count > 0; count--)
        set[parts[count]]
}

function complain(what, advice) {
    printf "%s:%d: %s %s\n", FILENAME, FNR, what, advice
    failed = 1
}

# The line without its comments and literals.
function code_of(line,    code) {
    while (line != "") {
        if (in_comment) {
            in_comment = !match(line, /\*\//)
            line = in_comment ? "" : substr(line, RSTART + 2)
        } else if (match(line, /\/\*|"([^"\\]|\\.)*"|'([^'\\]|\\.)*'/)) {
            code = code substr(line, 1, RSTART - 1) " "
            in_comment = substr(line, RSTART, 1) == "/"
            line = substr(line, RSTART + RLENGTH)
        } else {
            return code line
        }
    }
    return code
}

function check_header(name) {
    if (name ~ /intrin\.h$|^arm_(neon|acle)\.h$|^wasm_simd128\.h$/) {
        if (!guarded[depth])
            complain("<" name ">", "needs an #if for its compiler or processor")
    } else if (!(name in headers)) {
        complain("<" name ">", "is not on every system; use or add to lib/os")
    }
}

function check_words(code,    word, is_member, is_call) {
    while (match(code, /[A-Za-z0-9_]+/)) {
        word = substr(code, RSTART, RLENGTH)
        is_member = substr(code, 1, RSTART - 1) ~ /(\.|->)$/
        code = substr(code, RSTART + RLENGTH)
        is_call = !is_member && code ~ /^\(/
        if (word ~ /^(__builtin_|__atomic_|__sync_)/ || (word in extensions)) {
            if (!guarded[depth])
                complain(word, "needs an #if for its compiler, or a macro in lib/os/compiler.h")
        } else if ((word in names) || word ~ /^_[A-Z_]*_SOURCE$/ || (is_call && (word in calls))) {
            complain(word, "is missing or different on Windows; use or add to lib/os")
        }
    }
}

BEGIN {
    words("assert.h ctype.h errno.h float.h inttypes.h limits.h locale.h math.h setjmp.h " \
          "stdarg.h stdbool.h stddef.h stdint.h stdio.h stdlib.h string.h time.h " \
          "expat.h gdextension_interface.h jansson.h png.h yaml.h zlib.h zstd.h zstd_errors.h", headers)
    words("__attribute__ __asm__ asm __int128 __int128_t __uint128_t __typeof__ typeof " \
          "__extension__ __auto_type __thread __restrict__ __declspec __forceinline", extensions)
    words("_Atomic _Complex max_align_t ssize_t M_PI M_SQRT2 PATH_MAX", names)
    # Standard C's calls that take a path are here too, since on Windows it would not be UTF-8.
    words("aligned_alloc alloca asprintf vasprintf open_memstream fmemopen getline strdup strndup " \
          "strcasecmp strncasecmp strtok_r fileno fopen freopen rename remove tmpfile tmpnam", calls)
    COMPILER_OR_PROCESSOR = "__GNUC__|__clang__|_MSC_VER|__has_(builtin|attribute)|__SIZEOF_INT128__|" \
                            "__SSE|__AVX|__BMI|__x86_64__|_M_(X64|ARM)|__aarch64__|__ARM_|__wasm"
}

FNR == 1 {
    depth = in_comment = 0
}

{
    code = code_of($0)
    if (continued || code ~ /^# *(el)?if/) {
        depth += code ~ /^# *if/
        guarded[depth] = guarded[depth - 1] || (continued && guarded[depth]) ||
                         (code ~ COMPILER_OR_PROCESSOR && code !~ /^# *ifndef/)
        continued = code ~ /\\$/
    } else if (code ~ /^# *else/) {
        guarded[depth] = guarded[depth - 1]
    } else if (code ~ /^# *endif/) {
        depth--
    } else if (code ~ /^# *include *</) {
        split(code, parts, /[<>]/)
        check_header(parts[2])
    } else {
        check_words(code)
        if (code ~ /\[(static|const|restrict) /)
            complain("a qualifier in an array's brackets", "is C that MSVC does not take")
    }
}

END {
    exit failed
}
