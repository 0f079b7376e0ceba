#include "tools/compile/c_array.h"

#include <ctype.h>
#include <string.h>

enum { BYTES_PER_LINE = 24 };

/* Keywords, and the names of <stddef.h>. Each has a space before and after it. */
static const char reserved[] =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t "
    "char32_t char8_t class co_await co_return co_yield compl concept const const_cast "
    "consteval constexpr constinit continue decltype default delete do double dynamic_cast else "
    "enum explicit export extern false float for friend goto if inline int long main "
    "max_align_t mutable namespace new noexcept not not_eq NULL nullptr offsetof operator or "
    "or_eq private protected ptrdiff_t public register reinterpret_cast requires restrict "
    "return short signed size_t sizeof static static_assert static_cast struct switch template "
    "this thread_local throw true try typedef typeid typename typeof union unsigned using "
    "virtual void volatile wchar_t while xor xor_eq ";

bool c_array_is_name(const char *name)
{
    const size_t length = strlen(name);
    if (length == 0 || isdigit((unsigned char)name[0]) ||
        (name[0] == '_' && (name[1] == '_' || isupper((unsigned char)name[1]))))
        return false;
    for (const char *c = name; *c; c++)
        if (!isalnum((unsigned char)*c) && *c != '_')
            return false;
    for (const char *at = strstr(reserved, name); at; at = strstr(at + 1, name))
        if (at[-1] == ' ' && at[length] == ' ')
            return false;
    return true;
}

static void write_line(FILE *stream, const unsigned char *bytes, size_t count)
{
    char line[4 * BYTES_PER_LINE + 1], *out = line;
    for (size_t i = 0; i < count; i++) {
        if (bytes[i] >= 100)
            *out++ = (char)('0' + bytes[i] / 100);
        if (bytes[i] >= 10)
            *out++ = (char)('0' + bytes[i] / 10 % 10);
        *out++ = (char)('0' + bytes[i] % 10);
        *out++ = ',';
    }
    *out++ = '\n';
    fwrite(line, 1, (size_t)(out - line), stream);
}

void c_array_write(FILE *stream, const char *name, const void *bytes, size_t size_bytes)
{
    fprintf(stream,
            "/* A map baked by enlsvg-compile, to pass to enlsvg_open(). Do not edit. */\n"
            "#include <stddef.h>\n\n"
            "#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n"
            "extern const size_t %s_size;\n"
            "const size_t %s_size = %zu;\n\n"
            "#ifdef __cplusplus\nalignas(16) extern\n#else\n"
            "_Alignas(16) extern const unsigned char %s[%zu];\n_Alignas(16)\n#endif\n"
            "const unsigned char %s[%zu] = {\n",
            name, name, size_bytes, name, size_bytes, name, size_bytes);
    for (size_t at = 0; at < size_bytes; at += BYTES_PER_LINE)
        write_line(stream, (const unsigned char *)bytes + at,
                   size_bytes - at < BYTES_PER_LINE ? size_bytes - at : BYTES_PER_LINE);
    fputs("};\n\n#ifdef __cplusplus\n}\n#endif\n", stream);
}
