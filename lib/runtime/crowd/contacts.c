#include "lib/runtime/crowd/contacts.h"

enum {
    ENLSVG_SQUEEZE = 7, /* Bodies may overlap by one part in this many. */
    ENLSVG_ROUNDING = 2,
    ENLSVG_YIELDING_ROUNDS = 3,
    ENLSVG_SLIDING_ROUNDS = 2
};

/* Two on one point part along a line that both agree on. */
static enlsvg_vec enlsvg_parting_of(uint32_t number, uint32_t other)
{
    const uint32_t bits = enlsvg_mix(enlsvg_mix(number) + enlsvg_mix(other));
    const int32_t sign = number > other ? 1 : -1;
    return enlsvg_direction_along(enlsvg_vec_of(sign * ((int32_t)(bits & 0xFFFE) - 0x7FFF),
                                                sign * ((int32_t)(bits >> 16) - 0x7FFF)));
}

static enlsvg_contact *enlsvg_farthest_contact(enlsvg_contacts *contacts)
{
    enlsvg_contact *farthest = contacts->items;
    for (uint32_t index = 1; index < contacts->count; index++)
        if (contacts->items[index].gap > farthest->gap)
            farthest = &contacts->items[index];
    return farthest;
}

void enlsvg_find_contacts(const enlsvg_crowd *crowd, const enlsvg_unit *unit,
                          const enlsvg_neighbours *others, enlsvg_contacts *contacts)
{
    const int32_t reach = enlsvg_contact_reach(unit);
    contacts->count = 0;
    for (uint32_t index = 0; index < others->count; index++) {
        const enlsvg_unit *other = &crowd->units[others->units[index]];
        if (!enlsvg_is_nearer(unit->at, other->at, reach + other->radius))
            continue;
        const enlsvg_vec offset = enlsvg_minus(unit->at, other->at);
        const int32_t distance = enlsvg_norm(offset), width = unit->radius + other->radius;
        const bool is_full = contacts->count == ENLSVG_MOST_CONTACTS;
        enlsvg_contact *contact =
            is_full ? enlsvg_farthest_contact(contacts) : &contacts->items[contacts->count++];
        if (is_full && contact->gap <= distance - width)
            continue;
        contact->other = other;
        contact->normal =
            distance >= ENLSVG_SUBSTEPS
                ? enlsvg_resized(offset, ENLSVG_WHOLE, distance)
                : enlsvg_parting_of((uint32_t)(unit - crowd->units), others->units[index]);
        contact->gap = distance - width;
        contact->wanted = 0;
        contact->yields = false;

        /* It closes half of what is left, and so comes to a stop gently. In a heap it is free. */
        const int32_t left = contact->gap + width / ENLSVG_SQUEEZE;
        contact->least = left < -width / ENLSVG_SQUEEZE ? -unit->stride
                         : left > 0                     ? -left / 2
                                                        : ENLSVG_ROUNDING;
    }
}

bool enlsvg_add_wall(enlsvg_contacts *contacts, enlsvg_vec step, enlsvg_vec made)
{
    const enlsvg_vec lost = enlsvg_minus(made, step);
    if (enlsvg_is_nearer(made, step, 2 * ENLSVG_ROUNDING + 1) ||
        enlsvg_is_nearer(made, step, enlsvg_norm(step) / 16))
        return false;
    enlsvg_contact *wall = &contacts->items[contacts->count++];
    wall->other = NULL;
    wall->normal = enlsvg_direction_along(lost);
    wall->least = wall->wanted = enlsvg_least(enlsvg_along(made, wall->normal), 0);
    wall->yields = true;
    return true;
}

/* Hildreth's method: each contact pushes just as hard as it needs to, given the others. */
enlsvg_vec enlsvg_make_way(enlsvg_contacts *contacts, enlsvg_vec wish)
{
    for (uint32_t index = 0; index < contacts->count; index++) {
        const enlsvg_contact *contact = &contacts->items[index];
        if (!contact->yields && contact->wanted != 0)
            wish =
                enlsvg_capped(enlsvg_vec_sum(wish, enlsvg_times(contact->normal, contact->wanted)),
                              ENLSVG_MOST_STRIDE);
    }
    for (uint32_t round = 0; round < ENLSVG_YIELDING_ROUNDS; round++) {
        bool is_changed = false;
        for (uint32_t index = 0; index < contacts->count; index++) {
            enlsvg_contact *contact = &contacts->items[index];
            if (!contact->yields)
                continue;
            const int32_t before = round > 0 ? contact->push : 0;
            contact->push = enlsvg_clamped((int64_t)contact->wanted -
                                               enlsvg_along(wish, contact->normal) + before,
                                           0, 4 * ENLSVG_MOST_STRIDE);
            wish = enlsvg_vec_sum(wish, enlsvg_times(contact->normal, contact->push - before));
            is_changed |= enlsvg_magnitude(contact->push - before) > ENLSVG_ROUNDING;
        }
        if (!is_changed)
            break;
    }
    return wish;
}

int32_t enlsvg_safe_share(const enlsvg_contacts *contacts, enlsvg_vec step)
{
    int32_t share = ENLSVG_WHOLE;
    for (uint32_t index = 0; index < contacts->count; index++) {
        const enlsvg_contact *contact = &contacts->items[index];
        const int32_t speed = enlsvg_along(step, contact->normal);
        if (speed < contact->least - ENLSVG_ROUNDING && contact->other != NULL)
            share = enlsvg_clamped((int64_t)contact->least * ENLSVG_WHOLE / speed, 0, share);
    }
    return share;
}

enlsvg_vec enlsvg_slide_past(const enlsvg_contacts *contacts, enlsvg_vec step)
{
    for (uint32_t round = 0; round < ENLSVG_SLIDING_ROUNDS; round++) {
        bool is_changed = false;
        for (uint32_t index = 0; index < contacts->count; index++) {
            const enlsvg_contact *contact = &contacts->items[index];
            const int32_t speed = enlsvg_along(step, contact->normal);
            if (speed >= enlsvg_least(contact->least, 0))
                continue;
            step = enlsvg_vec_sum(step, enlsvg_times(contact->normal, contact->least - speed));
            is_changed = true;
        }
        if (!is_changed)
            return step;
    }
    return enlsvg_times(step, enlsvg_safe_share(contacts, step));
}
