/* The GDExtension has one class, EnlsvgNative, which only the add-on's scripts use. Its methods are
 * the C functions that they name, and its properties are those functions' outputs. for_godot.py
 * writes both over the conversions that are declared here. Every value crosses as a Variant. */
#ifndef ENLSVG_GODOT_NATIVE_H
#define ENLSVG_GODOT_NATIVE_H

#include "enlsvg.h"

#include <gdextension_interface.h>
#include <stdbool.h>

/* Room for a Variant, or for any of Godot's types that is used here. */
typedef struct variant {
    uint64_t opaque[3];
} variant;

/* X(the name of a function of Godot's, its type's) */
#define GODOT_FUNCTIONS(X)                                                                         \
    X(classdb_construct_object2, ClassdbConstructObject2)                                          \
    X(classdb_register_extension_class4, ClassdbRegisterExtensionClass4)                           \
    X(classdb_register_extension_class_method, ClassdbRegisterExtensionClassMethod)                \
    X(classdb_register_extension_class_property, ClassdbRegisterExtensionClassProperty)            \
    X(classdb_unregister_extension_class, ClassdbUnregisterExtensionClass)                         \
    X(get_variant_from_type_constructor, GetVariantFromTypeConstructor)                            \
    X(get_variant_to_type_constructor, GetVariantToTypeConstructor)                                \
    X(object_set_instance, ObjectSetInstance)                                                      \
    X(packed_byte_array_operator_index, PackedByteArrayOperatorIndex)                              \
    X(packed_byte_array_operator_index_const, PackedByteArrayOperatorIndexConst)                   \
    X(packed_float64_array_operator_index, PackedFloat64ArrayOperatorIndex)                        \
    X(packed_int64_array_operator_index, PackedInt64ArrayOperatorIndex)                            \
    X(packed_vector2_array_operator_index, PackedVector2ArrayOperatorIndex)                        \
    X(string_name_new_with_utf8_chars, StringNameNewWithUtf8Chars)                                 \
    X(string_new_with_utf8_chars, StringNewWithUtf8Chars)                                          \
    X(string_to_utf8_chars, StringToUtf8Chars)                                                     \
    X(variant_call, VariantCall)                                                                   \
    X(variant_destroy, VariantDestroy)                                                             \
    X(variant_get_indexed, VariantGetIndexed)                                                      \
    X(variant_get_named, VariantGetNamed)                                                          \
    X(variant_get_ptr_builtin_method, VariantGetPtrBuiltinMethod)                                  \
    X(variant_get_ptr_constructor, VariantGetPtrConstructor)                                       \
    X(variant_get_ptr_destructor, VariantGetPtrDestructor)                                         \
    X(variant_get_type, VariantGetType)

#define DECLARE_FUNCTION(name, type) GDExtensionInterface##type name;
extern struct godot_functions {
    GODOT_FUNCTIONS(DECLARE_FUNCTION)
} godot;

/* Looks up what the conversions need, once `godot` is filled. */
void start_conversions(void);
void stop_conversions(void);

variant new_name(const char *text);
void free_name(variant *name);

/* ---- From Godot -------------------------------------------------------------------------------
 */

/* Blocks that are freed together. After a failed allocation, a call gives ENLSVG_OUT_OF_MEMORY. */
typedef struct pool {
    void **last;
    bool failed;
} pool;

/* Zeroed; NULL if `count` is 0. */
void *pool_add(pool *blocks, size_t count, size_t size);
void pool_free(pool *blocks);

/* Each fills a C value of its type. A Variant of another type leaves it zero. */
typedef void taker(pool *blocks, const variant *given, void *value);
taker take_uint8_t, take_int32_t, take_uint32_t, take_uint64_t, take_size_t, take_float,
    take_double, take_enlsvg_point, take_enlsvg_frame, take_text, take_handle, take_first_field;

/* From any kind of array. Bytes are not copied, and last as long as the script keeps them. */
const void *take_items(pool *blocks, const variant *given, taker *take, size_t size, size_t *count);

/* A Dictionary's entry, or null. The caller destroys it. */
variant entry_of(const variant *dictionary, const char *key);

/* ---- To Godot ---------------------------------------------------------------------------------
 */

typedef enum c_type {
    C_uint8_t,
    C_int32_t,
    C_uint32_t,
    C_uint64_t,
    C_size_t,
    C_handle,
    C_double,
    C_enlsvg_point,
    C_enlsvg_frame,
    C_text
} c_type;

void give_value(variant *answer, c_type type, const void *value);

/* A packed array, from the values that lie `offset` bytes into each of `count` items. */
void give_column(variant *answer, c_type type, const void *items, size_t count, size_t size,
                 size_t offset);

/* ---- What is generated ------------------------------------------------------------------------
 */

/* An instance. The generated outputs follow this, and the arrays among them are in `arrays`. */
typedef struct native {
    pool arrays;
} native;

typedef struct method {
    const char *name;
    const char *property; /* Of which it is the getter, or NULL. */
    uint32_t argument_count;
    void (*run)(void *instance, const variant *const *given, variant *answer);
} method;

enum { MOST_ARGUMENTS = 8 };

extern const size_t instance_bytes;
extern const method methods[]; /* Up to one without a name. */

#endif
