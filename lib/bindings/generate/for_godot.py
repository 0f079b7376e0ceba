"""for_godot.py SCRIPTS C_FILE GD_FILE wraps each C function that the add-on's scripts call.

A method takes the inputs, with any array in place of a pointer and its count, and a Dictionary in
place of a struct. It gives the C function's result. Each output then stays in a property of its
name. A struct's is one for each field, as `path_length`, and an array of structs has a packed array
for each field, as `path_links_point`.
"""

import re
import sys
from dataclasses import dataclass, field
from pathlib import Path

from headers import INCLUDE, NOTICE, Function, Role, Value, read_headers

HEADERS = read_headers()
WHOLE = ("enlsvg_point", "enlsvg_frame")  # Structs that Godot has types for.
ALIASES = {"enlsvg_status": "int32_t", "void": "uint8_t"}
SIGNATURE = "(void *instance, const variant *const *given, variant *answer)"
OPENING = "outputs *self = instance; (void)self, (void)given, (void)answer;"

takers: dict[str, str] = {}
members: dict[str, str] = {}
getters: dict[str, str] = {}


def c_type(value: Value) -> str:
    return ALIASES.get(value.type, value.type)


def is_struct(value: Value) -> bool:
    return value.type in HEADERS.structs and value.type not in WHOLE


def is_handle(value: Value) -> bool:
    return value.type in HEADERS.handles


def is_room(value: Value) -> bool:
    """True for an array that the call fills."""
    is_bytes = value.type == "void" and not value.is_const
    return is_bytes or (value.role is Role.ARRAY and not is_handle(value))


def is_array(value: Value) -> bool:
    return value.pointers > (value.type == "char" or value.role is Role.HANDLE)


def count_of(array: Value, fields: list[Value]) -> str | None:
    stem = array.name.removesuffix("s").removesuffix("_size")
    names = (f"{stem}_count", f"size_{array.name}")
    return next((item.name for item in fields if item.name in names), None)


def taker(value: Value) -> str:
    """The name of the function that fills one value of this type."""
    if is_handle(value):
        return "take_handle" if value.type.startswith("enlsvg_owned_") else "take_first_field"
    if value.type == "char":
        return "take_text"
    if is_struct(value) and value.type not in takers:
        takers[value.type] = struct_taker(value.type)
    return f"take_{c_type(value)}"


def take_array(value: Value, source: str, count: str) -> str:
    size = "void *" if value.pointers > 1 else c_type(value)
    return f"take_items(blocks, {source}, {taker(value)}, sizeof({size}), {count})"


def struct_taker(name: str) -> str:
    fields = HEADERS.structs[name]
    counts = [count_of(item, fields) for item in fields if item.pointers]
    lines = ["value->struct_bytes = sizeof *value;"] if HEADERS.is_sized(name) else []
    for item in fields:
        if item.is_padding or item.type == "void" or item.name in counts:
            continue
        lines.append(f'entry = entry_of(given, "{item.name}");')
        if is_array(item):
            lines.append(f"value->{item.name} = {take_array(item, '&entry', '&count')};")
            if count := count_of(item, fields):
                lines.append(f"value->{count} = (uint32_t)count;")
        else:
            lines.append(f"{taker(item)}(blocks, &entry, &value->{item.name});")
        lines.append("godot.variant_destroy(&entry);")
    opening = [f"{name} *value = place;", "variant entry;", "size_t count;", "(void)count;"]
    signature = "(pool *blocks, const variant *given, void *place)"
    return function(f"take_{name}{signature}", [*opening, *lines])


def function(declarator: str, lines: list[str]) -> str:
    return f"static void {declarator}\n{{\n" + "".join(f"    {line}\n" for line in lines) + "}\n"


def give(value: Value, place: str) -> str:
    if value.type == "char":
        return f"give_value(answer, C_text, {place});"
    return f"give_value(answer, C_{'handle' if is_handle(value) else c_type(value)}, &{place});"


def add(table: dict[str, str], name: str, text: str) -> None:
    if table.setdefault(name, text) != text:
        sys.exit(f"for_godot.py: two outputs of different types are named {name}")


def add_columns(name: str, value: Value, items: str, count: str) -> None:
    columns = [(name, value, "0")]
    if is_struct(value):
        fields = HEADERS.structs[value.type]
        columns = [(f"{name}_{f.name}", f, f"offsetof({value.type}, {f.name})") for f in fields]
    for column, item, offset in columns:
        arguments = f"C_{c_type(item)}, {items}, {count}, sizeof({c_type(value)}), {offset}"
        add(getters, column, f"give_column(answer, {arguments});")


def add_output(value: Value) -> str:
    """Gives it a place in the instance, and returns that."""
    is_plain = is_handle(value) or not is_struct(value)
    name = value.name if is_plain else value.type.removeprefix("enlsvg_")
    if is_handle(value):
        name = value.type.removeprefix("enlsvg_owned_")
    place = f"self->{name}"
    add(members, name, f"{value.type} {'*' * value.pointers}{name};")
    if is_plain:
        add(getters, name, give(value, place))
        return place
    fields = HEADERS.structs[value.type]
    for item in fields:
        at = f"{place}.{item.name}"
        if is_array(item):
            add_columns(f"{name}_{item.name}", item, at, f"{place}.{count_of(item, fields)}")
        else:
            add(getters, f"{name}_{item.name}", give(item, at))
    return place


