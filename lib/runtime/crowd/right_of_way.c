/* Of two that go the same way, the one behind yields. Otherwise the better rank wins: the heavier,
 * and then the one that has lately made more way and has less to go, so that a stream keeps moving.
 * A unit that is pushed takes the rank of its pusher, and so can clear its own way back, as in PIBT
 * (Okumura and others, 2019). */
#include "lib/runtime/crowd/right_of_way.h"

#include "lib/runtime/crowd/follow.h"
#include "lib/runtime/crowd/steer.h"

enum {
    ENLSVG_MOMENTUM_BEATS = 24,
    ENLSVG_MOST_PUSHERS = 40, /* It also ends a rank that goes round in a ring. */
    ENLSVG_JAM_BEATS = 12,
    ENLSVG_SHORT_WAY_RADII = 64,
    ENLSVG_RANK_BITS = 18, /* For one weight. */
    ENLSVG_WEIGHT_CLASSES = 1 << 11,
    ENLSVG_MEEK_RANK = ENLSVG_WEIGHT_CLASSES << ENLSVG_RANK_BITS,
    ENLSVG_RETURNING_RANK = 2 * ENLSVG_MEEK_RANK
};

/* A logarithm, with 64 classes to an octave. */
static int32_t enlsvg_class_of_weight(int32_t weight)
{
    int32_t octaves = 0;
    for (; weight >= 128; weight /= 2)
        octaves++;
    return 64 * octaves + weight;
}

/* Momentum and the way to go each give up to half of the ranks of one weight. */
static int32_t enlsvg_own_rank(const enlsvg_unit *unit, int32_t to_go)
{
    if (!enlsvg_is_walking(unit))
        return ENLSVG_IDLE_RANK;
    const int32_t half = 1 << (ENLSVG_RANK_BITS - 1),
                  short_way = enlsvg_radii_on_grid(unit, ENLSVG_SHORT_WAY_RADII) + 1;
    const int32_t rank =
        (ENLSVG_FULL_MOMENTUM - unit->momentum) / (2 * ENLSVG_FULL_MOMENTUM / half) +
        (int32_t)((int64_t)to_go * half / (to_go + short_way));
    if (unit->returns > 0)
        return rank + ENLSVG_RETURNING_RANK;
    if (unit->momentum < -ENLSVG_FULL_MOMENTUM / 4)
        return rank + ENLSVG_MEEK_RANK;
    return rank +
           ((ENLSVG_WEIGHT_CLASSES - 1 - enlsvg_class_of_weight(unit->weight)) << ENLSVG_RANK_BITS);
}

void enlsvg_update_momentum(enlsvg_unit *unit)
{
    const int32_t speed =
        enlsvg_clamped(enlsvg_along(unit->velocity, unit->heading), -unit->stride, unit->stride);
    const int32_t made = (int32_t)((int64_t)speed * ENLSVG_FULL_MOMENTUM / unit->stride);
    unit->momentum +=
        (made - unit->momentum) * enlsvg_look_period(unit) / (ENLSVG_MOMENTUM_BEATS * unit->beat);
}

static void enlsvg_inherit_rank(enlsvg_unit *unit, const enlsvg_contact *contact)
{
    const enlsvg_unit *other = contact->other;
    if (other->rank >= unit->rank - 1 || other->pushers >= ENLSVG_MOST_PUSHERS ||
        contact->gap >= (unit->radius + other->radius) / 12 ||
        enlsvg_along(other->intent, contact->normal) - contact->gap / unit->beat <=
            unit->stride / 12)
        return;
    const bool is_in_stream = other->pushers == 0 && enlsvg_go_together(unit, other);
    if (is_in_stream && enlsvg_dot(contact->normal, unit->heading) <= 0)
        return;
    unit->rank = other->rank + 1;
    unit->pushers = (uint8_t)(is_in_stream ? 0 : other->pushers + 1);
}

/* Near a corner the way beyond it counts for more, so that those who come at a door from in front
 * do not hold up those who are nearly in it. */
