/* Converts between Godot's Variants and C's values. */
#include "lib/bindings/godot/native/native.h"

#include <stdlib.h>
#include <string.h>

#define TYPE(name) GDEXTENSION_VARIANT_TYPE_##name

/* Godot's own for resize(), in extension_api.json. */
enum { RESIZE_HASH = 848867239 };

typedef struct vector2 {
    float x, y;
} vector2;

static struct {
    GDExtensionVariantFromTypeConstructorFunc wrap;
    GDExtensionTypeFromVariantConstructorFunc unwrap;
    GDExtensionPtrConstructor make;
    GDExtensionPtrDestructor destroy;
    GDExtensionPtrBuiltInMethod resize;
} types[TYPE(VARIANT_MAX)];

static variant size_name;

variant new_name(const char *text)
{
    variant name;
    godot.string_name_new_with_utf8_chars(&name, text);
    return name;
}

void free_name(variant *name)
{
    types[TYPE(STRING_NAME)].destroy(name);
}

void start_conversions(void)
{
    variant resize = new_name("resize");
    for (GDExtensionVariantType type = TYPE(BOOL); type <= TYPE(PACKED_VECTOR2_ARRAY); type++) {
        types[type].wrap = godot.get_variant_from_type_constructor(type);
        types[type].unwrap = godot.get_variant_to_type_constructor(type);
        types[type].make = godot.variant_get_ptr_constructor(type, 0);
        types[type].destroy = godot.variant_get_ptr_destructor(type);
        if (type >= TYPE(PACKED_BYTE_ARRAY))
            types[type].resize = godot.variant_get_ptr_builtin_method(type, &resize, RESIZE_HASH);
    }
    free_name(&resize);
    size_name = new_name("size");
}

void stop_conversions(void)
{
    free_name(&size_name);
}

/* ---- From Godot -------------------------------------------------------------------------------
 */

/* Each block starts with the address of the one before. */
void *pool_add(pool *blocks, size_t count, size_t size)
{
    if (count == 0)
        return NULL;
    void **block = count < SIZE_MAX / 2 / size ? calloc(1, sizeof *block + count * size) : NULL;
    if (block == NULL) {
        blocks->failed = true;
        return NULL;
    }
    *block = blocks->last;
    blocks->last = block;
    return block + 1;
}

void pool_free(pool *blocks)
{
    while (blocks->last != NULL) {
        void **block = blocks->last;
        blocks->last = *block;
        free(block);
    }
    blocks->failed = false;
}

static bool unwrap(const variant *given, GDExtensionVariantType type, void *value)
{
    if (godot.variant_get_type(given) != type)
        return false;
    types[type].unwrap(value, (variant *)given);
    return true;
}

static int64_t integer_of(const variant *given)
{
    int64_t integer = 0;
    GDExtensionBool truth = false;
    return unwrap(given, TYPE(INT), &integer) ? integer
                                              : unwrap(given, TYPE(BOOL), &truth) && truth;
}

static double real_of(const variant *given)
{
    double real = 0;
    return unwrap(given, TYPE(FLOAT), &real) ? real : (double)integer_of(given);
}

static enlsvg_point widen(vector2 vector)
{
    return (enlsvg_point){vector.x, vector.y};
}

static enlsvg_point point_of(const variant *given)
{
    vector2 vector = {0, 0};
    unwrap(given, TYPE(VECTOR2), &vector);
    return widen(vector);
}

static enlsvg_frame frame_of(const variant *given)
{
    vector2 columns[3] = {{0, 0}};
    unwrap(given, TYPE(TRANSFORM2D), columns);
    return (enlsvg_frame){widen(columns[2]), widen(columns[0]), widen(columns[1])};
}

static void *handle_of(const variant *given)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): GDScript has no other form for an address. */
    return (void *)(intptr_t)integer_of(given);
}

/* Scripts hold the objects of enlsvg_owned.h, whose first fields the other headers take. */
static void *first_field_of(const variant *given)
{
    void *const *owned = handle_of(given);
    return owned == NULL ? NULL : *owned;
}

#define TAKER(name, type, convert)                                                                 \
    void take_##name(pool *blocks, const variant *given, void *value)                              \
    {                                                                                              \
        (void)blocks;                                                                              \
        type taken = convert(given);                                                               \
        memcpy(value, &taken, sizeof taken);                                                       \
    }

TAKER(uint8_t, uint8_t, (uint8_t)integer_of)
TAKER(int32_t, int32_t, (int32_t)integer_of)
TAKER(uint32_t, uint32_t, (uint32_t)integer_of)
TAKER(uint64_t, uint64_t, (uint64_t)integer_of)
TAKER(size_t, size_t, (size_t)integer_of)
TAKER(float, float, (float)real_of)
TAKER(double, double, real_of)
TAKER(enlsvg_point, enlsvg_point, point_of)
TAKER(enlsvg_frame, enlsvg_frame, frame_of)
TAKER(handle, void *, handle_of)
TAKER(first_field, void *, first_field_of)

