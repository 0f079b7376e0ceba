"""Reads the public headers, for the generators beside this file.

A parameter's role follows from how the headers declare it:

    HANDLE  a pointer to an opaque or an owned object
    ITEMS   `const T *`, followed by its `size_t` count
    ARRAY   `T *` with a plural name, for results
    STATE   `T *` that is read too: one that is named `seed`, or that a `_free` function takes
    OUTPUT  any other `T *`
"""

import re
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from pathlib import Path

from pycparser import CParser, c_ast, c_generator

INCLUDE = Path(__file__).resolve().parents[3] / "include"
NOTICE = "Written from the C headers by lib/bindings/generate."

_STANDARD_TYPES = "size_t uint8_t int32_t uint32_t int64_t uint64_t".split()
_NOT_DECLARATIONS = r"(?sm)/\*.*?\*/|^#ifdef __cplusplus.*?^#endif|^#[^\n]*|ENLSVG_API"


class Role(Enum):
    PLAIN = auto()
    HANDLE = auto()
    ITEMS = auto()
    COUNT = auto()
    ARRAY = auto()
    STATE = auto()
    OUTPUT = auto()


@dataclass(frozen=True)
class Value:
    """A field, a parameter or a result. A function's pointer counts as `void *`."""

    name: str
    type: str
    pointers: int = 0
    is_const: bool = False
    length: int = 0  # Of an array of characters.
    role: Role = Role.PLAIN

    @property
    def is_padding(self) -> bool:
        return self.name == "struct_bytes" or self.name.startswith("reserved")

    def pointee(self) -> "Value":
        return replace(self, pointers=self.pointers - 1)


@dataclass(frozen=True)
class Function:
    name: str
    header: str
    result: Value
    parameters: list[Value]


@dataclass
class Headers:
    constants: dict[str, str] = field(default_factory=dict)  # Without ENLSVG_.
    structs: dict[str, list[Value]] = field(default_factory=dict)
    functions: list[Function] = field(default_factory=list)
    _aliases: dict[str, str] = field(default_factory=dict)
    handles: set[str] = field(default_factory=set)

    def is_sized(self, name: str) -> bool:
        return name in self.structs and self.structs[name][0].name == "struct_bytes"

    def called(self, folder: Path, pattern: str) -> list[Function]:
        """The functions that a package's sources name after a dot."""
        sources = "".join(path.read_text("utf-8") for path in folder.glob(pattern))
        names = set(re.findall(r"\.(enlsvg_\w+)", sources))
        return [function for function in self.functions if function.name in names]

    def _value(self, name: str, node: c_ast.Node) -> Value:
        if isinstance(node, c_ast.FuncDecl):
            return Value(name, "void")
        if isinstance(node, c_ast.ArrayDecl):
            return replace(self._value(name, node.type), length=int(node.dim.value))
        if isinstance(node, c_ast.PtrDecl):
            target = self._value(name, node.type)
            return replace(target, pointers=target.pointers + 1)
        base = node.type.name if isinstance(node.type, c_ast.Struct) else node.type.names[0]
        return Value(name, self._aliases.get(base, base), is_const="const" in node.quals)

    def _role(self, function: str, value: Value, following: Value | None) -> Role:
        if value.pointers == 1 and value.type in self.handles:
            return Role.HANDLE
        if value.pointers == 0 or value.type in ("void", "char"):
            return Role.PLAIN
        if value.is_const:
            return Role.ITEMS if following and following.type == "size_t" else Role.PLAIN
        if value.name == "seed" or function.endswith("_free"):
            return Role.STATE
        if self.is_sized(value.type):
            return Role.OUTPUT
        return Role.ARRAY if re.search(r"(?<!s)(?<!_byte)s$", value.name) else Role.OUTPUT

    def _add_function(self, name: str, node: c_ast.FuncDecl, header: str) -> None:
        given = [self._value(item.name, item.type) for item in node.args.params if item.name]
        parameters: list[Value] = []
        for value, following in zip(given, [*given[1:], None]):
            is_count = parameters and parameters[-1].role is Role.ITEMS
            role = Role.COUNT if is_count else self._role(name, value, following)
            parameters.append(replace(value, role=role))
        self.functions.append(Function(name, header, self._value("result", node.type), parameters))

    def _add_type(self, name: str, node: c_ast.Node) -> None:
        if isinstance(node, c_ast.IdentifierType):
            if name != "enlsvg_status":
                self._aliases[name] = node.names[0]
            return
        is_opaque = node.decls is None or node.decls[0].name == "opaque"
        if is_opaque or name.startswith("enlsvg_owned_"):
            self.handles.add(name)
        if not is_opaque:
            self.structs[name] = [self._value(item.name, item.type) for item in node.decls]

    def _add(self, node: c_ast.Node) -> None:
        if isinstance(node, c_ast.Typedef):
            self._add_type(node.name, node.type.type)
        elif isinstance(node.type, c_ast.FuncDecl):
            self._add_function(node.name, node.type, node.coord.file)
        elif isinstance(node.type, c_ast.Enum):
            for item in node.type.values.enumerators:
                number = c_generator.CGenerator().visit(item.value)
                self.constants[item.name.removeprefix("ENLSVG_")] = number


def _declarations(name: str, seen: set[str]) -> str:
    """A header's, after those of the headers that it includes."""
    if name in seen:
        return ""
    seen.add(name)
    text = (INCLUDE / name).read_text("utf-8")
    before = "".join(_declarations(other, seen) for other in re.findall('#include "(.*)"', text))
    return f'{before}\n#line 1 "{name}"\n{re.sub(_NOT_DECLARATIONS, "", text)}'


def read_headers() -> Headers:
    seen: set[str] = set()
    text = "".join(f"typedef int {name};" for name in _STANDARD_TYPES)
    text += "".join(_declarations(path.name, seen) for path in sorted(INCLUDE.glob("*.h")))
    headers = Headers()
    for node in CParser().parse(text).ext[len(_STANDARD_TYPES) :]:
        headers._add(node)
    return headers


def pascal_case(name: str) -> str:
    return name.removeprefix("enlsvg_").title().replace("_", "")


def camel_case(name: str) -> str:
    return name[0] + pascal_case(name)[1:]
