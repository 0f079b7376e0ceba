/* The objects of enlsvg_owned.h are capsules. Each one's context is a reference to what it points
 * into, so no order of closing or collecting frees memory that is in use. */
#include "native.h"

/* The capsules' names, which their errors use too. */
static const char map_name[] = "map", set_name[] = "set of obstacles", query_name[] = "query";
static const char field_name[] = "field", crowd_name[] = "crowd", snapshot_name[] = "snapshot";

/* None stands for an object that has been closed. */
static void *open_capsule(PyObject *capsule, const char *name)
{
    if (capsule == Py_None)
        return PyErr_Format(PyExc_ValueError, "the %s is closed", name);
    return PyCapsule_GetPointer(capsule, name);
}

int as_map(PyObject *object, void *map)
{
    const enlsvg_owned_map *owned = open_capsule(object, map_name);
    *(const enlsvg_map **)map = owned != NULL ? owned->map : NULL;
    return owned != NULL;
}

int as_obstacles(PyObject *object, void *set)
{
    const enlsvg_owned_obstacles *owned = open_capsule(object, set_name);
    *(enlsvg_obstacles **)set = owned != NULL ? owned->set : NULL;
    return owned != NULL;
}

int as_query(PyObject *object, void *query)
{
    const enlsvg_owned_query *owned = open_capsule(object, query_name);
    *(enlsvg_query **)query = owned != NULL ? owned->query : NULL;
    return owned != NULL;
}

int as_owned_query(PyObject *object, void *query)
{
    return (*(enlsvg_owned_query **)query = open_capsule(object, query_name)) != NULL;
}

int as_field(PyObject *object, void *field)
{
    const enlsvg_owned_field *owned = open_capsule(object, field_name);
    *(enlsvg_field **)field = owned != NULL ? owned->field : NULL;
    return owned != NULL;
}

int as_crowd(PyObject *object, void *crowd)
{
    const enlsvg_owned_crowd *owned = open_capsule(object, crowd_name);
    *(enlsvg_crowd **)crowd = owned != NULL ? owned->crowd : NULL;
    return owned != NULL;
}

int as_snapshot(PyObject *object, void *snapshot)
{
    const enlsvg_owned_snapshot *owned = open_capsule(object, snapshot_name);
    *(const enlsvg_snapshot **)snapshot = owned != NULL ? owned->snapshot : NULL;
    return owned != NULL;
}

static void free_object(void *object, const char *name)
{
    if (name == map_name)
        enlsvg_free_map(object);
    else if (name == set_name)
        enlsvg_free_obstacles(object);
    else if (name == field_name)
        enlsvg_free_field(object);
    else if (name == crowd_name)
        enlsvg_free_crowd(object);
    else if (name == snapshot_name)
        enlsvg_free_snapshot(object);
    else
        enlsvg_free_query(object);
}

static void free_capsule(PyObject *capsule)
{
    const char *name = PyCapsule_GetName(capsule);
    free_object(PyCapsule_GetPointer(capsule, name), name);
    Py_DecRef(PyCapsule_GetContext(capsule));
}

/* None if there is no object. `arguments` are those of the call that made it. */
static PyObject *new_capsule(void *object, const char *name, PyObject *arguments)
{
    if (object == NULL)
        return Py_NewRef(Py_None);
    PyObject *capsule = PyCapsule_New(object, name, free_capsule);
    if (capsule == NULL)
        free_object(object, name);
    else
        PyCapsule_SetContext(capsule, Py_NewRef(arguments));
    return capsule;
}

/* The file is a bytes object, which cannot change. */
FUNCTION(new_map)
{
    PyObject *file;
    const char *agent;
    if (!PyArg_ParseTuple(arguments, "Sz:Map", &file, &agent))
        return NULL;
    const char *bytes = PyBytes_AsString(file);
    const size_t size = (size_t)PyBytes_Size(file);
    enlsvg_owned_map *map;
    enlsvg_open_fault fault;
    PyThreadState *thread = PyEval_SaveThread();
    const enlsvg_status status = enlsvg_new_agent_map(bytes, size, agent, 0, &map, &fault);
    PyEval_RestoreThread(thread);
    return Py_BuildValue("iyN", status, fault.cause, new_capsule(map, map_name, arguments));
}