void take_text(pool *blocks, const variant *given, void *value)
{
    variant string;
    char *text = NULL;
    if (unwrap(given, TYPE(STRING), &string)) {
        const GDExtensionInt length = godot.string_to_utf8_chars(&string, NULL, 0);
        text = pool_add(blocks, (size_t)length + 1, 1);
        godot.string_to_utf8_chars(&string, text, length);
        types[TYPE(STRING)].destroy(&string);
    }
    *(char **)value = text;
}

const void *take_items(pool *blocks, const variant *given, taker *take, size_t size, size_t *count)
{
    variant item;
    GDExtensionCallError fault;
    godot.variant_call((variant *)given, &size_name, NULL, 0, &item, &fault);
    const size_t length = *count = (size_t)integer_of(&item);
    if (length != 0 && size == 1 && unwrap(given, TYPE(PACKED_BYTE_ARRAY), &item)) {
        const void *bytes = godot.packed_byte_array_operator_index_const(&item, 0);
        types[TYPE(PACKED_BYTE_ARRAY)].destroy(&item);
        return bytes;
    }
    char *items = pool_add(blocks, length, size);
    for (size_t index = 0; items != NULL && index < length; index++) {
        GDExtensionBool is_valid, is_outside;
        godot.variant_get_indexed(given, (GDExtensionInt)index, &item, &is_valid, &is_outside);
        take(blocks, &item, items + index * size);
        godot.variant_destroy(&item);
    }
    return items;
}

variant entry_of(const variant *dictionary, const char *key)
{
    variant name = new_name(key), entry;
    GDExtensionBool is_there;
    godot.variant_get_named(dictionary, &name, &entry, &is_there);
    free_name(&name);
    return entry;
}

/* ---- To Godot ---------------------------------------------------------------------------------
 */

static int64_t integer_at(c_type type, const void *value)
{
    switch (type) {
    case C_uint8_t:
        return *(const uint8_t *)value;
    case C_int32_t:
        return *(const int32_t *)value;
    case C_uint32_t:
        return *(const uint32_t *)value;
    case C_size_t:
        return (int64_t)(*(const size_t *)value);
    case C_handle:
        return (intptr_t)(*(void *const *)value);
    default:
        return *(const int64_t *)value;
    }
}

static vector2 narrow(const enlsvg_point *point)
{
    return (vector2){(float)point->x, (float)point->y};
}

void give_value(variant *answer, c_type type, const void *value)
{
    const enlsvg_frame *frame = value;
    variant string;
    switch (type) {
    case C_double:
        types[TYPE(FLOAT)].wrap(answer, &(double){*(const double *)value});
        break;
    case C_enlsvg_point:
        types[TYPE(VECTOR2)].wrap(answer, (vector2[]){narrow(value)});
        break;
    case C_enlsvg_frame:
        types[TYPE(TRANSFORM2D)].wrap(
            answer,
            (vector2[]){narrow(&frame->x_step), narrow(&frame->y_step), narrow(&frame->origin)});
        break;
    case C_text:
        godot.string_new_with_utf8_chars(&string, value == NULL ? "" : value);
        types[TYPE(STRING)].wrap(answer, &string);
        types[TYPE(STRING)].destroy(&string);
        break;
    default:
        types[TYPE(INT)].wrap(answer, &(int64_t){integer_at(type, value)});
    }
}

static void fill_column(variant *array, c_type type, const char *value, size_t count, size_t size)
{
    if (type == C_enlsvg_point) {
        vector2 *vectors = godot.packed_vector2_array_operator_index(array, 0);
        for (size_t index = 0; index < count; index++)
            vectors[index] = narrow((const void *)(value + index * size));
    } else if (type == C_double) {
        double *reals = godot.packed_float64_array_operator_index(array, 0);
        for (size_t index = 0; index < count; index++)
            memcpy(&reals[index], value + index * size, sizeof *reals);
    } else if (type == C_uint8_t) {
        memcpy(godot.packed_byte_array_operator_index(array, 0), value, count);
    } else {
        int64_t *integers = godot.packed_int64_array_operator_index(array, 0);
        for (size_t index = 0; index < count; index++)
            integers[index] = integer_at(type, value + index * size);
    }
}

void give_column(variant *answer, c_type type, const void *items, size_t count, size_t size,
                 size_t offset)
{
    const GDExtensionVariantType packed = type == C_enlsvg_point ? TYPE(PACKED_VECTOR2_ARRAY)
                                          : type == C_double     ? TYPE(PACKED_FLOAT64_ARRAY)
                                          : type == C_uint8_t    ? TYPE(PACKED_BYTE_ARRAY)
                                                                 : TYPE(PACKED_INT64_ARRAY);
    variant array;
    types[packed].make(&array, NULL);
    if (items != NULL && count != 0) {
        int64_t fault;
        types[packed].resize(&array, (const void *[]){&(int64_t){(int64_t)count}}, &fault, 1);
        if (fault == 0)
            fill_column(&array, type, (const char *)items + offset, count, size);
    }
    types[packed].wrap(answer, &array);
    types[packed].destroy(&array);
}
