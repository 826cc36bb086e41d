"""Writes LLVM code in which every number is a vector, with a lane for each run.

    code = Code(4, numbers=POINTER, count=COUNT)
    first = Variable(code.constant(0, COUNT))
    with code.loop(lambda: first.value < code.arguments["count"]):
        run = code.runs(first.value, code.arguments["count"])
        x = code.gather(code.arguments["numbers"], run)
        code.scatter(code.select(x > 0, x * x, 0), code.arguments["numbers"], run)
        first.set(first.value + code.lanes)
    compile_code(code)(numbers, len(numbers))

A computation is written once however often it is asked for, and outside every loop that cannot change it. A `Value`
made inside a `loop` or a `when` ends with it; a `Variable` carries one out. Arithmetic is never reordered, and only
`fma` is fused, so a lane's result does not depend on the number of lanes.
"""

import hashlib
import struct
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import reduce

# One for each lane:
REAL, WHOLE, MASK = "<# x double>", "<# x i64>", "<# x i1>"
# One for all lanes:
NUMBER, COUNT, FLAG, POINTER = "double", "i64", "i1", "ptr"

_ELEMENT = {REAL: NUMBER, WHOLE: COUNT, MASK: FLAG}
_VECTOR = {element: vector for vector, element in _ELEMENT.items()}


def _operator(on_reals: str, on_integers: str, *, swap: bool = False) -> Callable[["Value", "Operand"], "Value"]:
    def write(value: "Value", other: "Operand") -> "Value":
        left, right = value, value.code.constant(other, value.kind)
        left, right = (right, left) if swap else (left, right)
        operation = on_reals if value.kind in (REAL, NUMBER) else on_integers
        kind = value.kind if "cmp" not in operation else MASK if value.kind in _ELEMENT else FLAG
        return value.code.pure(kind, f"{operation} {left}, {right.name}", left, right)

    return write


class Value:
    """The result of an instruction. Python's operators write further ones; `>>` shifts in zeros."""

    __slots__ = ("code", "depth", "kind", "name")

    def __init__(self, code: "Code", kind: str, name: str, depth: int = 0) -> None:
        self.code, self.kind, self.name, self.depth = code, kind, name, depth

    def __str__(self) -> str:
        return f"{self.kind} {self.name}"

    def __bool__(self) -> bool:
        raise TypeError("a value is known only when the kernel runs")

    __add__ = __radd__ = _operator("fadd", "add")
    __mul__ = __rmul__ = _operator("fmul", "mul")
    __sub__, __rsub__ = _operator("fsub", "sub"), _operator("fsub", "sub", swap=True)
    __truediv__, __rtruediv__ = _operator("fdiv", "sdiv"), _operator("fdiv", "sdiv", swap=True)
    __and__, __or__, __xor__ = _operator("", "and"), _operator("", "or"), _operator("", "xor")
    __lshift__, __rshift__ = _operator("", "shl"), _operator("", "lshr")
    __lt__, __le__ = _operator("fcmp olt", "icmp slt"), _operator("fcmp ole", "icmp sle")
    __gt__, __ge__ = _operator("fcmp ogt", "icmp sgt"), _operator("fcmp oge", "icmp sge")
    equals, differs = _operator("fcmp oeq", "icmp eq"), _operator("fcmp une", "icmp ne")

    def __neg__(self) -> "Value":
        return self.code.pure(self.kind, f"fneg {self}", self)

    def __invert__(self) -> "Value":
        return self ^ -1

    def __abs__(self) -> "Value":
        return self.code.intrinsic("fabs", self)

    def bits(self) -> "Value":
        """The same 64 bits as a whole number, or back as a real one."""
        kind = WHOLE if self.kind == REAL else REAL
        return self.code.pure(kind, f"bitcast {self} to {kind}", self)

    def to(self, kind: str) -> "Value":
        """The same number in another kind. A real number is cut towards 0, and must fit."""
        if self.kind in _VECTOR and kind in _ELEMENT:
            return self.code.splat(self).to(kind)
        if self.kind == kind:
            return self
        if kind == MASK:
            return self.differs(0)
        if self.kind == MASK:
            return self.code.select(self, self.code.constant(1, kind), 0)
        return self.code.pure(kind, f"{'sitofp' if kind in (REAL, NUMBER) else 'fptosi'} {self} to {kind}", self)


Operand = Value | float


class Variable:
    """A place whose value can change in a loop or a branch."""

    def __init__(self, first: Value) -> None:
        self._code, self.kind = first.code, first.kind
        self._place = self._code.reserve(first.kind)
        self.set(first)

    @property
    def value(self) -> Value:
        return self._code.effect(self.kind, f"load {self.kind}, {self._place}")

    def set(self, value: Operand, where: Value | None = None) -> None:
        """In all lanes, or only in those of the mask `where`."""
        value = self._code.constant(value, self.kind)
        value = value if where is None else self._code.select(where, value, self.value)
        self._code.write(f"store {value}, {self._place}")


