#include "lib/import/rules/wall_names.h"

#include "lib/import/text/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* Each list has a space before and after each word. */
static const char wall_words[] = " collision collider collide collidable wall obstacle solid "
                                 "blocked blocking blocker impassable ";
static const char looser_words[] = " block colliding barrier obstruction unwalkable unpassable "
                                   "nonwalkable impassible nowalk nogo keepout hitbox hitboxe ";
static const char solid_things[] = " tree water fence rock boulder cliff building house furniture "
                                   "hedge pillar crate barrel chest lava pit ";
static const char floor_words[] = " walkable passable traversable navigable ";
static const char moves[] = " enter entry exit pass passage walk ";
static const char fillers[] = " layer map tile object mask grid int shape main static world ";
static const char denials[] =
    " no non not without ignore shadow deco decor decoration decorative paper ";

/* A plural counts too. */
static bool is_one_of(text_span word, const char *words)
{
    char padded[24];
    if (word.length > 1 && tolower((unsigned char)word.start[word.length - 1]) == 's')
        word.length--;
    if (word.length + 3 > sizeof padded)
        return false;
    snprintf(padded, sizeof padded, " %.*s ", (int)word.length, word.start);
    for (char *c = padded; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return strstr(words, padded) != NULL;
}

static bool is_letter(char c)
{
    return isalpha((unsigned char)c) || (unsigned char)c >= 0x80;
}

/* A word also ends where a capital follows a small letter. */
static bool take_word(const char **rest, text_span *word)
{
    const char *c = *rest;
    while (*c && !is_letter(*c))
        c++;
    if (!*c)
        return false;
    word->start = c++;
    while (is_letter(*c) && !(isupper((unsigned char)*c) && islower((unsigned char)c[-1])))
        c++;
    word->length = (size_t)(c - word->start);
    *rest = c;
    return true;
}

static bool has_word(const char *name, const char *words)
{
    for (text_span word; take_word(&name, &word);)
        if (is_one_of(word, words))
            return true;
    return false;
}

bool name_means_walls(const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path, *rest = name;
    for (text_span word; take_word(&rest, &word);)
        if (!is_one_of(word, wall_words) && !is_one_of(word, fillers))
            return false;
    return has_word(name, wall_words);
}

bool name_hints_at_walls(const char *path)
{
    if (has_word(path, " no non not cannot ") &&
        (has_word(path, floor_words) || has_word(path, moves)))
        return true;
    return (has_word(path, wall_words) || has_word(path, looser_words)) && !has_word(path, denials);
}

bool name_blocks_beside(const char *path, const char *taken)
{
    const char *slash = strrchr(taken, '/'), *own = slash ? slash : taken;
    const bool is_one_kind = has_word(own, " wall ") && !has_word(own, " collision collider ");
    return name_hints_at_walls(path) ||
           (is_one_kind && has_word(path, solid_things) && !has_word(path, denials));
}

bool name_hints_at_floor(const char *path)
{
    const bool permits = has_word(path, moves) && has_word(path, " can allow allowed ");
    return (permits || has_word(path, floor_words)) && !has_word(path, denials);
}

bool name_hints_at_sides(const char *path)
{
    return has_word(path, moves) && has_word(path, " from side dir direction ");
}

bool name_hints_at_doors(const char *path)
{
    return has_word(path, " door gate ");
}
