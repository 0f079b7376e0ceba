/* enlsvg._native: the C calls, one for one. Most are written by generate/for_python.py. Each gives
 * its status as a number, for the Python side to name or raise. That side also holds the locks, and
 * makes arrays of the right type and shape. */
#ifndef ENLSVG_PYTHON_NATIVE_H
#define ENLSVG_PYTHON_NATIVE_H

#define PY_SSIZE_T_CLEAN
#define Py_LIMITED_API 0x030B0000
#include <Python.h>

#include "enlsvg_bake.h"
#include "enlsvg_costs.h"
#include "enlsvg_owned.h"

#include <stdbool.h>

/* Converters, which PyArg_ParseTuple()'s "O&" takes too. 0 leaves an exception set. */
int as_map(PyObject *object, void *map);
int as_obstacles(PyObject *object, void *set);
int as_query(PyObject *object, void *query);
int as_owned_query(PyObject *object, void *query);
int as_field(PyObject *object, void *field);
int as_crowd(PyObject *object, void *crowd);
int as_snapshot(PyObject *object, void *snapshot);
int as_point(PyObject *object, void *point);
int as_double(PyObject *object, void *number);
int as_int32(PyObject *object, void *number);
int as_uint32(PyObject *object, void *number);
int as_uint64(PyObject *object, void *number);
int as_items(PyObject *object, Py_buffer *buffer);
int as_writable(PyObject *object, Py_buffer *buffer);
int as_handles(PyObject *tuple, Py_buffer *pointers, int (*as_handle)(PyObject *, void *));
int as_room(PyObject *object, Py_buffer *buffer, size_t size_bytes);
int has_count(Py_ssize_t count, Py_ssize_t expected);

#define as_status as_int32

static inline PyObject *new_bytearray(const void *bytes, size_t size_bytes)
{
    return PyByteArray_FromStringAndSize(bytes, (Py_ssize_t)size_bytes);
}

/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define FUNCTION(name) static PyObject *name(PyObject *Py_UNUSED(module), PyObject *arguments)
/* clang-format off */
#define ENTRY(name) {#name, name, METH_VARARGS, NULL}
#define CALL(name) {#name, (PyCFunction)(void (*)(void))call_##name, METH_FASTCALL, NULL}
/* clang-format on */

extern PyMethodDef c_functions[], object_functions[], bake_functions[], batch_functions[];

#endif
