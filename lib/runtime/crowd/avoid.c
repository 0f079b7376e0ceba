#include "lib/runtime/crowd/avoid.h"

#include "lib/runtime/crowd/follow.h"
#include "lib/runtime/crowd/grid.h"
#include "lib/runtime/crowd/ground.h"
#include "lib/runtime/crowd/groups.h"

enum { ENLSVG_MOST_CONTACTS = 32 };

typedef struct enlsvg_contact {
    enlsvg_vec normal; /* Away from the other. */
    int32_t least;     /* The speed along it that the unit must keep to. */
    int32_t wanted;    /* The speed along it that would keep them apart. */
    int32_t stiffness, push;
} enlsvg_contact;

typedef struct enlsvg_contacts {
    uint32_t count;
    enlsvg_contact items[ENLSVG_MOST_CONTACTS];
} enlsvg_contacts;

/* Whether a unit gives way to another; `normal` points from that to it. */
static bool enlsvg_gives_way(const enlsvg_unit *unit, const enlsvg_unit *other, enlsvg_vec normal)
{
    if (other->order == ENLSVG_ORDER_HOLD || !enlsvg_is_walking(unit))
        return true;
    if (!enlsvg_is_walking(other))
        return false;
    if (enlsvg_along(unit->heading, other->heading) > 0)
        return enlsvg_dot(normal, enlsvg_vec_sum(unit->heading, other->heading)) < 0;
    if (unit->weight != other->weight)
        return unit->weight < other->weight;
    return unit->rank != other->rank ? unit->rank > other->rank : unit > other;
}

static enlsvg_vec enlsvg_look_ahead(const enlsvg_crowd *crowd, const enlsvg_unit *unit,
                                    enlsvg_vec wish, const enlsvg_neighbours *others)
{
    enlsvg_vec swerve = {0, 0};
    for (uint32_t index = 0; index < others->count; index++) {
        const enlsvg_unit *other = &crowd->units[others->units[index]];
        const enlsvg_vec offset = enlsvg_minus(other->at, unit->at);
        if (!enlsvg_is_walking(unit) && !enlsvg_is_walking(other))
            continue;
        if (enlsvg_along(unit->heading, other->heading) > 50 * ENLSVG_WHOLE / 100)
            continue;
        const enlsvg_vec closing = enlsvg_minus(wish, enlsvg_times(other->heading, other->stride));
        const int32_t speed = enlsvg_norm(closing);
        if (enlsvg_dot(offset, closing) <= 0 || speed == 0)
            continue;
        const enlsvg_vec line = enlsvg_resized(closing, ENLSVG_WHOLE, speed);
        const enlsvg_vec right = enlsvg_right_of(line);
        const int32_t width = unit->radius + other->radius;
        const int32_t ahead = enlsvg_along(offset, line), aside = enlsvg_along(offset, right);
        if (enlsvg_magnitude(aside) >= width)
            continue;
        if (unit->rest == 0 && enlsvg_is_walking(unit) &&
            ahead > enlsvg_norm(enlsvg_minus(enlsvg_off_grid(unit->corner), unit->at)))
            continue;
        const bool is_opposed = enlsvg_along(unit->heading, other->heading) < -ENLSVG_WHOLE / 2;
        const bool goes_right = aside < (is_opposed ? width * 30 / 100 : 0);
        const int32_t needed = goes_right ? aside + width : aside - width;
        const int32_t rate = (int32_t)((int64_t)needed * enlsvg_least(speed, unit->stride) /
                                       enlsvg_most(ahead, width));
        swerve = enlsvg_capped(enlsvg_vec_sum(swerve, enlsvg_times(right, rate)), 4 * unit->stride);
    }
    return enlsvg_capped(swerve, unit->stride);
}

static void enlsvg_find_contacts(enlsvg_crowd *crowd, enlsvg_unit *unit,
                                 const enlsvg_neighbours *others, enlsvg_contacts *contacts)
{
    contacts->count = 0;
    for (uint32_t index = 0; index < others->count && contacts->count < ENLSVG_MOST_CONTACTS;
         index++) {
        const enlsvg_unit *other = &crowd->units[others->units[index]];
        const int32_t width = unit->radius + other->radius;
        if (!enlsvg_is_nearer(unit->at, other->at, width + unit->radius + unit->stride))
            continue;
        const enlsvg_vec offset = enlsvg_minus(unit->at, other->at);
        const int32_t distance = enlsvg_norm(offset), gap = distance - width;
        enlsvg_contact *contact = &contacts->items[contacts->count++];
        contact->normal = distance > 0
                              ? enlsvg_resized(offset, ENLSVG_WHOLE, distance)
                              : enlsvg_vec_of(unit > other ? ENLSVG_WHOLE : -ENLSVG_WHOLE, 0);
        contact->least = -enlsvg_most(gap + width / 7, 0) / 2;
        contact->push = 0;
        if (gap < width / 8 && enlsvg_is_walking(unit) && enlsvg_settles_against(unit, other))
            enlsvg_come_to_rest(unit);
        const int32_t approach = enlsvg_along(other->velocity, contact->normal);
        if (!enlsvg_is_walking(unit) && !enlsvg_is_walking(other)) {
            contact->wanted = -(gap + width / 32) / unit->beat;
            contact->stiffness = ENLSVG_WHOLE * 50 / 100;
        } else if (enlsvg_gives_way(unit, other, contact->normal)) {
            contact->wanted = approach - gap / unit->beat;
            contact->stiffness = ENLSVG_WHOLE * 90 / 100;
        } else {
            contact->wanted = approach - (gap + width / 10) / unit->beat;
            contact->stiffness = ENLSVG_WHOLE * 50 / 100;
        }
    }
}

