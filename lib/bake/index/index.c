/* Chooses the index, and says why. */
#include "lib/bake/index/network.h"

/* Where far paths pass their straight length by less, the straight line guides a search as well
 * as landmarks do. */
enum { MOST_STRAIGHT_DETOUR = (1 << ENLSVG_DETOUR_SHIFT) * 3 / 100 };

static bool is_straight(const enlsvg_job *job, const enlsvg_draft *draft)
{
    return job->options.index == ENLSVG_BAKE_INDEX_AUTO && draft->detour <= MOST_STRAIGHT_DETOUR;
}

static void explain(enlsvg_job *job, const enlsvg_draft *draft, const enlsvg_network *network,
                    const enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    const char *too_large = "would pass the index budget";
    const char *why = network->suits_labels ? too_large : "do not suit so dense a graph";
    if (sections[ENLSVG_SECTION_LABELS].data != NULL)
        enlsvg_remark(job, "hub labels");
    else if (is_straight(job, draft))
        enlsvg_remark(job, "no index, as hub labels %s and paths are too straight for landmarks",
                      why);
    else if (sections[ENLSVG_SECTION_LANDMARKS].data == NULL)
        enlsvg_remark(job, "no index, as even landmarks %s", too_large);
    else if (job->options.index == ENLSVG_BAKE_INDEX_LANDMARKS)
        enlsvg_remark(job, "landmarks, as asked");
    else
        enlsvg_remark(job, "landmarks, as hub labels %s", why);
}

static void make_index(enlsvg_job *job, const enlsvg_draft *draft, enlsvg_network *network,
                       enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    job->advice = ", lower the index budget or turn the index off";
    network->suits_labels &= enlsvg_may_labels_pay(network, is_straight(job, draft));
    if (job->options.index == ENLSVG_BAKE_INDEX_AUTO && network->suits_labels) {
        enlsvg_find_exits(draft, network);
        enlsvg_make_labels(job, network, &sections[ENLSVG_SECTION_LABELS]);
    }
    if (sections[ENLSVG_SECTION_LABELS].data == NULL && !is_straight(job, draft))
        enlsvg_make_landmarks(job, network, &sections[ENLSVG_SECTION_LANDMARKS]);
    job->advice = "";
    explain(job, draft, network, sections);
}

bool enlsvg_bake_index(enlsvg_job *job, enlsvg_draft *draft,
                       enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    const bool is_off = job->options.index == ENLSVG_BAKE_INDEX_OFF;
    enlsvg_network network;
    enlsvg_remark(job, "no index, as %s",
                  draft->graph.first_arc == NULL ? "there is no graph"
                  : is_off                       ? "asked"
                                                 : "none is needed");
    draft->detour = ENLSVG_DETOUR_UNKNOWN;
    if (draft->graph.header.skip_vertex_count == 0)
        return true;
    if (!enlsvg_lay_out_network(job, draft, &network))
        return false;
    draft->detour = enlsvg_measure_detour(job, &network);
    if (!is_off && enlsvg_job_ok(job))
        make_index(job, draft, &network, sections);
    ENLSVG_RELEASE(job, network.first_hop, network.hops);
    return enlsvg_job_ok(job);
}
