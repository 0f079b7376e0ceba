"""for_python.py SOURCES C_FILE STUB wraps each C function that the package's sources call.

A wrapper takes the inputs, with an array in place of a pointer and its count. It gives the result,
or a tuple of that and the outputs. A struct is a tuple, or as an output a dict if it can grow.
"""

import sys
from dataclasses import dataclass, field, replace
from pathlib import Path

from headers import NOTICE, Function, Role, Value, read_headers

HEADERS = read_headers()

# The other calls take less time than winning the GIL back.
WITHOUT_GIL = {
    "enlsvg_find_lengths",
    "enlsvg_find_nearest_goal",
    "enlsvg_owned_find_range",
    "enlsvg_owned_find_refuge",
    "enlsvg_grow_field",
    "enlsvg_crowd_step",
}

# False stands for NULL there, since None is an object that has been closed.
OPTIONAL = {"sight"}

# Py_BuildValue()'s format, and the C type that it reads.
NUMBERS = {
    "double": ("d", "double"),
    "size_t": ("n", "Py_ssize_t"),
    "int32_t": ("i", "int"),
    "uint32_t": ("I", "unsigned"),
    "uint64_t": ("K", "unsigned long long"),
    "enlsvg_status": ("i", "int"),
}
INPUT_TYPES = {"double": "float", "enlsvg_point": "PointLike"}

STUB_OPENING = f"""# {NOTICE}
from array import array
from typing import Any

from numpy.typing import NDArray

from ._arrays import PointLike
"""


@dataclass
class Built:
    """Arguments of Py_BuildValue(), and the type of what it makes."""

    format: str
    arguments: list[str]
    type: str


def tuple_of(items: list[Built]) -> Built:
    return Built(
        f"({''.join(item.format for item in items)})",
        [argument for item in items for argument in item.arguments],
        f"tuple[{', '.join(item.type for item in items)}]",
    )


def build(value: Value, place: str) -> Built:
    if value.type == "char":
        return Built("y", [place], "bytes")
    if value.type in NUMBERS:
        letter, c_type = NUMBERS[value.type]
        return Built(letter, [f"({c_type}){place}"], "float" if letter == "d" else "int")
    items = {}
    fields = (item for item in HEADERS.structs[value.type] if not item.is_padding)
    for item in fields:
        at = f"{place}.{item.name}"
        if item.pointers and item.type != "char":  # Its count follows it.
            size = "1" if item.type == "void" else f"sizeof *{at}"
            copy = f"new_bytearray({at}, {place}.{next(fields).name} * {size})"
            items[item.name] = Built("N", [copy], "bytearray")
        else:
            items[item.name] = build(item, at)
    if not HEADERS.is_sized(value.type):
        return tuple_of(list(items.values()))
    keyed = tuple_of(
        [Built(f"s{item.format}", [f'"{key}"', *item.arguments], "") for key, item in items.items()]
    )
    return Built(f"{{{keyed.format[1:-1]}}}", keyed.arguments, "dict[str, Any]")


def converter_of(value: Value) -> str:
    return f"as_{value.type.removeprefix('enlsvg_').removesuffix('_t')}"


def is_buffer(value: Value) -> bool:
    """Whether it points to bytes or to several items."""
    is_plural = value.name.endswith("s") and not HEADERS.is_sized(value.type)
    return (
        value.pointers > 0
        and value.role is not Role.HANDLE
        and (
            value.role in (Role.ITEMS, Role.ARRAY)
            or value.type == "void"
            or (is_plural and value.is_const)
        )
    )