FUNCTION(new_set)
{
    const enlsvg_map *map;
    enlsvg_obstacles_room room = {.struct_bytes = sizeof room};
    if (!PyArg_ParseTuple(arguments, "O&(O&O&O&O&O&)", as_map, &map, as_uint32,
                          &room.most_obstacles, as_uint32, &room.most_points, as_uint32,
                          &room.most_crossings, as_uint32, &room.mask_bits, as_uint32,
                          &room.most_dug_corners))
        return NULL;
    enlsvg_owned_obstacles *set;
    PyThreadState *thread = PyEval_SaveThread();
    const enlsvg_status status = enlsvg_new_obstacles_for(map, &room, &set);
    PyEval_RestoreThread(thread);
    return Py_BuildValue("iN", status, new_capsule(set, set_name, arguments));
}

FUNCTION(new_query)
{
    const enlsvg_map *map;
    if (!PyArg_ParseTuple(arguments, "O&", as_map, &map))
        return NULL;
    enlsvg_owned_query *query;
    PyThreadState *thread = PyEval_SaveThread();
    const enlsvg_status status = enlsvg_new_query(map, &query);
    PyEval_RestoreThread(thread);
    return Py_BuildValue("iN", status, new_capsule(query, query_name, arguments));
}

/* Takes a map, a count of goals, and perhaps a set. */
FUNCTION(new_field)
{
    const enlsvg_map *map;
    uint32_t most_goals;
    enlsvg_obstacles *set = NULL;
    if (!PyArg_ParseTuple(arguments, "O&O&|O&", as_map, &map, as_uint32, &most_goals, as_obstacles,
                          &set))
        return NULL;
    enlsvg_owned_field *field;
    const enlsvg_status status = enlsvg_new_field(map, set, most_goals, &field);
    return Py_BuildValue("iN", status, new_capsule(field, field_name, arguments));
}

FUNCTION(new_crowd)
{
    PyObject *capsules, *answer = NULL;
    Py_buffer queries = {0};
    uint32_t most_units;
    double step_seconds;
    if (PyArg_ParseTuple(arguments, "OO&d", &capsules, as_uint32, &most_units, &step_seconds) &&
        as_handles(capsules, &queries, as_query)) {
        enlsvg_owned_crowd *crowd;
        const enlsvg_status status = enlsvg_new_crowd(queries.buf, (uint32_t)PyTuple_Size(capsules),
                                                      most_units, step_seconds, &crowd);
        answer = Py_BuildValue("iN", status, new_capsule(crowd, crowd_name, arguments));
    }
    PyBuffer_Release(&queries);
    return answer;
}

/* It keeps the map, and not the set. */
FUNCTION(new_snapshot)
{
    const enlsvg_map *map;
    enlsvg_obstacles *set;
    if (!PyArg_ParseTuple(arguments, "O&O&", as_map, &map, as_obstacles, &set))
        return NULL;
    enlsvg_owned_snapshot *snapshot;
    const enlsvg_status status = enlsvg_new_snapshot(set, &snapshot);
    return Py_BuildValue("iN", status,
                         new_capsule(snapshot, snapshot_name, PyTuple_GetItem(arguments, 0)));
}

/* Takes a query, and perhaps a set. */
FUNCTION(use_obstacles)
{
    enlsvg_owned_query *query;
    enlsvg_obstacles *set = NULL;
    if (!PyArg_ParseTuple(arguments, "O&|O&", as_owned_query, &query, as_obstacles, &set))
        return NULL;
    PyObject *capsule = PyTuple_GetItem(arguments, 0), *before = PyCapsule_GetContext(capsule);
    PyObject *kept = PyTuple_Pack(2, PyTuple_GetItem(before, 0),
                                  set != NULL ? PyTuple_GetItem(arguments, 1) : Py_None);
    if (kept == NULL)
        return NULL;
    const enlsvg_status status = enlsvg_owned_use_obstacles(query, set);
    if (status == ENLSVG_OK)
        PyCapsule_SetContext(capsule, kept);
    Py_DecRef(status == ENLSVG_OK ? before : kept);
    return PyLong_FromLong(status);
}

PyMethodDef object_functions[] = {
    ENTRY(new_map),   ENTRY(new_set),      ENTRY(new_query),     ENTRY(new_field),
    ENTRY(new_crowd), ENTRY(new_snapshot), ENTRY(use_obstacles), {0}};
