#include "lib/import/rules/rules.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

bool rules_parse_range(text_span word, import_range *range)
{
    const char *dash = word.length ? memchr(word.start + 1, '-', word.length - 1) : NULL;
    const text_span first = {word.start, dash ? (size_t)(dash - word.start) : word.length};
    const text_span last = dash ? (text_span){dash + 1, word.length - first.length - 1} : first;
    return text_to_integer(first, &range->first) && text_to_integer(last, &range->last) &&
           range->first <= range->last;
}

bool rule_picks_value(const import_rule *rule, int64_t value, bool by_default)
{
    for (size_t i = 0; i < rule->value_count; i++)
        if (value >= rule->values[i].first && value <= rule->values[i].last)
            return true;
    return rule->value_count == 0 && by_default;
}

bool rules_pick_value(const import_rule *first, int64_t value, bool by_default)
{
    for (const import_rule *rule = first; rule; rule = rule->next)
        if (rule_picks_value(rule, value, by_default))
            return true;
    return false;
}

bool rules_all_have_values(const import_rule *first)
{
    while (first && first->value_count)
        first = first->next;
    return !first;
}

import_rule rules_merged(const import_rule *first)
{
    import_rule any = {0};
    for (const import_rule *rule = first; rule; rule = rule->next) {
        any.layers = rule->layers.count ? rule->layers : any.layers;
        any.property = rule->property ? rule->property : any.property;
        any.shapes |= rule->shapes;
        any.shapes_or_cells |= rule->shapes_or_cells;
        if (rule->value_count) {
            any.values = rule->values;
            any.value_count = rule->value_count;
        }
    }
    return any;
}

void rules_warn_of_idle(importer *in, const import_rule *idle)
{
    size_t number = 1;
    for (const import_rule *rule = &in->options->rule; rule != idle; rule = rule->next)
        number++;
    if (in->options->rule.next)
        import_warn(in, "rule %zu of those that --or joins blocks nothing", number);
}

static bool quote(const char *value, char word[FLAG_TEXT_BYTES])
{
    bool is_plain = true;
    for (const char *c = value; *c; c++)
        is_plain &= isalnum((unsigned char)*c) || strchr("_-./=,", *c);

    size_t length = 0;
    if (!is_plain)
        word[length++] = '\'';
    for (const char *c = value; *c; c++) {
        if (length + 6 > FLAG_TEXT_BYTES || (unsigned char)*c < ' ')
            return false;
        if (*c == '\'') {
            memcpy(word + length, "'\\'", 3);
            length += 3;
        }
        word[length++] = *c;
    }
    if (!is_plain)
        word[length++] = '\'';
    word[length] = '\0';
    return *value != '\0';
}

bool flags_add(flag_text *list, const char *flags, const char *value)
{
    char word[FLAG_TEXT_BYTES] = "";
    if (value && !quote(value, word))
        return false;

    /* A value that starts like an option has to be joined to its own. */
    const char *joint = !value ? "" : strncmp(value, "--", 2) == 0 ? "=" : " ";
    const size_t used = strlen(list->text), room = sizeof list->text - used;
    const int length =
        snprintf(list->text + used, room, "%s%s%s%s", used ? " " : "", flags, joint, word);
    const bool fits = length >= 0 && (size_t)length < room;
    if (!fits)
        list->text[used] = '\0';
    list->count += fits;
    return fits;
}