@dataclass
class Wrapper:
    function: Function
    inputs: list[str] = field(default_factory=list)  # As the stub declares them.
    variables: list[str] = field(default_factory=list)
    conversions: list[str] = field(default_factory=list)
    arguments: list[str] = field(default_factory=list)
    outputs: list[Built] = field(default_factory=list)
    buffers: list[str] = field(default_factory=list)
    count: str = ""  # Of the last array that was given.

    def __post_init__(self) -> None:
        self.outputs.append(build(self.function.result, "result"))
        for value in self.function.parameters:
            is_count = value.type == "size_t" and value.pointers == 0
            self._add(replace(value, role=Role.COUNT) if is_count else value)

    def _take(self, name: str, kind: str, converter: str, *more: str) -> None:
        given = [f"given[{len(self.inputs)}]", f"&{name}", *more]
        self.conversions.append(f"{converter}({', '.join(given)})")
        self.inputs.append(f"{name}_: {kind}")

    def _add_buffer(self, value: Value) -> None:
        """Arrays with no count between them, and results after a count, are equally long."""
        name = value.name
        has_own_count = value.is_const and self.arguments[-1:] == [self.count]
        size = "1" if value.type == "void" else f"sizeof({value.type}{' *' * (value.pointers - 1)})"
        if self.count and not has_own_count:
            self._take(name, "NDArray[Any]", "as_room", f"{self.count} * {size}")
        else:
            if value.pointers == 2:
                self._take(name, "tuple[object, ...]", "as_handles", converter_of(value))
            elif value.is_const:
                self._take(name, "NDArray[Any] | array[int] | bytes", "as_items")
            else:
                self._take(name, "NDArray[Any]", "as_writable")
            self.count = f"(size_t){name}.len / {size}"
        self.variables.append(f"Py_buffer {name} = {{0}};")
        self.buffers.append(name)
        self.arguments.append(f"{name}.buf")

    def _add_struct(self, value: Value) -> None:
        fields = [item for item in HEADERS.structs[value.type] if not item.is_padding]
        places = "".join(f", {converter_of(item)}, &{value.name}.{item.name}" for item in fields)
        self.conversions.append(
            f'PyArg_ParseTuple(given[{len(self.inputs)}], "{"O&" * len(fields)}"{places})'
        )
        self.inputs.append(f"{value.name}_: tuple[object, ...]")
        self._pass_address(value)

    def _pass_address(self, value: Value) -> None:
        start = f".struct_bytes = sizeof {value.name}" if HEADERS.is_sized(value.type) else "0"
        self.variables.append(f"{value.type} {value.name} = {{{start}}};")
        self.arguments.append(f"&{value.name}")

    def _add(self, value: Value) -> None:
        name, converter = value.name, converter_of(value)
        if is_buffer(value):
            self._add_buffer(value)
        elif value.role is Role.COUNT:
            self.arguments.append(self.count)
        elif value.role is Role.PLAIN and value.pointers:
            self._add_struct(value)
        elif value.role in (Role.STATE, Role.OUTPUT):
            self._pass_address(value)
            self.outputs.append(build(value, name))
            if value.role is Role.STATE:
                self._take(name, "int", converter)
        else:
            self.variables.append(f"{value.type} {'*' * value.pointers}{name} = {{0}};")
            self.arguments.append(name)
            kind = "object" if value.role is Role.HANDLE else INPUT_TYPES.get(value.type, "int")
            self._take(name, kind, converter)
            if name in OPTIONAL:
                is_null = f"given[{len(self.inputs) - 1}] == Py_False"
                self.conversions[-1] = f"({is_null} || {self.conversions[-1]})"
            if name == "count":
                self.count = name

    def _answer(self) -> Built:
        return tuple_of(self.outputs) if len(self.outputs) > 1 else self.outputs[0]

    def stub(self) -> str:
        inputs = ", ".join([*self.inputs, "/"]) if self.inputs else ""
        return f"def {self.function.name}({inputs}) -> {self._answer().type}: ..."

    def code(self) -> str:
        name, result, answer = self.function.name, self.function.result, self._answer()
        call = f"const {result.type} {'*' * result.pointers}result = "
        call += f"{name}({', '.join(self.arguments)});"
        if name in WITHOUT_GIL:
            call = f"PyThreadState *thread = PyEval_SaveThread(); {call}"
            call += " PyEval_RestoreThread(thread);"
        return f"""
static PyObject *call_{name}(PyObject *Py_UNUSED(module), PyObject *const *given, Py_ssize_t count_)
{{
    {" ".join(self.variables)}
    PyObject *answer = NULL;
    (void)given;
    if ({" && ".join([f"has_count(count_, {len(self.inputs)})", *self.conversions])}) {{
        {call}
        answer = Py_BuildValue("{answer.format}", {", ".join(answer.arguments)});
    }}
    {"".join(f"PyBuffer_Release(&{buffer}); " for buffer in self.buffers)}return answer;
}}"""


def main(sources: Path, c_file: Path, stub: Path) -> None:
    wrappers = [Wrapper(function) for function in HEADERS.called(sources, "*.py")]
    entries = "".join(f"    CALL({wrapper.function.name}),\n" for wrapper in wrappers)
    table = f"\nPyMethodDef c_functions[] = {{\n{entries}    {{0}}}};\n"
    opening = f'/* {NOTICE} */\n#include "native.h"'
    c_file.write_text("\n".join([opening, *map(Wrapper.code, wrappers), table]))
    stub.write_text("\n".join([STUB_OPENING, *map(Wrapper.stub, wrappers), ""]))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
