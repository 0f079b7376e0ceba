/* The module itself, and its arguments' conversions. */
#include "native.h"

int has_count(Py_ssize_t count, Py_ssize_t expected)
{
    if (count != expected)
        PyErr_Format(PyExc_TypeError, "expected %zd arguments, not %zd", expected, count);
    return count == expected;
}

int as_items(PyObject *object, Py_buffer *buffer)
{
    return PyObject_GetBuffer(object, buffer, PyBUF_SIMPLE) == 0;
}

int as_writable(PyObject *object, Py_buffer *buffer)
{
    return PyObject_GetBuffer(object, buffer, PyBUF_WRITABLE) == 0;
}

int as_handles(PyObject *tuple, Py_buffer *pointers, int (*as_handle)(PyObject *, void *))
{
    const Py_ssize_t count = PyTuple_Size(tuple);
    PyObject *array = count < 0 ? NULL : new_bytearray(NULL, (size_t)count * sizeof(void *));
    int is_read = array != NULL && as_writable(array, pointers);
    Py_DecRef(array);
    for (Py_ssize_t index = 0; is_read && index < count; index++)
        is_read = as_handle(PyTuple_GetItem(tuple, index), (void **)pointers->buf + index);
    return is_read;
}

int as_room(PyObject *object, Py_buffer *buffer, size_t size_bytes)
{
    if (!as_writable(object, buffer))
        return 0;
    if ((size_t)buffer->len != size_bytes)
        PyErr_SetString(PyExc_ValueError, "an array for results has the wrong size");
    return (size_t)buffer->len == size_bytes;
}

int as_double(PyObject *object, void *number)
{
    *(double *)number = PyFloat_AsDouble(object);
    return PyErr_Occurred() == NULL;
}

int as_int32(PyObject *object, void *number)
{
    return PyArg_Parse(object, "i", number);
}

/* NumPy would turn its text and its complex numbers into floats too. */
static bool read_coordinate(PyObject *sequence, Py_ssize_t index, double *coordinate)
{
    PyObject *item = PySequence_GetItem(sequence, index);
    if (item == NULL)
        return false;
    const bool real = !PyComplex_Check(item) && !PyUnicode_Check(item) && !PyBytes_Check(item);
    if (real)
        *coordinate = PyFloat_AsDouble(item);
    Py_DECREF(item);
    return real && PyErr_Occurred() == NULL;
}

int as_point(PyObject *object, void *point)
{
    enlsvg_point *result = point;
    if (!PyBytes_Check(object) && PySequence_Check(object) && PySequence_Size(object) == 2 &&
        read_coordinate(object, 0, &result->x) && read_coordinate(object, 1, &result->y))
        return 1;
    if (PyErr_Occurred() == NULL || PyErr_ExceptionMatches(PyExc_TypeError)) {
        PyErr_Clear();
        PyErr_Format(PyExc_TypeError, "a point is two real numbers (x, y), not %.80R", object);
    }
    return 0;
}

/* PyArg_ParseTuple()'s own unsigned formats wrap round in silence. */
static int as_unsigned(PyObject *object, unsigned long long most, uint64_t *number)
{
    PyObject *whole = PyNumber_Index(object);
    if (whole == NULL)
        return 0;
    *number = PyLong_AsUnsignedLongLong(whole);
    Py_DECREF(whole);
    if (PyErr_Occurred() == NULL && *number <= most)
        return 1;
    PyErr_Clear();
    PyErr_Format(PyExc_ValueError, "%.80R is not a whole number from 0 to %llu", object, most);
    return 0;
}

int as_uint32(PyObject *object, void *number)
{
    uint64_t wide;
    if (!as_unsigned(object, UINT32_MAX, &wide))
        return 0;
    *(uint32_t *)number = (uint32_t)wide;
    return 1;
}

int as_uint64(PyObject *object, void *number)
{
    return as_unsigned(object, UINT64_MAX, number);
}

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "enlsvg._native",
                                 .m_methods = c_functions};

PyMODINIT_FUNC PyInit__native(void);
PyMODINIT_FUNC PyInit__native(void)
{
    PyObject *module = PyModule_Create(&definition);
    if (module != NULL && (PyModule_AddFunctions(module, object_functions) ||
                           PyModule_AddFunctions(module, bake_functions) ||
                           PyModule_AddFunctions(module, batch_functions)))
        Py_CLEAR(module);
    return module;
}