@dataclass
class _Block:
    repeats: bool
    lines: list[str] = field(default_factory=list)
    known: dict[str, Value] = field(default_factory=dict)


class Code:
    """One function, whose `arguments` are each a POINTER to an array, a COUNT or a NUMBER. It returns a COUNT."""

    def __init__(self, lanes: int, **arguments: str) -> None:
        self.lanes = lanes
        self.arguments = {name: Value(self, kind, f"%{name}") for name, kind in arguments.items()}
        self.result = self.constant(0, COUNT)
        self.size = 0  # instructions so far
        self._blocks = [_Block(repeats=False)]
        self._places: list[str] = []
        self._declarations: dict[str, None] = {}

    def __str__(self) -> str:
        head = f"define i64 @kernel({', '.join(map(str, self.arguments.values()))}) nounwind {{"
        lines = [*self._declarations, head, *self._places, *self._blocks[0].lines, f"ret {self.result}", "}"]
        return "\n".join(lines).replace("#", str(self.lanes))

    def write(self, line: str) -> None:
        self._blocks[-1].lines.append(line)

    def _new_name(self) -> str:
        self.size += 1
        return f"v{self.size}"

    def effect(self, kind: str, instruction: str, depth: int | None = None) -> Value:
        """An instruction that stays where it is written, such as a load of what may change."""
        depth = len(self._blocks) - 1 if depth is None else depth
        value = Value(self, kind, f"%{self._new_name()}", depth)
        self._blocks[depth].lines.append(f"{value.name} = {instruction}")
        return value

    def pure(self, kind: str, instruction: str, *operands: Value) -> Value:
        """An instruction whose result depends on `operands` alone."""
        depth = max([operand.depth for operand in operands])
        for block in self._blocks[depth:]:
            if instruction in block.known:
                return block.known[instruction]
        while depth + 1 < len(self._blocks) and not self._blocks[depth + 1].repeats:
            depth += 1  # a branch may seldom be taken
        self._blocks[depth].known[instruction] = value = self.effect(kind, instruction, depth)
        return value

    def reserve(self, kind: str, count: int = 1) -> Value:
        """Room on the stack."""
        place = Value(self, POINTER, f"%{self._new_name()}")
        self._places.append(f"{place.name} = alloca {kind}, i32 {count}")
        return place

    def table(self, content: bytes) -> Value:
        """An array that is part of the code."""
        name = "@table" + hashlib.blake2b(content, digest_size=8).hexdigest()
        escaped = "\\" + content.hex("\\")
        self._declarations[f'{name} = private constant [{len(content)} x i8] c"{escaped}", align 8'] = None
        return Value(self, POINTER, name)

    def constant(self, number: Operand, kind: str = REAL) -> Value:
        """A plain number as a value. A value stays itself, but is spread over the lanes if `kind` has lanes."""
        if isinstance(number, Value):
            return self.splat(number) if _ELEMENT.get(kind) == number.kind else number
        element = _ELEMENT.get(kind, kind)
        if element == NUMBER:
            text = "0x" + struct.pack(">d", number).hex()
        else:
            text = str(bool(number)).lower() if element == FLAG else str((int(number) + 2**63) % 2**64 - 2**63)
        return Value(self, kind, f"splat ({element} {text})" if kind in _ELEMENT else text)

    def intrinsic(self, name: str, *operands: Operand) -> Value:
        """One of LLVM's own functions of real numbers. Use only those that are an instruction, such as `sqrt`."""
        values, function = [self.constant(operand) for operand in operands], f"{REAL} @llvm.{name}.v#f64"
        self._declarations[f"declare {function}({', '.join([REAL] * len(values))})"] = None
        return self.pure(REAL, f"call {function}({', '.join(map(str, values))})", *values)

    def fma(self, left: Operand, right: Operand, added: Operand) -> Value:
        return self.intrinsic("fmuladd", left, right, added)

    def dot(self, weights: Iterable[Operand], values: Iterable[Value], start: Value | None = None) -> Value:
        """`start` plus the weighted sum, as far as the shorter of the two goes."""
        for weight, value in zip(weights, values, strict=False):
            if not isinstance(weight, Value) and weight in (0, 1):
                start = start if weight == 0 else value if start is None else start + value
            else:
                start = value * weight if start is None else self.fma(value, weight, start)
        return self.constant(0) if start is None else start

    def select(self, where: Value, chosen: Operand, other: Operand) -> Value:
        kind = next((side.kind for side in (chosen, other) if isinstance(side, Value)), REAL)
        kind = _VECTOR.get(kind, kind) if where.kind == MASK else kind
        sides = self.constant(chosen, kind), self.constant(other, kind)
        return self.pure(kind, f"select {where}, {sides[0]}, {sides[1]}", where, *sides)

    def max(self, value: Value, *others: Operand) -> Value:
        """NaN in `value` stays; NaN in the others is ignored. So too in `min`."""
        return reduce(lambda most, other: self.select(most < other, other, most), others, value)

    def min(self, value: Value, *others: Operand) -> Value:
        return reduce(lambda least, other: self.select(least > other, other, least), others, value)

    def either(self, masks: Iterable[Value]) -> Value:
        """The lanes that are in any of `masks`."""
        return reduce(lambda left, right: left | right, masks, self.constant(0, MASK))

    def any(self, mask: Value) -> Value:
        packed = self.pure("i#", f"bitcast {mask} to i#", mask)
        return self.pure(FLAG, f"icmp ne {packed}, 0", packed)

    def splat(self, value: Value) -> Value:
        kind = _VECTOR[value.kind]
        first = self.pure(kind, f"insertelement {kind} poison, {value}, i32 0", value)
        return self.pure(kind, f"shufflevector {first}, {kind} poison, <# x i32> zeroinitializer", first)

    def lane(self, value: Value, lane: int) -> Value:
        return self.pure(_ELEMENT[value.kind], f"extractelement {value}, i32 {lane}", value)

    def pack(self, values: Sequence[Value]) -> Value:
        packed = Value(self, _VECTOR[values[0].kind], "poison")
        for lane, value in enumerate(values):
            packed = self.pure(packed.kind, f"insertelement {packed}, {value}, i32 {lane}", packed, value)
        return packed

    def runs(self, first: Value, count: Value) -> Value:
        """Each lane's number, from `first`. Lanes past the last of `count` repeat it, so no array needs padding."""
        offsets = Value(self, WHOLE, f"<{', '.join(f'i64 {lane}' for lane in range(self.lanes))}>")
        return self.min(offsets + first, count - 1)

    def address(self, array: Value, index: Operand, kind: str = NUMBER) -> Value:
        index = self.constant(index, COUNT)
        return self.pure(POINTER, f"getelementptr {kind}, {array}, {index}", array, index)

    def load(self, array: Value, index: Operand, kind: str = NUMBER, *, fixed: bool = False) -> Value:
        """Element `index` of an array of `kind`. If it is `fixed`, the kernel never writes it, and it is read early."""
        place = self.address(array, index, kind)
        instruction = f"load {kind}, {place}, align 8"
        return self.pure(kind, instruction, place) if fixed else self.effect(kind, instruction)

    def store(self, value: Value, array: Value, index: Operand) -> None:
        self.write(f"store {value}, {self.address(array, index, value.kind)}, align 8")

    def gather(self, array: Value, index: Value, offset: int = 0, kind: str = REAL) -> Value:
        """For each lane, the element at its own `index + offset`."""
        starts = [self.address(array, self.lane(index, lane)) for lane in range(self.lanes)]
        return self.pack([self.load(start, offset, _ELEMENT[kind]) for start in starts])

    def scatter(self, value: Value, array: Value, index: Value, offset: int = 0) -> None:
        for lane in range(self.lanes):
            self.store(self.lane(value, lane), self.address(array, self.lane(index, lane)), offset)

    @contextmanager
    def loop(self, goes_on: Callable[[], Value]) -> Iterator[None]:
        """While a flag holds, or any lane of a mask."""
        name = self._new_name()
        with self._block(repeats=True):
            self.write(f"br label %{name}\n{name}:")
            self._branch(goes_on(), name)
            yield
            self.write(f"br label %{name}\n{name}.end:")

    @contextmanager
    def when(self, condition: Value) -> Iterator[None]:
        """If a flag holds, or any lane of a mask. All lanes go in, so what is set inside needs its `where`."""
        name = self._new_name()
        with self._block(repeats=False):
            self._branch(condition, name)
            yield
            self.write(f"br label %{name}.end\n{name}.end:")

    def _branch(self, condition: Value, name: str) -> None:
        flag = self.any(condition) if condition.kind == MASK else condition
        self.write(f"br {flag}, label %{name}.body, label %{name}.end\n{name}.body:")

    @contextmanager
    def _block(self, *, repeats: bool) -> Iterator[None]:
        self._blocks.append(_Block(repeats))
        yield
        lines = self._blocks.pop().lines
        self._blocks[-1].lines += lines
