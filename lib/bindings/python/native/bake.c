/* Baking. The source is tuples of bytes and strings, so it stays as it is without the GIL. */
#include "native.h"

#include <stdlib.h>

typedef struct watcher {
    PyObject *progress; /* Or None. */
    PyThreadState *thread;
    bool raised;
} watcher;

/* Ctrl-C, or an exception in the caller's function, cancels the bake. */
static int32_t report_progress(void *context, const char *stage, double fraction)
{
    watcher *watch = context;
    if (watch->raised)
        return 1;
    PyEval_RestoreThread(watch->thread);
    if (PyErr_CheckSignals() == 0 && watch->progress != Py_None)
        Py_XDECREF(PyObject_CallFunction(watch->progress, "sd", stage, fraction));
    watch->raised = PyErr_Occurred() != NULL;
    watch->thread = PyEval_SaveThread();
    return watch->raised;
}

static int read_door(PyObject *tuple, void *item)
{
    enlsvg_door_rect *door = item;
    return PyArg_ParseTuple(tuple, "siiO&O&:Door", &door->name, &door->x, &door->y, as_uint32,
                            &door->width, as_uint32, &door->height);
}

/* Takes the bytes of the points and of the rings' sizes. */
static int as_rings(PyObject *tuple, void *result)
{
    enlsvg_shape *shape = result;
    const char *points, *ring_sizes;
    Py_ssize_t point_bytes, ring_bytes;
    if (!PyArg_ParseTuple(tuple, "y#y#", &points, &point_bytes, &ring_sizes, &ring_bytes))
        return 0;
    const size_t point_count = (size_t)point_bytes / sizeof *shape->points;
    shape->point_count = point_count > UINT32_MAX ? UINT32_MAX : (uint32_t)point_count;
    shape->points = (const void *)points;
    shape->ring_count = (uint32_t)((size_t)ring_bytes / sizeof *shape->ring_sizes);
    shape->ring_sizes = (const void *)ring_sizes;
    return 1;
}

static int read_shape(PyObject *tuple, void *item)
{
    enlsvg_shape *shape = item;
    return PyArg_ParseTuple(tuple, "O&O&z:Shape", as_uint32, &shape->kind, as_rings, shape,
                            &shape->door);
}

static int read_cost_area(PyObject *tuple, void *item)
{
    enlsvg_shape rings;
    double cost;
    if (!PyArg_ParseTuple(tuple, "dO&:CostArea", &cost, as_rings, &rings))
        return 0;
    *(enlsvg_cost_area *)item = (enlsvg_cost_area){cost, rings.point_count, rings.ring_count,
                                                   rings.points, rings.ring_sizes};
    return 1;
}

static int read_name(PyObject *text, void *item)
{
    return PyArg_Parse(text, "s", item);
}

static int read_link(PyObject *tuple, void *item)
{
    enlsvg_bake_link *link = item;
    return PyArg_ParseTuple(tuple, "sO&O&dO&:Link", &link->name, as_point, &link->from, as_point,
                            &link->to, &link->cost, as_uint32, &link->one_way);
}

/* Gives an array to free, even after a fault, which leaves an exception set. */
static void *read_all(PyObject *tuples, size_t item_bytes, int (*read_item)(PyObject *, void *),
                      uint32_t *count)
{
    const Py_ssize_t size = PyErr_Occurred() == NULL ? PyTuple_Size(tuples) : -1;
    if (size < 0)
        return NULL;
    char *items = calloc((size_t)size + 1, item_bytes);
    if (items == NULL)
        return PyErr_NoMemory();
    *count = (uint32_t)size;
    for (uint32_t index = 0; index < *count; index++)
        if (!read_item(PyTuple_GetItem(tuples, index), items + index * item_bytes))
            break;
    return items;
}

static int as_grid(PyObject *tuple, void *result)
{
    enlsvg_bake_source *source = result;
    const char *tiles, *costs;
    Py_ssize_t tile_count, cost_bytes;
    if (!PyArg_ParseTuple(tuple, "z#z#O&O&iid(O&O&O&):bake", &tiles, &tile_count, &costs,
                          &cost_bytes, as_uint32, &source->width, as_uint32, &source->height,
                          &source->min_x, &source->min_y, &source->grid_step, as_point,
                          &source->frame.origin, as_point, &source->frame.x_step, as_point,
                          &source->frame.y_step))
        return 0;
    const uint64_t area = (uint64_t)source->width * source->height;
    if ((tiles != NULL && (uint64_t)tile_count != area) ||
        (costs != NULL && (uint64_t)cost_bytes / sizeof(float) != area)) {
        PyErr_SetString(PyExc_ValueError, "the tiles do not match the size");
        return 0;
    }
    source->tiles = (const uint8_t *)tiles;
    source->tile_costs = (const void *)costs;
    return 1;
}