static bool enlsvg_is_behind(const enlsvg_unit *unit, const enlsvg_contact *contact)
{
    const enlsvg_unit *other = contact->other;
    return enlsvg_dot(contact->normal, enlsvg_vec_sum(unit->heading, other->heading)) +
               enlsvg_dot(contact->normal, enlsvg_vec_sum(unit->course, other->course)) * 2 <
           0;
}

/* Those who wait leave room, through which others can pass; those who move close up. */
static int32_t enlsvg_spacing_between(const enlsvg_unit *unit, const enlsvg_unit *other)
{
    if (!enlsvg_is_walking(unit) || !enlsvg_is_walking(other))
        return 0;
    const int32_t pace = enlsvg_clamped(enlsvg_most(unit->momentum, other->momentum) /
                                            (ENLSVG_FULL_MOMENTUM / ENLSVG_WHOLE),
                                        0, ENLSVG_WHOLE / 2);
    return enlsvg_share(2 * enlsvg_least(unit->radius, other->radius),
                        ENLSVG_WHOLE * 3 / 16 - pace / 2);
}

static void enlsvg_weigh_contact(const enlsvg_unit *unit, enlsvg_contact *contact)
{
    const enlsvg_unit *other = contact->other;
    int64_t wanted;
    if (unit->rank == ENLSVG_IDLE_RANK && other->rank == ENLSVG_IDLE_RANK) {
        /* A slight overlap is let be, so that they come to a full stop. */
        wanted = enlsvg_most(-(contact->gap + (unit->radius + other->radius) / 32), 0) /
                 (2 * unit->beat);
    } else {
        contact->yields = other->order == ENLSVG_ORDER_HOLD ||
                          (enlsvg_go_together(unit, other) ? enlsvg_is_behind(unit, contact)
                           : unit->rank != other->rank     ? unit->rank > other->rank
                                                           : unit > other);
        if (!contact->yields)
            return;
        wanted =
            enlsvg_most(enlsvg_along(other->velocity, contact->normal),
                        enlsvg_along(other->intent, contact->normal)) -
            (int64_t)(contact->gap - enlsvg_spacing_between(unit, other)) * 8 / (5 * unit->beat);
    }
    contact->wanted = enlsvg_clamped(wanted, -2 * unit->stride, 2 * unit->stride);
}

/* Whether the unit has the right of way over those against it, and still gets nowhere. */
static bool enlsvg_heads_a_jam(const enlsvg_unit *unit, const enlsvg_contacts *contacts)
{
    bool is_opposed = false;
    if (unit->pushers != 0 || unit->stalled <= ENLSVG_JAM_BEATS * unit->beat ||
        enlsvg_magnitude(unit->momentum) > ENLSVG_FULL_MOMENTUM / 4)
        return false;
    for (uint32_t index = 0; index < contacts->count; index++) {
        const enlsvg_contact *contact = &contacts->items[index];
        if (contact->gap >= unit->radius / 4 || !enlsvg_is_walking(contact->other) ||
            enlsvg_go_together(unit, contact->other))
            continue;
        if (contact->yields)
            return false;
        is_opposed = true;
    }
    return is_opposed;
}

void enlsvg_weigh_contacts(enlsvg_unit *unit, enlsvg_contacts *contacts, uint32_t chance)
{
    unit->rank = enlsvg_own_rank(unit, enlsvg_way_to_go(unit));
    unit->pushers = 0;
    for (uint32_t index = 0; index < contacts->count; index++)
        enlsvg_inherit_rank(unit, &contacts->items[index]);
    for (uint32_t index = 0; index < contacts->count; index++)
        enlsvg_weigh_contact(unit, &contacts->items[index]);

    /* The others cannot back off, as in a dead end. Sooner or later it does so itself. */
    if (enlsvg_is_walking(unit) && enlsvg_heads_a_jam(unit, contacts) &&
        chance % (8U * unit->beat) == 0) {
        unit->momentum = -ENLSVG_FULL_MOMENTUM;
        unit->stalled = 0;
    }
}
