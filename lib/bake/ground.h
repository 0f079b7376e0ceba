#ifndef ENLSVG_BAKE_GROUND_H
#define ENLSVG_BAKE_GROUND_H

#include "lib/bake/doors/list.h"

/* Makes GRND, if the walls grow and the options ask for digging, or if they are tiles that do not
 * grow and a door covers one. */
bool enlsvg_bake_ground(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                        const enlsvg_door_list *doors, enlsvg_bytes sections[ENLSVG_SECTION_KINDS]);

#endif
