/* Many queries in one call. Those of pairs run without the GIL. */
#include "native.h"

#include <math.h>
#include <string.h>

/* As _Kind in _query.py. */
typedef enum batch_kind { PATHS, CLOSEST_PATHS, LENGTHS, SIGHTS, REGIONS, MOVES } batch_kind;

enum {
    PAIRS_BETWEEN_SIGNALS = 4096, /* So that Ctrl-C stops a long batch. */
    FIRST_LIST_BYTES = 1 << 16,
    FIRST_FAULT = ENLSVG_SHORT_BUFFER
};

typedef struct pair {
    enlsvg_point start, goal;
} pair;

/* As _ANSWER in _query.py. */
typedef struct answer {
    int64_t status;
    int64_t point_end, step_end; /* Among those of all the paths. */
    double length;
    enlsvg_point end;
} answer;

/* A bytearray that is filled without the GIL. NumPy then uses it in place. */
typedef struct list {
    PyObject *array;
    char *start;
    size_t used_bytes, capacity_bytes;
} list;

typedef struct batch {
    enlsvg_owned_query *query;
    batch_kind kind;
    list points, steps;
    PyThreadState *thread;
} batch;

static bool resize(list *to, size_t capacity_bytes)
{
    if (PyByteArray_Resize(to->array, (Py_ssize_t)capacity_bytes) != 0)
        return false;
    to->start = PyByteArray_AsString(to->array);
    to->capacity_bytes = capacity_bytes;
    return true;
}

static bool append(batch *b, list *to, const void *items, size_t size_bytes)
{
    if (size_bytes == 0)
        return true;
    if (size_bytes > to->capacity_bytes - to->used_bytes) {
        PyEval_RestoreThread(b->thread);
        const bool has_grown = resize(to, 2 * (to->used_bytes + size_bytes) + FIRST_LIST_BYTES);
        b->thread = PyEval_SaveThread();
        if (!has_grown)
            return false;
    }
    memcpy(to->start + to->used_bytes, items, size_bytes);
    to->used_bytes += size_bytes;
    return true;
}

static enlsvg_status add_path(batch *b, pair ends, answer *result)
{
    enlsvg_path path;
    const enlsvg_status status =
        (b->kind == PATHS ? enlsvg_owned_find_path
                          : enlsvg_owned_find_closest_path)(b->query, ends.start, ends.goal, &path);
    if (!append(b, &b->points, path.points, path.point_count * sizeof *path.points) ||
        !append(b, &b->steps, path.links, path.link_count * sizeof *path.links))
        return ENLSVG_OUT_OF_MEMORY;
    result->point_end = (int64_t)(b->points.used_bytes / sizeof *path.points);
    result->step_end = (int64_t)(b->steps.used_bytes / sizeof *path.links);
    result->length = path.length;
    return status;
}

static enlsvg_status ask(batch *b, pair ends, answer *result)
{
    enlsvg_query *query = b->query->query;
    switch (b->kind) {
    case PATHS:
    case CLOSEST_PATHS:
        return add_path(b, ends, result);
    case LENGTHS:
        return enlsvg_find_length(query, ends.start, ends.goal, &result->length);
    case SIGHTS:
        return enlsvg_line_of_sight(query, ends.start, ends.goal);
    case REGIONS:
        return enlsvg_same_region(query, ends.start, ends.goal);
    case MOVES:
        return enlsvg_move(query, ends.start, ends.goal, &result->end);
    }
    return ENLSVG_BAD_ARGUMENT;
}

/* Stops at the first fault, and gives it. */
static enlsvg_status ask_each(batch *b, const pair *pairs, size_t count, answer *answers)
{
    for (size_t index = 0; index < count; index++) {
        answer *result = &answers[index];
        const enlsvg_status status = ask(b, pairs[index], result);
        if (status >= FIRST_FAULT)
            return status;
        result->status = status;
        if (status != ENLSVG_OK && status != ENLSVG_PARTIAL) {
            result->length = INFINITY;
            result->end = (enlsvg_point){NAN, NAN};
        }
    }
    return ENLSVG_OK;
}

