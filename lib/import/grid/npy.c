/* NumPy's .npy: a magic string, a Python dictionary that describes the array, then its items. */
#include "lib/import/grid/grid.h"
#include "lib/import/reader/costs.h"
#include "lib/import/rules/rules.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAGIC "\x93NUMPY"
enum { VERSION_AT = 6, LENGTH_AT = 8, MAX_HEADER_BYTES = 10000 };

typedef struct npy {
    importer *in;
    char header[MAX_HEADER_BYTES + 1];
    size_t data_at, item_bytes;
    bool is_signed, is_boolean, is_float, big_endian, by_columns;
    int64_t rows, columns;
} npy;

bool npy_recognise(const text_file *file)
{
    return strncmp(file->bytes, MAGIC, strlen(MAGIC)) == 0;
}

static uint64_t read_unsigned(const uint8_t *bytes, size_t count, bool big_endian)
{
    uint64_t value = 0;
    for (size_t i = 0; i < count; i++)
        value = value << 8 | bytes[big_endian ? i : count - 1 - i];
    return value;
}

static bool find_header(npy *array, const text_file *file)
{
    const import_place place = import_line(array->in, 0);
    const uint8_t *bytes = (const uint8_t *)file->bytes;
    const uint32_t version = file->size > VERSION_AT ? bytes[VERSION_AT] : 1;
    if (version < 1 || version > 3)
        return import_fail(array->in, place,
                           "byte 6: version %" PRIu32 " of .npy is not known; 1 to 3 are", version);

    const size_t header_at = LENGTH_AT + (version == 1 ? 2 : 4);
    const uint64_t length =
        file->size < header_at ? 0 : read_unsigned(bytes + LENGTH_AT, header_at - LENGTH_AT, false);
    if (header_at + length > file->size)
        return import_fail(array->in, place, "byte %zu: truncated: the file ends in its header",
                           file->size);
    memcpy(array->header, bytes + header_at,
           length < MAX_HEADER_BYTES ? (size_t)length : MAX_HEADER_BYTES);
    array->data_at = header_at + (size_t)length;
    return true;
}

static const char *skip(const char *text, const char *characters)
{
    return text + strspn(text, characters);
}

/* The text from the key's value onward; empty if there is none. */
static const char *value_of(const npy *array, const char *key)
{
    const char *at = strstr(array->header, key);
    at = at ? skip(at + strlen(key), "'\" \t") : "";
    return *at == ':' ? skip(at + 1, " \t") : "";
}

static bool fail_header(const npy *array, const char *key)
{
    return import_fail_file(array->in, "the .npy header has no readable '%s'", key);
}

static bool read_type(npy *array)
{
    const char *value = value_of(array, "descr");
    if (!*value)
        return fail_header(array, "descr");
    const bool is_text = *value == '\'' || *value == '"';
    const text_span type =
        is_text ? (text_span){value + 1, strcspn(value + 1, "'\"")} : text_span_of("a record");
    const char *code = type.start + (type.length > 0 && strchr("<>|", *type.start));

    array->big_endian = *type.start == '>';
    array->is_signed = *code == 'i';
    array->is_boolean = *code == 'b';
    array->is_float = *code == 'f';
    const bool is_cost_map = array->in->options->is_cost_map;
    if (type.start + type.length - code == 2 && strchr(is_cost_map ? "biuf" : "biu", code[0]) &&
        strchr(array->is_float ? "248" : "1248", code[1]))
        array->item_bytes = (size_t)(code[1] - '0');
    if (is_cost_map && array->item_bytes == 0)
        return import_fail_file(
            array->in, "the array's type is '%s', not an integer or a float of up to 64 bits",
            text_show(type).text);
    return array->item_bytes > 0 ||
           import_fail_file(array->in,
                            "the array's type is '%s'%s, not an integer or boolean one; save "
                            "(array > LIMIT), or array.astype(int)",
                            text_show(type).text, *code == 'f' ? " (float)" : "");
}

static bool read_order(npy *array)
{
    const char *value = value_of(array, "fortran_order");
    array->by_columns = strncmp(value, "True", 4) == 0;
    return array->by_columns || strncmp(value, "False", 5) == 0 ||
           fail_header(array, "fortran_order");
}

static bool read_shape(npy *array)
{
    const char *start = value_of(array, "shape"), *at = start;
    if (*at != '(')
        return fail_header(array, "shape");
    size_t count = 0;
    for (at = skip(at + 1, " "); isdigit((unsigned char)*at); count++) {
        char *end;
        *(count == 0 ? &array->rows : &array->columns) = strtoll(at, &end, 10);
        at = skip(end, "L, "); /* Python 2 wrote long numbers with an L. */
    }
    if (*at != ')')
        return fail_header(array, "shape");
    return count == 2 ||
           import_fail_file(
               array->in,
               "the array has %zu dimension%s, with the shape %s; a map has two: rows and "
               "columns",
               count, text_plural(count),
               text_show((text_span){start, (size_t)(at + 1 - start)}).text);
}