@dataclass
class Method:
    called: Function
    given: int = 0
    lines: list[str] = field(default_factory=list)
    arrays: list[Value] = field(default_factory=list)  # For results.
    length: str = ""  # Of the arrays that were given, until a parameter takes it.

    def _next(self) -> str:
        self.given += 1
        return f"given[{self.given - 1}]"

    def _argument(self, value: Value) -> str:
        name = value.name
        if self.length and value.pointers == 0:
            self.lines.append(f"const {value.type} {name} = ({value.type}){self.length};")
            self.length = ""
        elif is_room(value):
            self.arrays.append(value)
            return f"self->{name}_items"
        elif value.role in (Role.OUTPUT, Role.STATE):
            place = add_output(value.pointee())
            if name == "seed":
                self.lines.append(f"{taker(value)}(blocks, {self._next()}, &{place});")
            elif value.role is Role.OUTPUT and HEADERS.is_sized(value.type):
                self.lines.append(f"{place}.struct_bytes = sizeof {place};")
            return f"&{place}"
        elif value.role is Role.PLAIN and is_struct(value):
            self.lines.append(f"{value.type} {name} = {{0}};")
            self.lines.append(f"{taker(value)}(blocks, {self._next()}, &{name});")
            return f"&{name}"
        elif is_array(value):
            self.lines.append(f"size_t {name}_length;")
            items = take_array(value, self._next(), f"&{name}_length")
            self.lines.append(f"const void *{name} = {items};")
            self.length = self.length or f"{name}_length"
        else:
            self.lines.append(f"{c_type(value)} {'*' * value.pointers}{name};")
            self.lines.append(f"{taker(value)}(blocks, {self._next()}, &{name});")
        return name

    def _make_arrays(self) -> None:
        sizes = [item.name for item in self.called.parameters if item.pointers == 0]
        size = next(name for name in reversed(sizes) if name.endswith(("capacity", "count")))
        self.lines.append("pool_free(&self->base.arrays);")
        self.lines.append(f"self->array_length = {size};")
        for value in self.arrays:
            items, item = f"{value.name}_items", c_type(value)
            add(members, items, f"{item} *{items};")
            add_columns(value.name, value, f"self->{items}", "self->array_length")
            room = f"pool_add(&self->base.arrays, {size}, sizeof({item}))"
            self.lines.append(f"self->{items} = {room};")
        self.lines.append("blocks->failed |= self->base.arrays.failed;")

    def code(self) -> str:
        name, result = self.called.name, self.called.result
        call = f"{name}({', '.join(self._argument(item) for item in self.called.parameters)})"
        if self.arrays:
            self._make_arrays()
        if result.type == "enlsvg_status":
            call = f"blocks->failed ? ENLSVG_OUT_OF_MEMORY : {call}"
        ending = [f"{call};"]
        if result.type != "void":
            declared = f"const {result.type} {'*' * result.pointers}result"
            ending = [f"{declared} = {call};", give(result, "result")]
        lines = [OPENING, "pool blocks[1] = {{0}};", *self.lines, *ending, "pool_free(blocks);"]
        return function(f"call_{name}{SIGNATURE}", lines)


def c_source(scripts: Path) -> str:
    methods = [Method(called) for called in HEADERS.called(scripts, "*.gd")]
    calls = [method.code() for method in methods]
    used = set(re.findall(r"\.(\w+)", "".join(p.read_text("utf-8") for p in scripts.glob("*.gd"))))
    names = [name for name in getters if name in used]
    rows = [f'{{"{m.called.name}", NULL, {m.given}, call_{m.called.name}}},' for m in methods]
    rows += [f'{{"get_{name}", "{name}", 0, get_{name}}},' for name in names]
    return "\n".join(
        [
            f'/* {NOTICE} */\n#include "lib/bindings/godot/native/native.h"',
            *(f'#include "{path.name}"' for path in sorted(INCLUDE.glob("*.h"))),
            "typedef struct outputs {\nnative base;\nsize_t array_length;",
            *members.values(),
            "} outputs;\nconst size_t instance_bytes = sizeof(outputs);",
            f'_Static_assert({max(m.given for m in methods)} <= MOST_ARGUMENTS, "too many");',
            *takers.values(),
            *calls,
            *(function(f"get_{name}{SIGNATURE}", [OPENING, getters[name]]) for name in names),
            "const method methods[] = {",
            *rows,
            "{0}};\n",
        ]
    )


def constants(template: str) -> str:
    """Fills each `enum Name {}  # HEADER FIRST` with the C enum that starts with FIRST."""

    def fill(match: re.Match[str]) -> str:
        text = (INCLUDE / match[2]).read_text("utf-8")
        body = text[text.index(f"ENLSVG_{match[3]}{match[4]} =") :].partition("};")[0]
        items = re.findall(rf"ENLSVG_{match[3]}(\w+) = (\d+),? *(?:/\* (.*?) \*/)?", body)
        lines = (f"\t## {note}\n" * bool(note) + f"\t{name} = {n},\n" for name, n, note in items)
        return f"{match[1]}{{\n{''.join(lines)}}}"

    return re.sub(r"(enum \w+ )\{\}  # (\S+) (\w+_|)([A-Z]+)", fill, template)


def main(scripts: Path, c_file: Path, gd_file: Path) -> None:
    c_file.write_text(c_source(scripts))
    gd_file.write_text(constants((scripts / gd_file.name).read_text("utf-8")))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
