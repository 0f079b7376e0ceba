#include "lib/runtime/crowd/crowd.h"

#include "lib/runtime/crowd/ground.h"
#include "lib/runtime/crowd/groups.h"
#include "lib/runtime/crowd/right_of_way.h"
#include "lib/runtime/crowd/steer.h"

enum { ENLSVG_STILL_BEATS = 64, ENLSVG_LOOK_RADII = 8, ENLSVG_MOST_LOOK = 1 << 29 };

static enlsvg_vec enlsvg_wish_of(const enlsvg_crowd *crowd, enlsvg_unit *unit, int32_t speed,
                                 bool looks, const enlsvg_neighbours *others, bool is_by_holder)
{
    enlsvg_vec direction;
    if (is_by_holder && enlsvg_is_walking(unit) &&
        enlsvg_go_round_holders(crowd, unit, others, &direction)) {
        unit->swerve = enlsvg_vec_of(0, 0);
        return enlsvg_times(direction, speed);
    }
    const enlsvg_vec wish = enlsvg_times(enlsvg_swing_wide(unit), speed);
    if (looks)
        unit->swerve = enlsvg_look_ahead(crowd, unit, wish, others);
    return enlsvg_is_zero(unit->swerve)
               ? wish
               : enlsvg_capped(enlsvg_vec_sum(wish, unit->swerve),
                               enlsvg_is_walking(unit) ? speed : unit->stride);
}

/* Among others it eases into a new intent, in a quarter of a beat if it walks and otherwise in a
 * third. It would shake as their ranks change if it did not. */
static enlsvg_vec enlsvg_choose_step(enlsvg_unit *unit, enlsvg_contacts *contacts, enlsvg_vec wish,
                                     enlsvg_vec old_intent)
{
    unit->intent = wish;
    if (contacts->count > 0) {
        const int32_t eased = ENLSVG_WHOLE * (enlsvg_is_walking(unit) ? 4 : 3) / unit->beat;
        wish = enlsvg_capped(enlsvg_make_way(contacts, wish), unit->stride);
        unit->intent =
            enlsvg_vec_sum(wish, enlsvg_times(enlsvg_minus(old_intent, wish),
                                              enlsvg_most(ENLSVG_WHOLE - eased, ENLSVG_WHOLE / 3)));
    }

    /* One that is going nowhere does not creep. */
    const bool is_still =
        (!enlsvg_is_walking(unit) || unit->stalled > ENLSVG_STILL_BEATS * unit->beat) &&
        enlsvg_is_nearer(unit->intent, enlsvg_vec_of(0, 0), unit->stride / 64);
    const enlsvg_vec aim = is_still ? enlsvg_vec_of(0, 0) : unit->intent;
    const enlsvg_vec change = enlsvg_capped(enlsvg_minus(aim, unit->velocity), unit->acceleration);
    return enlsvg_slide_past(contacts,
                             enlsvg_capped(enlsvg_vec_sum(unit->velocity, change), unit->stride));
}

/* A wall that turns the step becomes a contact too, and the unit chooses again. If it then still
 * turns the step into another body, the step is cut short. */
static void enlsvg_take_best_step(enlsvg_crowd *crowd, uint32_t number, enlsvg_contacts *contacts,
                                  enlsvg_vec wish)
{
    enlsvg_unit *unit = &crowd->units[number];
    const enlsvg_vec before = unit->intent;
    enlsvg_vec step = enlsvg_choose_step(unit, contacts, wish, before);
    for (uint32_t tries = 0; tries < 3 && !enlsvg_is_zero(step); tries++) {
        uint32_t triangle = crowd->triangles[number];
        const enlsvg_vec end =
            enlsvg_step_on_floor(enlsvg_query_for(crowd, unit), unit->at, step, &triangle);
        const enlsvg_vec made = enlsvg_minus(end, unit->at);
        if (tries == 0 && contacts->count > 0 && enlsvg_add_wall(contacts, step, made)) {
            step = enlsvg_choose_step(unit, contacts, wish, before);
            continue;
        }
        const int32_t share = enlsvg_safe_share(contacts, made);
        if (share == ENLSVG_WHOLE) {
            unit->at = end;
            unit->velocity = enlsvg_capped(made, unit->stride);
            crowd->triangles[number] = triangle;
            return;
        }
        step = enlsvg_times(made, share);
    }
    unit->velocity = enlsvg_vec_of(0, 0);
}

void enlsvg_move_unit(enlsvg_crowd *crowd, uint32_t number, int32_t speed, bool looks)
{
    enlsvg_unit *unit = &crowd->units[number];
    enlsvg_neighbours others;
    enlsvg_contacts contacts;
    const int64_t look = (int64_t)ENLSVG_LOOK_RADII * unit->radius + unit->stride;
    enlsvg_find_neighbours(
        crowd, number, unit->at,
        looks ? enlsvg_clamped(look, 0, ENLSVG_MOST_LOOK) : enlsvg_contact_reach(unit), &others);
    enlsvg_find_contacts(crowd, unit, &others, &contacts);
    bool is_by_holder = false;
    for (uint32_t index = 0; index < contacts.count && enlsvg_is_walking(unit); index++) {
        const enlsvg_contact *contact = &contacts.items[index];
        is_by_holder |= contact->other->order == ENLSVG_ORDER_HOLD;
        if (contact->gap < unit->radius / 4)
            enlsvg_settle_against(crowd, number, contact->other);
    }
    if (looks && enlsvg_has_flag(unit, ENLSVG_HAS_SETTLED))
        enlsvg_think_of_returning(crowd, number, &others);
    if (looks)
        enlsvg_update_momentum(unit);
    if (looks || contacts.count > 0)
        enlsvg_weigh_contacts(unit, &contacts, enlsvg_mix(crowd->clock.tick * 0x10001U + number));
    enlsvg_take_best_step(crowd, number, &contacts,
                          enlsvg_wish_of(crowd, unit, speed, looks, &others, is_by_holder));
}