static enlsvg_vec enlsvg_keep_apart(enlsvg_contacts *contacts, enlsvg_vec velocity)
{
    for (uint32_t round = 0; round < (uint32_t)3; round++) {
        bool is_changed = false;
        for (uint32_t index = 0; index < contacts->count; index++) {
            enlsvg_contact *contact = &contacts->items[index];
            const int32_t lack =
                contact->wanted - enlsvg_along(velocity, contact->normal) + contact->push;
            const int32_t push = enlsvg_share(enlsvg_most(lack, 0), contact->stiffness);
            velocity =
                enlsvg_vec_sum(velocity, enlsvg_times(contact->normal, push - contact->push));
            is_changed |= push != contact->push;
            contact->push = push;
        }
        if (!is_changed)
            break;
    }
    return velocity;
}

/* The share of a step that presses into nobody too far. */
static int32_t enlsvg_safe_share(const enlsvg_contacts *contacts, enlsvg_vec step)
{
    int32_t share = ENLSVG_WHOLE;
    for (uint32_t index = 0; index < contacts->count; index++) {
        const enlsvg_contact *contact = &contacts->items[index];
        const int32_t speed = enlsvg_along(step, contact->normal);
        if (speed < contact->least - 2)
            share = enlsvg_least(share, (int32_t)((int64_t)contact->least * ENLSVG_WHOLE / speed));
    }
    return share;
}

static enlsvg_vec enlsvg_slide_past(const enlsvg_contacts *contacts, enlsvg_vec step)
{
    for (uint32_t round = 0; round < 2; round++)
        for (uint32_t index = 0; index < contacts->count; index++) {
            const enlsvg_contact *contact = &contacts->items[index];
            const int32_t lack = contact->least - enlsvg_along(step, contact->normal);
            if (lack > 0)
                step = enlsvg_vec_sum(step, enlsvg_times(contact->normal, lack));
        }
    return enlsvg_times(step, enlsvg_safe_share(contacts, step));
}

void enlsvg_move_unit(enlsvg_crowd *crowd, uint32_t number, int32_t speed, bool looks)
{
    enlsvg_unit *unit = &crowd->units[number];
    enlsvg_neighbours others;
    enlsvg_contacts contacts;
    enlsvg_find_neighbours(crowd, number, unit->at, (looks ? 6 : 2) * unit->radius + unit->stride,
                           &others);
    enlsvg_find_contacts(crowd, unit, &others, &contacts);
    enlsvg_vec wish = enlsvg_times(unit->heading, speed);
    if (looks)
        unit->swerve = enlsvg_look_ahead(crowd, unit, wish, &others);
    wish = enlsvg_capped(enlsvg_vec_sum(wish, unit->swerve),
                         enlsvg_is_walking(unit) ? speed : unit->stride);
    wish = enlsvg_capped(enlsvg_keep_apart(&contacts, wish), unit->stride);
    enlsvg_vec step = enlsvg_vec_sum(
        unit->velocity, enlsvg_capped(enlsvg_minus(wish, unit->velocity), unit->acceleration));
    step = enlsvg_slide_past(&contacts, step);
    unit->velocity = enlsvg_vec_of(0, 0);
    for (uint32_t tries = 0; tries < 2 && !enlsvg_is_zero(step); tries++) {
        uint32_t triangle = crowd->triangles[number];
        const enlsvg_vec end =
            enlsvg_step_on_floor(enlsvg_query_for(crowd, unit), unit->at, step, &triangle);
        const enlsvg_vec made = enlsvg_minus(end, unit->at);
        const int32_t share = enlsvg_safe_share(&contacts, made);
        if (share == ENLSVG_WHOLE) {
            unit->at = end;
            unit->velocity = made;
            crowd->triangles[number] = triangle;
            return;
        }
        step = enlsvg_times(made, share);
    }
}
