#include "lib/bake/mesh/vertices.h"

#include "format/derive.h"

/* What a joint becomes. */
typedef struct vertex_counts {
    uint32_t corners, open_fans;
    uint32_t junctions; /* As many as its corners and fans fill; 0 if it is none. */
} vertex_counts;

/* With open gaps, doors may make a pinch wherever there are four sectors. */
static vertex_counts vertex_counts_of(const enlsvg_outline *outline, const enlsvg_joint *joint)
{
    vertex_counts own = {0, enlsvg_count_open_fans(outline, joint), 0};
    for (uint32_t sector = 0; sector < enlsvg_count_sectors(outline, joint); sector++)
        own.corners += enlsvg_is_corner(outline, joint, sector);
    const bool may_pinch =
        enlsvg_is_slanted(outline) && outline->open_gaps && joint->spoke_count >= 4;
    if (own.corners > 1 || may_pinch)
        own.junctions = (uint32_t)enlsvg_most(
            1, enlsvg_most((int32_t)(own.corners + 3) / 4, (int32_t)(own.open_fans + 1) / 2));
    return own;
}

/* At a closed pinch, only the fan that goes round the corner names it. The others share a vertex.
 */
static bool is_closed_pinch(const enlsvg_outline *outline, const enlsvg_joint *joint)
{
    return enlsvg_is_slanted(outline) && !outline->open_gaps && joint->wall_count > 1;
}

void enlsvg_count_vertices(const enlsvg_outline *outline, enlsvg_mesh_header *header)
{
    for (uint32_t index = 0; index < outline->joints.count; index++) {
        const enlsvg_joint *joint = &outline->joints.items[index];
        const vertex_counts own = vertex_counts_of(outline, joint);
        header->corner_count += own.corners;
        header->junction_count += own.junctions;
        header->vertex_count +=
            own.corners + own.junctions +
            (own.corners + own.junctions == 0 || is_closed_pinch(outline, joint));
    }
}

static uint32_t place_vertex(const enlsvg_mesh_writer *writer, uint32_t vertex, enlsvg_vec point)
{
    ((enlsvg_vec *)writer->draft->mesh.vertices)[vertex] = point;
    return vertex;
}

/* Until enlsvg_finish_flanks(), flanks are joints. Returns whether the corner is a wall's. */
static bool add_corner(enlsvg_mesh_writer *writer, const enlsvg_joint *joint, uint32_t sector)
{
    const enlsvg_outline *outline = writer->made->outline;
    const enlsvg_mesh *mesh = &writer->draft->mesh;
    const uint32_t corner = place_vertex(writer, writer->next_corner++, joint->point);
    if (!enlsvg_is_slanted(outline)) {
        ((uint32_t *)mesh->scopes)[corner] = enlsvg_neighbour(0, sector, 0);
        return joint->ground[sector] == ENLSVG_GROUND_WALL;
    }
    const enlsvg_spoke *spoke = &outline->spokes[joint->first_spoke + sector];
    ((enlsvg_flanks *)mesh->flanks)[corner] = (enlsvg_flanks){spoke->to, spoke->flank};
    return spoke->ground == ENLSVG_GROUND_WALL;
}

/* Leaves their corners to the caller. */
static enlsvg_junction *add_junctions(enlsvg_mesh_writer *writer, uint32_t joint, vertex_counts own)
{
    const enlsvg_mesh *mesh = &writer->draft->mesh;
    const enlsvg_order *order = writer->order;
    enlsvg_junction *junctions = (enlsvg_junction *)mesh->junctions + writer->next_junction;
    for (uint32_t index = 0; index < own.junctions; index++) {
        junctions[index] = (enlsvg_junction){{ENLSVG_NONE, ENLSVG_NONE, ENLSVG_NONE, ENLSVG_NONE},
                                             {ENLSVG_NONE, ENLSVG_NONE}};
        place_vertex(writer, mesh->header.corner_count + writer->next_junction++,
                     writer->made->points[joint]);
    }
    for (uint32_t fan = 0; fan < own.open_fans; fan++)
        junctions[fan / 2].triangle[fan % 2] =
            order->triangle_of[order->pinch_faces[order->first_pinch_face[joint] + fan]];
    return junctions;
}

