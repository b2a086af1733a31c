"""Teach Numba the operations of ``lanes_kernel``, as LLVM's vector instructions, which suit any processor."""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir  # type: ignore[import-untyped]  # Numba brings it
from numba import extending as typed_extending
from numba import types as typed_types

from tss.solvers.compiled import lanes_kernel
from tss.solvers.compiled.lanes_kernel import LANES

extending: Any = typed_extending  # the type stubs leave out most of what is used here
types: Any = typed_types
BUILT_IN: set[Any] = set()
"""The functions that are compiled as told here, and not from their source."""


class Vector(types.Type):  # type: ignore[misc]
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Vector({dtype})")


class Vectors(types.Type):  # type: ignore[misc]
    def __init__(self, row: Vector) -> None:
        self.row = row
        super().__init__(f"Vectors({row})")


def _vector_model(models: Any, vector: Vector) -> Any:
    entry = models.lookup(vector.dtype).get_value_type()
    return extending.models.PrimitiveModel(models, vector, ir.VectorType(entry, LANES))


def _vectors_model(models: Any, vectors: Vectors) -> Any:
    return extending.models.PrimitiveModel(models, vectors, models.lookup(vectors.row).get_value_type().as_pointer())


def _define(function: Any, result: Callable[..., Any], emit: Callable[..., Any], *overloads: tuple[Any, ...]) -> None:
    """``result`` gives the type of a call, or None if it is not ours, and ``emit`` its instructions."""
    BUILT_IN.add(function)
    extending.type_callable(function)(lambda _context: result)
    for kinds in overloads:
        extending.lower_builtin(function, *kinds)(emit)


def _as_vectors(context: Any, builder: Any, signature: Any, values: Any) -> list[Any]:
    """The arguments, with each scalar copied into all lanes of the result's type."""
    result = signature.return_type
    empty, first = context.get_value_type(result)(ir.Undefined), ir.VectorType(ir.IntType(32), LANES)(None)

    def copied(value: Any, kind: Any) -> Any:
        one = builder.insert_element(empty, context.cast(builder, value, kind, result.dtype), ir.IntType(32)(0))
        return builder.shuffle_vector(one, empty, first)

    return [v if kind == result else copied(v, kind) for v, kind in zip(values, signature.args, strict=True)]


def _define_by_lane(function: Any, emit: Callable[..., Any]) -> None:
    """For a function of vectors of one type, and of scalars. ``emit`` gets the builder and vectors only."""

    def result(a: Any, b: Any, c: Any = None, d: Any = None) -> Any:
        vectors = {kind for kind in (a, b, c, d) if isinstance(kind, Vector)}
        return vectors.pop() if len(vectors) == 1 else None

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return emit(builder, *_as_vectors(context, builder, signature, values))

    pairs = (Vector, Vector), (Vector, types.Number), (types.Number, Vector)
    _define(function, result, lower, *pairs, (Vector, types.Any, types.Any, types.Any))


def _open_rows(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    start = context.make_array(signature.args[0])(context, builder, values[0]).data
    return builder.bitcast(start, context.get_value_type(signature.return_type))


def _read_row(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
    return builder.load(builder.gep(values[0], [values[1]]), align=4)


def _write_row(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
    builder.store(values[2], builder.gep(values[0], [values[1]]), align=4)
    return context.get_dummy_value()


def _widen(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.fpext(values[0], context.get_value_type(signature.return_type))


extending.register_model(Vector)(_vector_model)
extending.register_model(Vectors)(_vectors_model)
_define(lanes_kernel.Rows, lambda matrix: Vectors(Vector(matrix.dtype)), _open_rows, (types.Array,))
_define(operator.getitem, lambda a, _i: a.row if isinstance(a, Vectors) else None, _read_row, (Vectors, types.Integer))
_define(
    operator.setitem,
    lambda a, _i, row: types.none if a == Vectors(row) else None,
    _write_row,
    (Vectors, types.Integer, Vector),
)
_define(lanes_kernel.in_all_lanes, lambda _x: Vector(types.float32), lambda *call: _as_vectors(*call)[0], (types.Any,))
_define(lanes_kernel.in_double_precision, lambda _x: Vector(types.float64), _widen, (Vector,))
_define_by_lane(operator.add, ir.IRBuilder.fadd)
_define_by_lane(operator.sub, ir.IRBuilder.fsub)
_define_by_lane(operator.mul, ir.IRBuilder.fmul)
_define_by_lane(operator.truediv, ir.IRBuilder.fdiv)
_define_by_lane(lanes_kernel.lesser, lambda code, a, b: code.select(code.fcmp_ordered("<", a, b), a, b))
_define_by_lane(lanes_kernel.greater, lambda code, a, b: code.select(code.fcmp_ordered(">", a, b), a, b))
_define_by_lane(lanes_kernel.where_above, lambda code, a, b, c, d: code.select(code.fcmp_ordered(">", a, b), c, d))