static bool check_length(const npy *array, const text_file *file)
{
    const uint64_t needed =
        array->data_at + (uint64_t)(array->rows * array->columns) * array->item_bytes;
    if (needed > file->size)
        return import_fail_file(array->in,
                                "byte %zu: truncated: %" PRId64 " x %" PRId64
                                " items need a file of %" PRIu64 " bytes",
                                file->size, array->columns, array->rows, needed);
    if (needed == file->size)
        return true;
    if (!npy_recognise(&(text_file){file->bytes + needed, file->size - (size_t)needed}))
        return import_fail_file(
            array->in, "byte %" PRIu64 ": more data than the header's shape makes", needed);
    import_note(array->in, "took the first of the file's arrays");
    return true;
}

/* An unsigned item past INT64_MAX is taken as that. */
static int64_t item_at(const npy *array, const uint8_t *bytes)
{
    const uint64_t bits = read_unsigned(bytes, array->item_bytes, array->big_endian);
    const uint64_t sign = UINT64_C(1) << (8 * array->item_bytes - 1);
    if (array->is_signed && (bits & sign))
        return -(int64_t)(~bits & (sign - 1)) - 1;
    return array->is_boolean ? bits != 0 : bits > INT64_MAX ? INT64_MAX : (int64_t)bits;
}

/* IEEE 754, of 16, 32 or 64 bits. */
static double float_at(const npy *array, const uint8_t *bytes)
{
    const uint64_t bits = read_unsigned(bytes, array->item_bytes, array->big_endian);
    const int all_bits = 8 * (int)array->item_bytes;
    const int fraction_bits = all_bits == 16 ? 10 : all_bits == 32 ? 23 : 52;
    const int most = (1 << (all_bits - 1 - fraction_bits)) - 1;
    const int exponent = (int)(bits >> fraction_bits) & most;
    const double fraction =
        ldexp((double)(bits & ((UINT64_C(1) << fraction_bits) - 1)), -fraction_bits);
    if (exponent == most && fraction != 0)
        return NAN;
    const double size = exponent == most ? INFINITY
                        : exponent > 0   ? ldexp(1 + fraction, exponent - most / 2)
                                         : ldexp(fraction, 1 - most / 2);
    return bits >> (all_bits - 1) ? -size : size;
}

static bool take_item(const npy *array, const uint8_t *item, size_t tile, bool *has_other_numbers)
{
    importer *in = array->in;
    const import_options *options = in->options;
    const int64_t value = item_at(array, item);
    const size_t width = (size_t)array->columns;
    double cost = 0;
    if (options->is_cost_map)
        return costs_set_cell(in, 0, tile % width, tile / width,
                              array->is_float ? float_at(array, item) : (double)value);
    if (options->costs.named_count &&
        !(costs_meet(in, cost_key_of_number(value), &cost) && costs_set_tiles(in, tile, 1, cost)))
        return false;
    *has_other_numbers |= value != 0 && value != 1 && cost == 0;
    in->tiles[tile] =
        cost > 0 ? options->invert : rules_pick_value(&options->rule, value, value != 0);
    return true;
}

static bool convert(const npy *array, const uint8_t *item)
{
    importer *in = array->in;
    const size_t width = (size_t)array->columns, height = (size_t)array->rows;
    const size_t runs = array->by_columns ? width : height, run = width * height / runs;
    const size_t run_step = array->by_columns ? 1 : width, step = array->by_columns ? width : 1;
    bool has_other_numbers = false;
    for (size_t i = 0; i < runs; i++)
        for (size_t k = 0; k < run; k++, item += array->item_bytes)
            if (!take_item(array, item, i * run_step + k * step, &has_other_numbers))
                return false;
    if (has_other_numbers && !rules_all_have_values(&in->options->rule))
        import_note(in, "took 0 as free and every other number as blocked (--values picks)");
    return true;
}

bool npy_read(importer *in, text_file *file)
{
    npy array = {.in = in};
    const import_place place = import_line(in, 0);
    if (!find_header(&array, file) || !read_type(&array) || !read_order(&array) ||
        !read_shape(&array) || !import_set_size(in, place, array.columns, array.rows) ||
        !check_length(&array, file) || !import_new_tiles(in, place, array.columns, array.rows))
        return false;
    return convert(&array, (const uint8_t *)file->bytes + array.data_at);
}