static uint32_t add_vertex(enlsvg_mesh_writer *writer, uint32_t index)
{
    const enlsvg_outline *outline = writer->made->outline;
    const enlsvg_joint *joint = &outline->joints.items[index];
    const vertex_counts own = vertex_counts_of(outline, joint);
    const uint32_t first_corner = writer->next_corner;
    const uint32_t vertex =
        own.junctions > 0 ? writer->draft->mesh.header.corner_count + writer->next_junction
        : own.corners > 0 ? first_corner
                          : place_vertex(writer, writer->next_plain++, joint->point);
    enlsvg_junction *junctions = add_junctions(writer, index, own);
    bool is_see_through = true;
    for (uint32_t sector = 0; writer->next_corner < first_corner + own.corners; sector++) {
        if (!enlsvg_is_corner(outline, joint, sector))
            continue;
        const uint32_t place =
            enlsvg_is_slanted(outline) ? writer->next_corner - first_corner : sector;
        if (own.junctions > 0)
            junctions[place / 4].corner[place % 4] = writer->next_corner;
        is_see_through &= !add_corner(writer, joint, sector);
    }
    if (writer->draft->is_see_through != NULL)
        writer->draft->is_see_through[vertex] = is_see_through;
    return vertex;
}

/* Whether a face lies within the obstacle of its joint's corner, as a closed pinch's narrow fans
 * do. The first wall clockwise from the wide fan is where that obstacle starts. */
static bool is_behind_corner(const enlsvg_triangulation *made, const enlsvg_joint *joint,
                             uint32_t side)
{
    const enlsvg_spoke *spokes = made->outline->spokes + joint->first_spoke;
    const enlsvg_vec heading =
        enlsvg_minus(made->points[enlsvg_side_start(made, side)], joint->point);
    uint32_t sector = (uint32_t)(enlsvg_spoke_under(made->outline, joint, heading) - spokes);
    while (spokes[sector].ground != ENLSVG_GROUND_WALL)
        sector = (sector + 1) % joint->spoke_count;
    return spokes[sector].flank == ENLSVG_NONE;
}

uint32_t enlsvg_vertex_facing(enlsvg_mesh_writer *writer, uint32_t side)
{
    const enlsvg_triangulation *made = writer->made;
    const uint32_t index = enlsvg_apex(made, side);
    const enlsvg_joint *joint = &made->outline->joints.items[index];
    if (is_closed_pinch(made->outline, joint) && is_behind_corner(made, joint, side)) {
        if (writer->narrow_vertex_of[index] == ENLSVG_NONE)
            writer->narrow_vertex_of[index] =
                place_vertex(writer, writer->next_plain++, joint->point);
        return writer->narrow_vertex_of[index];
    }
    if (writer->vertex_of[index] == ENLSVG_NONE)
        writer->vertex_of[index] = add_vertex(writer, index);
    return writer->vertex_of[index];
}

static uint32_t any_vertex_of(const enlsvg_mesh_writer *writer, uint32_t joint)
{
    return writer->vertex_of[joint] != ENLSVG_NONE ? writer->vertex_of[joint]
                                                   : writer->narrow_vertex_of[joint];
}

/* Where a joint has two vertices, a decoder takes the one that the wall's triangle names. */
void enlsvg_finish_flanks(const enlsvg_mesh_writer *writer)
{
    const enlsvg_mesh *mesh = &writer->draft->mesh;
    enlsvg_flanks *flanks = (enlsvg_flanks *)mesh->flanks;
    for (uint32_t corner = 0; corner < mesh->header.corner_count; corner++)
        flanks[corner] = (enlsvg_flanks){any_vertex_of(writer, flanks[corner].first),
                                         any_vertex_of(writer, flanks[corner].last)};
    enlsvg_derive_flanks(mesh, flanks);
}
