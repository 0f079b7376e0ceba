/* Says which of two units gives way. */
#ifndef ENLSVG_RUNTIME_CROWD_RIGHT_OF_WAY_H
#define ENLSVG_RUNTIME_CROWD_RIGHT_OF_WAY_H

#include "lib/runtime/crowd/contacts.h"

/* Called at each look. */
void enlsvg_update_momentum(enlsvg_unit *unit);

/* Sets the unit's rank, and the speeds that it wants from those to whom it yields. `chance` is any
 * well-mixed number. */
void enlsvg_weigh_contacts(enlsvg_unit *unit, enlsvg_contacts *contacts, uint32_t chance);

#endif