static PyObject *ask_all(batch *b, const pair *pairs, size_t count, answer *answers)
{
    enlsvg_status status = ENLSVG_OK;
    for (size_t done = 0; done < count && status == ENLSVG_OK; done += PAIRS_BETWEEN_SIGNALS) {
        const size_t left = count - done;
        b->thread = PyEval_SaveThread();
        status =
            ask_each(b, pairs + done, left < PAIRS_BETWEEN_SIGNALS ? left : PAIRS_BETWEEN_SIGNALS,
                     answers + done);
        PyEval_RestoreThread(b->thread);
        if (PyErr_Occurred() != NULL || PyErr_CheckSignals() != 0)
            return NULL;
    }
    if (!resize(&b->points, b->points.used_bytes) || !resize(&b->steps, b->steps.used_bytes))
        return NULL;
    return PyLong_FromLong(status);
}

/* Fills the answers, and two empty bytearrays with the paths' points and links. */
FUNCTION(ask_pairs)
{
    batch b = {.query = NULL};
    int kind;
    Py_buffer pairs, answers = {0};
    PyObject *room, *result = NULL;
    if (!PyArg_ParseTuple(arguments, "O&iy*OYY", as_owned_query, &b.query, &kind, &pairs, &room,
                          &b.points.array, &b.steps.array))
        return NULL;
    b.kind = (batch_kind)kind;
    const size_t count = (size_t)pairs.len / sizeof(pair);
    if (as_room(room, &answers, count * sizeof(answer)))
        result = ask_all(&b, pairs.buf, count, answers.buf);
    PyBuffer_Release(&pairs);
    PyBuffer_Release(&answers);
    return result;
}

/* Fills an array of waypoints and one of statuses. */
FUNCTION(field_waypoints)
{
    enlsvg_query *query;
    enlsvg_field *field;
    Py_buffer starts, waypoints = {0}, statuses = {0};
    PyObject *waypoint_room, *status_room, *result = NULL;
    if (!PyArg_ParseTuple(arguments, "O&O&y*OO", as_query, &query, as_field, &field, &starts,
                          &waypoint_room, &status_room))
        return NULL;
    const size_t count = (size_t)starts.len / sizeof(enlsvg_point);
    if (as_room(waypoint_room, &waypoints, count * sizeof(enlsvg_waypoint)) &&
        as_room(status_room, &statuses, count * sizeof(enlsvg_status))) {
        const enlsvg_point *start = starts.buf;
        enlsvg_waypoint *waypoint = waypoints.buf;
        enlsvg_status *status = statuses.buf;
        PyThreadState *thread = PyEval_SaveThread();
        for (size_t index = 0; index < count; index++) {
            status[index] = enlsvg_field_waypoint(query, field, start[index], &waypoint[index]);
            if (status[index] != ENLSVG_OK)
                waypoint[index] =
                    (enlsvg_waypoint){{NAN, NAN}, {NAN, NAN}, INFINITY, UINT32_MAX, ENLSVG_NO_LINK};
        }
        PyEval_RestoreThread(thread);
        result = Py_NewRef(Py_None);
    }
    PyBuffer_Release(&starts);
    PyBuffer_Release(&waypoints);
    PyBuffer_Release(&statuses);
    return result;
}

FUNCTION(convert_points)
{
    const enlsvg_map *map;
    int to_world;
    Py_buffer buffer;
    if (!PyArg_ParseTuple(arguments, "O&pw*", as_map, &map, &to_world, &buffer))
        return NULL;
    enlsvg_point *points = buffer.buf;
    for (size_t index = 0; index < (size_t)buffer.len / sizeof *points; index++)
        points[index] = (to_world ? enlsvg_to_world : enlsvg_to_tiles)(map, points[index]);
    PyBuffer_Release(&buffer);
    return Py_NewRef(Py_None);
}

PyMethodDef batch_functions[] = {
    ENTRY(ask_pairs), ENTRY(field_waypoints), ENTRY(convert_points), {0}};
