#include "tools/compile/c_array.h"

enum { BYTES_PER_LINE = 24 };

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
