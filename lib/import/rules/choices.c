#include "lib/import/rules/choices.h"

#include "lib/import/rules/rules.h"
#include "lib/import/rules/wall_names.h"
#include "lib/os/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool choices_join(importer *in, const char *group, const char *name, char path[CHOICE_PATH_BYTES])
{
    const int length = snprintf(path, CHOICE_PATH_BYTES, "%s%s%s", group, *group ? "/" : "", name);
    return (length >= 0 && length < CHOICE_PATH_BYTES) ||
           import_fail_file(in, "the name '%s' is past the limit of %d bytes",
                            text_show(text_span_of(name)).text, CHOICE_PATH_BYTES - 1);
}

bool choices_add(importer *in, choice_list *list, const char *path, const char *about, void *item)
{
    return IMPORT_PUSH(in, list->items, list->count,
                       (choice){os_strdup(path), about, item, false}) &&
           (list->items[list->count - 1].path || import_out_of_memory(in));
}

void choices_free(choice_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i].path);
    free(list->items);
    list->items = NULL;
    list->count = 0;
}

void choices_suggest(importer *in, const char *flag, const char *value, const char *about)
{
    flag_text flags = {0};
    if (flags_add(&flags, flag, value))
        import_add_choice(in, "%s  (%s)", flags.text, about);
    else
        import_add_choice(in, "(%s, with a name that %s cannot take; rename it)", about, flag);
}

bool choices_suggest_all(importer *in, const choice_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        choices_suggest(in, list->flag, list->items[i].path, list->items[i].about);
    return false;
}

typedef enum match_rule { FROM_THE_TOP, ANY_PART, ANY_CASE, MATCH_RULE_COUNT } match_rule;

/* How much of `path` runs up to the end of `name` within it; 0 if it is not there. */
static size_t match(const char *path, const char *name, match_rule rule)
{
    const size_t length = strlen(name);
    for (const char *part = path;; part++) {
        const bool same = (rule == ANY_CASE ? os_strncasecmp : strncmp)(part, name, length) == 0;
        if (same && (part[length] == '\0' || part[length] == '/'))
            return (size_t)(part - path) + length;
        part = strchr(part, '/');
        if (!part || rule == FROM_THE_TOP)
            return 0;
    }
}

static bool pick_named(importer *in, choice_list *list, const char *name)
{
    for (match_rule rule = FROM_THE_TOP; rule < MATCH_RULE_COUNT; rule++) {
        const choice *first = NULL;
        bool ambiguous = false;
        for (size_t i = 0; i < list->count; i++) {
            choice *item = &list->items[i];
            const size_t length = match(item->path, name, rule);
            if (length == 0)
                continue;
            item->chosen = true;
            first = first ? first : item;
            ambiguous |= match(first->path, name, rule) != length ||
                         memcmp(first->path, item->path, length) != 0;
        }
        if (!first)
            continue;
        if (!ambiguous)
            return true;
        import_set_error(in, import_line(in, 0),
                         "more than one %s is named '%s'; choose with:", list->noun, name);
        for (size_t i = 0; i < list->count; i++)
            if (match(list->items[i].path, name, rule))
                choices_suggest(in, list->flag, list->items[i].path, list->items[i].about);
        return false;
    }
    import_set_error(in, import_line(in, 0), "no %s is named '%s'; %s", list->noun, name,
                     list->count ? "choose with:" : "there is none at all");
    return choices_suggest_all(in, list);
}

bool choices_pick_named(importer *in, choice_list *list, import_names names)
{
    for (size_t i = 0; i < names.count; i++)
        if (!pick_named(in, list, names.items[i]))
            return false;
    return true;
}

bool choices_names_cover(import_names names, const char *path)
{
    for (size_t i = 0; i < names.count; i++)
        if (match(path, names.items[i], ANY_CASE))
            return true;
    return false;
}

bool choices_pick_only(importer *in, choice_list *list)
{
    if (list->count == 0)
        return import_fail_file(in, "there is no %s", list->noun);
    if (list->count > 1) {
        import_set_error(in, import_line(in, 0),
                         "no one %s is the obvious choice; choose with:", list->noun);
        return choices_suggest_all(in, list);
    }
    list->items[0].chosen = true;
    import_note(in, "took '%s', the only %s", list->items[0].path, list->noun);
    return true;
}

bool choices_pick_walls(importer *in, choice_list *list)
{
    choice *found = NULL;
    size_t found_count = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (name_means_walls(list->items[i].path)) {
            found = &list->items[i];
            found_count++;
        }
    }
    if (found_count != 1 || list->count == 1)
        return choices_pick_only(in, list);
    found->chosen = true;
    import_note(in, "took the %s '%s' for its name (%s picks another)", list->noun, found->path,
                list->flag);
    return true;
}
