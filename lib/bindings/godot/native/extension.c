/* Registers EnlsvgNative with Godot, from the generated table of methods. */
#include "lib/bindings/godot/native/native.h"

#include <stdlib.h>

/* PROPERTY_USAGE_NIL_IS_VARIANT: without it, the type NIL means void. */
enum { ANY_TYPE = 1 << 17 };

struct godot_functions godot;

static GDExtensionClassLibraryPtr library;
static variant class_name, base_name;

static GDExtensionObjectPtr create(void *unused, GDExtensionBool notify)
{
    (void)unused;
    (void)notify;
    native *instance = calloc(1, instance_bytes);
    if (instance == NULL)
        return NULL;
    GDExtensionObjectPtr object = godot.classdb_construct_object2(&base_name);
    godot.object_set_instance(object, &class_name, instance);
    return object;
}

static void destroy(void *unused, GDExtensionClassInstancePtr instance)
{
    (void)unused;
    pool_free(&((native *)instance)->arrays);
    free(instance);
}

static void call_unchecked(void *row, GDExtensionClassInstancePtr instance,
                           const GDExtensionConstTypePtr *given, GDExtensionTypePtr answer)
{
    ((const method *)row)->run(instance, (const variant *const *)given, answer);
}

static void call(void *row, GDExtensionClassInstancePtr instance,
                 const GDExtensionConstVariantPtr *given, GDExtensionInt count,
                 GDExtensionVariantPtr answer, GDExtensionCallError *fault)
{
    const uint32_t wanted = ((const method *)row)->argument_count;
    if (count == wanted) {
        call_unchecked(row, instance, given, answer);
        return;
    }
    fault->error = count < wanted ? GDEXTENSION_CALL_ERROR_TOO_FEW_ARGUMENTS
                                  : GDEXTENSION_CALL_ERROR_TOO_MANY_ARGUMENTS;
    fault->expected = (int32_t)wanted;
}

static void register_method(const method *row)
{
    /* An empty String and an empty StringName are both a null pointer. */
    variant name = new_name(row->name), empty = {{0}};
    GDExtensionPropertyInfo any = {
        .name = &empty, .class_name = &empty, .hint_string = &empty, .usage = ANY_TYPE};
    GDExtensionPropertyInfo arguments[MOST_ARGUMENTS];
    GDExtensionClassMethodArgumentMetadata metadata[MOST_ARGUMENTS] = {0};
    for (size_t index = 0; index < MOST_ARGUMENTS; index++)
        arguments[index] = any;
    const GDExtensionClassMethodInfo info = {.name = &name,
                                             .method_userdata = (method *)row,
                                             .call_func = call,
                                             .ptrcall_func = call_unchecked,
                                             .method_flags = GDEXTENSION_METHOD_FLAGS_DEFAULT,
                                             .has_return_value = true,
                                             .return_value_info = &any,
                                             .argument_count = row->argument_count,
                                             .arguments_info = arguments,
                                             .arguments_metadata = metadata};
    godot.classdb_register_extension_class_method(library, &class_name, &info);
    if (row->property != NULL) {
        variant property = new_name(row->property);
        any.name = &property;
        godot.classdb_register_extension_class_property(library, &class_name, &any, &empty, &name);
        free_name(&property);
    }
    free_name(&name);
}

static void start(void *unused, GDExtensionInitializationLevel level)
{
    (void)unused;
    if (level != GDEXTENSION_INITIALIZATION_SCENE)
        return;
    start_conversions();
    class_name = new_name("EnlsvgNative");
    base_name = new_name("RefCounted");
    const GDExtensionClassCreationInfo4 info = {
        .is_exposed = true, .create_instance_func = create, .free_instance_func = destroy};
    godot.classdb_register_extension_class4(library, &class_name, &base_name, &info);
    for (const method *row = methods; row->name != NULL; row++)
        register_method(row);
}

static void stop(void *unused, GDExtensionInitializationLevel level)
{
    (void)unused;
    if (level != GDEXTENSION_INITIALIZATION_SCENE)
        return;
    godot.classdb_unregister_extension_class(library, &class_name);
    free_name(&class_name);
    free_name(&base_name);
    stop_conversions();
}

ENLSVG_API GDExtensionBool enlsvg_godot_start(GDExtensionInterfaceGetProcAddress find,
                                              GDExtensionClassLibraryPtr own_library,
                                              GDExtensionInitialization *initialization);

GDExtensionBool enlsvg_godot_start(GDExtensionInterfaceGetProcAddress find,
                                   GDExtensionClassLibraryPtr own_library,
                                   GDExtensionInitialization *initialization)
{
    bool has_all = true;
#define FIND_FUNCTION(name, type)                                                                  \
    godot.name = (GDExtensionInterface##type)(void (*)(void))find(#name);                          \
    has_all &= godot.name != NULL;
    GODOT_FUNCTIONS(FIND_FUNCTION)
    library = own_library;
    *initialization =
        (GDExtensionInitialization){GDEXTENSION_INITIALIZATION_SCENE, NULL, start, stop};
    return has_all;
}
