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

static int read_shape(PyObject *tuple, void *item)
{
    enlsvg_shape *shape = item;
    const char *points, *ring_sizes;
    Py_ssize_t point_bytes, ring_bytes;
    if (!PyArg_ParseTuple(tuple, "O&y#y#z:Shape", as_uint32, &shape->kind, &points, &point_bytes,
                          &ring_sizes, &ring_bytes, &shape->door))
        return 0;
    const size_t point_count = (size_t)point_bytes / sizeof *shape->points;
    shape->point_count = point_count > UINT32_MAX ? UINT32_MAX : (uint32_t)point_count;
    shape->points = (const void *)points;
    shape->ring_count = (uint32_t)((size_t)ring_bytes / sizeof *shape->ring_sizes);
    shape->ring_sizes = (const void *)ring_sizes;
    return 1;
}

static int read_link(PyObject *tuple, void *item)
{
    enlsvg_bake_link *link = item;
    return PyArg_ParseTuple(tuple, "sO&O&dO&:Link", &link->name, as_point, &link->from, as_point,
                            &link->to, &link->cost, as_uint32, &link->one_way);
}

/* Gives an array to free, or NULL with an exception set. */
static void *read_all(PyObject *tuples, size_t item_bytes, int (*read_item)(PyObject *, void *),
                      uint32_t *count)
{
    *count = (uint32_t)PyTuple_Size(tuples);
    char *items = calloc((size_t)*count + 1, item_bytes);
    if (items == NULL)
        return PyErr_NoMemory();
    for (uint32_t index = 0; index < *count; index++) {
        if (!read_item(PyTuple_GetItem(tuples, index), items + index * item_bytes)) {
            free(items);
            return NULL;
        }
    }
    return items;
}

static int as_grid(PyObject *tuple, void *result)
{
    enlsvg_bake_source *source = result;
    const char *tiles;
    Py_ssize_t tile_count;
    if (!PyArg_ParseTuple(tuple, "z#O&O&iid(O&O&O&):bake", &tiles, &tile_count, as_uint32,
                          &source->width, as_uint32, &source->height, &source->min_x,
                          &source->min_y, &source->grid_step, as_point, &source->frame.origin,
                          as_point, &source->frame.x_step, as_point, &source->frame.y_step))
        return 0;
    if (tiles != NULL && (uint64_t)tile_count != (uint64_t)source->width * source->height) {
        PyErr_SetString(PyExc_ValueError, "the tiles do not match the size");
        return 0;
    }
    source->tiles = (const uint8_t *)tiles;
    return 1;
}

static int as_options(PyObject *tuple, void *result)
{
    enlsvg_bake_options *options = result;
    return PyArg_ParseTuple(tuple, "O&dO&iO&O&O&O&O&:bake", as_uint32, &options->diagonal_gaps,
                            &options->agent_radius, as_uint32, &options->agent_shape,
                            &options->compression, as_uint32, &options->graph, as_uint32,
                            &options->index, as_uint64, &options->index_budget_bytes, as_uint64,
                            &options->max_memory_bytes, as_uint32, &options->jobs);
}

static PyObject *run_baker(const enlsvg_bake_source *source, enlsvg_bake_options *options,
                           PyObject *progress)
{
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    watcher watch = {progress, PyEval_SaveThread(), false};
    options->progress = report_progress;
    options->context = &watch;
    const enlsvg_status status = enlsvg_bake(source, options, &result);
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

FUNCTION(bake)
{
    enlsvg_bake_source source = {.struct_bytes = sizeof source};
    enlsvg_bake_options options = {.struct_bytes = sizeof options};
    PyObject *doors, *shapes, *links, *progress, *answer = NULL;
    if (!PyArg_ParseTuple(arguments, "O&O!O!O!O&O", as_grid, &source, &PyTuple_Type, &doors,
                          &PyTuple_Type, &shapes, &PyTuple_Type, &links, as_options, &options,
                          &progress))
        return NULL;
    source.door_rects =
        read_all(doors, sizeof *source.door_rects, read_door, &source.door_rect_count);
    if (source.door_rects != NULL)
        source.shapes = read_all(shapes, sizeof *source.shapes, read_shape, &source.shape_count);
    if (source.shapes != NULL)
        source.links = read_all(links, sizeof *source.links, read_link, &source.link_count);
    if (source.links != NULL)
        answer = run_baker(&source, &options, progress);
    free((void *)source.door_rects);
    free((void *)source.shapes);
    free((void *)source.links);
    return answer;
}

PyMethodDef bake_functions[] = {ENTRY(bake), {0}};
