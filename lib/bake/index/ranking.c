/* Chooses the next hubs: greedily, those that lie on the most paths of a sample that no hub covers
 * yet (after Delling, Goldberg, Pajor and Werneck's sampling of path covers). */
#include "lib/bake/index/labelling.h"

enum { LEAST_TREES = 16, TREE_NODES_A_VERTEX = 16, LEAST_HUBS = 8 };

/* The sampled trees in depth-first order, so that a subtree is a range. */
typedef struct branch {
    uint32_t vertex, parent;
    uint32_t span;
    uint32_t paths;     /* From the root through here, and not yet covered. */
    uint32_t same_next; /* The next branch at this vertex. */
} branch;

typedef struct sample {
    branch *branches;
    uint32_t *same_first; /* For each vertex. */
    uint32_t *scores;     /* For each vertex, the sum of its branches' paths. */
    uint32_t *spans, *places;
} sample;

static void plant(sample *own, const enlsvg_tree_node *tree_nodes, uint32_t count, uint32_t first)
{
    for (uint32_t index = 0; index < count; index++)
        own->spans[index] = 1;
    for (uint32_t index = count; index-- > 1;)
        own->spans[tree_nodes[index].parent] += own->spans[index];

    /* A branch's span grows as its children are placed. */
    for (uint32_t index = 0; index < count; index++) {
        const uint32_t vertex = tree_nodes[index].vertex;
        const uint32_t parent = index == 0 ? ENLSVG_NONE : own->places[tree_nodes[index].parent];
        const uint32_t place = index == 0 ? first : parent + own->branches[parent].span;
        if (index > 0)
            own->branches[parent].span += own->spans[index];
        own->places[index] = place;
        own->branches[place] =
            (branch){vertex, parent, 1, own->spans[index], own->same_first[vertex]};
        own->same_first[vertex] = place;
        own->scores[vertex] += index == 0 ? 0 : own->spans[index];
    }
}

/* A root is on all of its tree's paths only because it was drawn, so it scores nothing by them. */
static void uncount(sample *own, branch *at, uint32_t paths)
{
    own->scores[at->vertex] -= at->parent == ENLSVG_NONE ? 0 : paths;
    at->paths -= paths;
}

static void cover(sample *own, uint32_t vertex)
{
    branch *branches = own->branches;
    for (uint32_t top = own->same_first[vertex]; top != ENLSVG_NONE;
         top = branches[top].same_next) {
        const uint32_t paths = branches[top].paths;
        for (uint32_t up = branches[top].parent; up != ENLSVG_NONE && paths > 0;
             up = branches[up].parent)
            uncount(own, &branches[up], paths);
        for (uint32_t down = top; down < top + branches[top].span;) {
            branch *at = &branches[down];
            down += at->paths == 0 ? at->span : 1;
            uncount(own, at, at->paths);
        }
    }
}

static enlsvg_keyed candidate_of(const sample *own, uint32_t vertex)
{
    return (enlsvg_keyed){(uint64_t)~own->scores[vertex] << 32 | (uint32_t)enlsvg_scramble(vertex),
                          vertex, own->scores[vertex]};
}

/* Scores only fall, so a candidate that is still true when it comes to the top is the best. */
static void choose_hubs(enlsvg_labelling *work, sample *own, const enlsvg_words *unranked,
                        uint32_t wanted)
{
    enlsvg_keyed_list candidates = {0};
    for (uint32_t index = 0; index < unranked->count; index++)
        enlsvg_heap_push(work->job, &candidates, candidate_of(own, unranked->items[index]));
    while (wanted > 0 && candidates.count > 0) {
        const enlsvg_keyed candidate = enlsvg_heap_pop(&candidates);
        if (candidate.extra != own->scores[candidate.value]) {
            enlsvg_heap_push(work->job, &candidates, candidate_of(own, candidate.value));
            continue;
        }
        work->ranks[candidate.value] = work->hubs.count;
        ENLSVG_PUSH(work->job, &work->hubs, candidate.value);
        cover(own, candidate.value);
        wanted--;
    }
    enlsvg_release(work->job, candidates.items);
}

static void rank_by_forest(enlsvg_labelling *work, const enlsvg_words *unranked, uint32_t wanted)
{
    enlsvg_job *job = work->job;
    const uint32_t count = work->network->vertex_count;
    uint64_t total = 0;
    for (uint32_t index = 0; index < work->trees.count; index++)
        total += work->trees.items[index].count;
    sample own = {ENLSVG_NEW(job, total, branch), ENLSVG_NEW_NONES(job, count),
                  ENLSVG_NEW_ZEROS(job, count, uint32_t), ENLSVG_NEW(job, count, uint32_t),
                  ENLSVG_NEW(job, count, uint32_t)};
    if (!enlsvg_job_ok(job))
        return;
    for (uint32_t index = 0, first = 0; index < work->trees.count; index++) {
        const enlsvg_tree tree = work->trees.items[index];
        plant(&own, enlsvg_tree_nodes_of(work, tree), tree.count, first);
        first += tree.count;
    }
    choose_hubs(work, &own, unranked, wanted);
    ENLSVG_RELEASE(job, own.branches, own.same_first, own.scores, own.spans, own.places);
}

bool enlsvg_rank_more(enlsvg_labelling *work, uint32_t tree_size)
{
    const uint32_t count = work->network->vertex_count;
    enlsvg_words unranked = {0};
    if (!ENLSVG_MAKE_ROOM(work->job, &unranked, count))
        return false;
    for (uint32_t vertex = work->first_hub; vertex < count; vertex++)
        if (work->ranks[vertex] == ENLSVG_NONE)
            unranked.items[unranked.count++] = vertex;
    uint32_t trees = LEAST_TREES + TREE_NODES_A_VERTEX * (count / (tree_size + 1));
    trees = trees < unranked.count ? trees : unranked.count;

    /* Near numbers are near on the map, so one root from each stretch spreads them well. */
    for (uint32_t index = 0; index < trees; index++) {
        const uint64_t draw = enlsvg_scramble((uint64_t)work->hubs.count << 32 | index);
        const uint32_t first = (uint32_t)((uint64_t)index * unranked.count / trees);
        uint32_t *chosen = &unranked.items[first + draw % (unranked.count / trees)];
        const uint32_t root = *chosen;
        *chosen = unranked.items[index];
        unranked.items[index] = root;
    }
    if (enlsvg_grow_forest(work, unranked.items, trees))
        rank_by_forest(work, &unranked,
                       trees == unranked.count ? trees : LEAST_HUBS + work->hubs.count);
    enlsvg_release(work->job, unranked.items);
    return enlsvg_job_ok(work->job);
}