static int read_source(PyObject *tuple, void *item)
{
    enlsvg_bake_source *source = item;
    PyObject *doors, *shapes, *links, *areas;
    source->struct_bytes = sizeof *source;
    if (!PyArg_ParseTuple(tuple, "O&OOOO", as_grid, source, &doors, &shapes, &links, &areas))
        return 0;
    source->door_rects =
        read_all(doors, sizeof *source->door_rects, read_door, &source->door_rect_count);
    source->shapes = read_all(shapes, sizeof *source->shapes, read_shape, &source->shape_count);
    source->links = read_all(links, sizeof *source->links, read_link, &source->link_count);
    source->cost_areas =
        read_all(areas, sizeof *source->cost_areas, read_cost_area, &source->cost_area_count);
    return PyErr_Occurred() == NULL;
}

static int read_agent(PyObject *tuple, void *item)
{
    enlsvg_bake_agent *agent = item;
    PyObject *denied;
    if (!PyArg_ParseTuple(tuple, "sdO&O:Agent", &agent->name, &agent->agent_radius, as_uint32,
                          &agent->agent_shape, &denied))
        return 0;
    agent->denied_links =
        read_all(denied, sizeof *agent->denied_links, read_name, &agent->denied_link_count);
    return PyErr_Occurred() == NULL;
}

static int as_options(PyObject *tuple, void *result)
{
    enlsvg_bake_options *options = result;
    return PyArg_ParseTuple(tuple, "O&dO&iO&O&O&O&O&O&:bake", as_uint32, &options->diagonal_gaps,
                            &options->agent_radius, as_uint32, &options->agent_shape,
                            &options->compression, as_uint32, &options->graph, as_uint32,
                            &options->index, as_uint64, &options->index_budget_bytes, as_uint64,
                            &options->max_memory_bytes, as_uint32, &options->jobs, as_uint32,
                            &options->diggable);
}

static PyObject *run_baker(const enlsvg_snapshot *snapshot, const enlsvg_bake_source *source,
                           const enlsvg_bake_agent *agents, size_t agent_count,
                           enlsvg_bake_options *options, PyObject *progress)
{
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    watcher watch = {progress, PyEval_SaveThread(), false};
    options->progress = report_progress;
    options->context = &watch;
    const enlsvg_status status = snapshot != NULL ? enlsvg_bake_snapshot(snapshot, options, &result)
                                 : agent_count > 0
                                     ? enlsvg_bake_agents(agents, agent_count, options, &result)
                                     : enlsvg_bake(source, options, &result);
    PyEval_RestoreThread(watch.thread);

    PyObject *answer = NULL;
    if (!watch.raised)
        answer = Py_BuildValue("iyy#", status, result.message,
                               status == ENLSVG_OK ? (const char *)result.bytes : "",
                               status == ENLSVG_OK ? (Py_ssize_t)result.size_bytes : 0);
    enlsvg_bake_free(&result);
    options->context = NULL;
    return answer;
}

/* Takes a source for each agent, or one source and no agents. */
FUNCTION(bake)
{
    enlsvg_bake_options options = {.struct_bytes = sizeof options};
    PyObject *source_rows, *agent_rows, *progress, *answer = NULL;
    if (!PyArg_ParseTuple(arguments, "OOO&O", &source_rows, &agent_rows, as_options, &options,
                          &progress))
        return NULL;
    uint32_t source_count = 0, agent_count = 0;
    enlsvg_bake_source *sources =
        read_all(source_rows, sizeof *sources, read_source, &source_count);
    enlsvg_bake_agent *agents = read_all(agent_rows, sizeof *agents, read_agent, &agent_count);
    for (uint32_t index = 0; index < agent_count && index < source_count; index++)
        agents[index].source = &sources[index];
    if (PyErr_Occurred() == NULL)
        answer = run_baker(NULL, sources, agents, agent_count, &options, progress);
    for (uint32_t index = 0; index < source_count; index++) {
        free((void *)sources[index].door_rects);
        free((void *)sources[index].shapes);
        free((void *)sources[index].links);
        free((void *)sources[index].cost_areas);
    }
    for (uint32_t index = 0; index < agent_count; index++)
        free((void *)agents[index].denied_links);
    free(sources);
    free(agents);
    return answer;
}

FUNCTION(bake_snapshot)
{
    enlsvg_bake_options options = {.struct_bytes = sizeof options};
    const enlsvg_snapshot *snapshot;
    PyObject *progress;
    if (!PyArg_ParseTuple(arguments, "O&O&O", as_snapshot, &snapshot, as_options, &options,
                          &progress))
        return NULL;
    return run_baker(snapshot, NULL, NULL, 0, &options, progress);
}

PyMethodDef bake_functions[] = {ENTRY(bake), ENTRY(bake_snapshot), {0}};
