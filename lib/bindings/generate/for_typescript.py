"""for_typescript.py FOLDER writes FOLDER/c.ts for the npm package's sources in FOLDER.

Beside it go `exports`, for the linker, and `layouts.c`, in which the compiler checks the offsets.
"""

import sys
from pathlib import Path

from headers import NOTICE, Function, Value, camel_case, pascal_case, read_headers

HEADERS = read_headers()

# The views of Memory, by C type. In wasm32 each is aligned to its size.
VIEWS = {"int32_t": "i32", "enlsvg_status": "i32", "uint64_t": "u64", "double": "f64"}
MEMORY = """export interface Memory {
  i32: Int32Array;
  u32: Uint32Array;
  u64: BigUint64Array;
  f64: Float64Array;
  text(at: number): string;
}"""


def view(value: Value) -> str:
    is_word = value.pointers or value.type in ("uint32_t", "size_t")
    return "u32" if is_word else VIEWS[value.type]


def is_struct(value: Value) -> bool:
    return not value.pointers and value.type in HEADERS.structs


def extent(value: Value) -> tuple[int, int]:
    """Its size and its alignment."""
    if is_struct(value):
        return layout(value.type)[1:]
    if value.length:
        return value.length, 1
    size = int(view(value)[1:]) // 8
    return size, size


def layout(name: str) -> tuple[dict[Value, int], int, int]:
    """A struct's offsets, size and alignment."""
    offsets, end, widest = {}, 0, 1
    for value in HEADERS.structs[name]:
        size, alignment = extent(value)
        offsets[value] = end + -end % alignment
        end, widest = offsets[value] + size, max(widest, alignment)
    return offsets, end + -end % widest, widest


def type_of(value: Value) -> str:
    if is_struct(value):
        return pascal_case(value.type)
    return "string" if value.length else "bigint" if view(value) == "u64" else "number"


def cell(value: Value, offset: int) -> str:
    return f"memory.{view(value)}[(at + {offset}) >> {extent(value)[0].bit_length() - 1}]"


def reading(value: Value, offset: int) -> str:
    if is_struct(value):
        return f"{type_of(value)}.read(memory, at + {offset})"
    return f"memory.text(at + {offset})" if value.length else cell(value, offset)


def writing(value: Value, offset: int, struct_bytes: int) -> str:
    given = f"value.{camel_case(value.name)}"
    if is_struct(value):
        return f"{type_of(value)}.write(memory, at + {offset}, {given});"
    if value.is_padding:
        return f"{cell(value, offset)} = {struct_bytes if value.name == 'struct_bytes' else 0};"
    return f"{cell(value, offset)} = {given} ?? {'0n' if view(value) == 'u64' else '0'};"


def struct(c_name: str) -> str:
    name, (offsets, size, _) = pascal_case(c_name), layout(c_name)
    shown = {camel_case(value.name): value for value in offsets if not value.is_padding}
    types = (f"{key}: {type_of(value)}" for key, value in shown.items())
    reads = (f"{key}: {reading(value, offsets[value])}" for key, value in shown.items())
    writes = (writing(value, at, size) for value, at in offsets.items() if not value.length)
    return f"""export interface {name} {{ {"; ".join(types)} }}
export const {name} = {{
  bytes: {size},
  read: (memory: Memory, at: number): {name} => ({{ {", ".join(reads)} }}),
  write(memory: Memory, at: number, value: Partial<{name}> = {{}}): number {{
    {" ".join(writes)}
    return at;
  }},
}};"""


def signature(function: Function) -> str:
    """A struct is passed by its address, and returned at one that comes first."""
    values, result = function.parameters, function.result
    if is_struct(result):
        values = [result, *values]
    given = (f"{item.name}: {'number' if is_struct(item) else type_of(item)}" for item in values)
    is_void = is_struct(result) or (result.type == "void" and not result.pointers)
    return f"  {function.name}({', '.join(given)}): {'void' if is_void else type_of(result)};"


def assertions(name: str) -> list[str]:
    offsets, size, _ = layout(name)
    facts = [f"offsetof({name}, {value.name}) == {offset}" for value, offset in offsets.items()]
    return [f'_Static_assert({fact}, "");' for fact in [f"sizeof({name}) == {size}", *facts]]


def main(folder: Path) -> None:
    functions = HEADERS.called(folder, "*.ts")
    files = {
        "c.ts": [
            f"// {NOTICE}",
            *(f"export const {name} = {number};" for name, number in HEADERS.constants.items()),
            MEMORY,
            *map(struct, HEADERS.structs),
            "export interface Functions {",
            *map(signature, functions),
            "}",
        ],
        "exports": [f"--export={item.name}" for item in functions if "bake" not in item.header],
        "layouts.c": [
            *sorted({f'#include "{function.header}"' for function in HEADERS.functions}),
            *(line for name in HEADERS.structs for line in assertions(name)),
        ],
    }
    for name, lines in files.items():
        path, text = folder / name, "\n".join(lines) + "\n"
        if not path.exists() or path.read_text() != text:  # Or make would link again.
            path.write_text(text)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
