"""Turns `Code` into a function that Python can call. The only module that imports llvmlite."""

import ctypes
import os
import threading
from functools import cache
from importlib.util import find_spec
from typing import Any, NamedTuple

import numpy as np

from workbench.engine.kernel.lanes import COUNT, NUMBER, POINTER, Code
from workbench.support.errors import error

_C_TYPES = {POINTER: ctypes.c_void_p, COUNT: ctypes.c_int64, NUMBER: ctypes.c_double}
_LANES = ("1", "2", "4", "8", "16")
_LARGE = 8000  # instructions; the time that LLVM needs to optimise grows with their square
_compiling = threading.Lock()  # LLVM's context is shared


class Declined(Exception):
    """The kernel cannot take this model, or cannot run here. The text names what is in the way."""


class Target(NamedTuple):
    processor: str
    features: str
    lanes: int


def is_installed() -> bool:
    return find_spec("llvmlite") is not None


def target() -> Target:
    """This processor and its widest vectors, unless WORKBENCH_LANES or WORKBENCH_VECTORS=avx2 hold it back."""
    lanes, vectors = os.environ.get("WORKBENCH_LANES", ""), os.environ.get("WORKBENCH_VECTORS", "").lower()
    if lanes and lanes not in _LANES:
        raise error("kernel-setting", name="WORKBENCH_LANES", value=lanes, known=", ".join(_LANES))
    if vectors not in ("", "avx2"):
        raise error("kernel-setting", name="WORKBENCH_VECTORS", value=vectors, known="avx2")
    host = _host()
    if vectors and host.lanes == 8:
        host = Target("x86-64-v3", "", 4)
    return host._replace(lanes=int(lanes)) if lanes else host


@cache
def _llvm() -> Any:
    try:
        from llvmlite import binding
    except (ImportError, OSError):
        raise Declined("llvmlite") from None
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    return binding


@cache
def _host() -> Target:
    features = _llvm().get_host_cpu_features()
    return Target(_llvm().get_host_cpu_name(), features.flatten(), 8 if features.get("avx512f") else 4)


class Function:
    """Compiled code. Arrays must be C-contiguous, of 8-byte numbers, and long enough: nothing checks their length.

    A call holds its arrays until it returns, and lets other threads run. Ctrl-C waits for it, so keep it short.
    """

    def __init__(self, engine: Any, code: Code) -> None:
        self._engine = engine  # it owns the machine code
        kinds = [_C_TYPES[argument.kind] for argument in code.arguments.values()]
        self._call = ctypes.CFUNCTYPE(ctypes.c_int64, *kinds)(engine.get_function_address("kernel"))

    def __call__(self, *arguments: np.ndarray | float) -> int:
        return int(self._call(*[_address(each) if isinstance(each, np.ndarray) else each for each in arguments]))


def _address(array: np.ndarray) -> int:
    if not array.flags.c_contiguous or array.itemsize != 8:
        raise TypeError("a kernel needs contiguous arrays of 8-byte numbers")
    if array.size and array.flags.writeable:  # three times as quick as the other way
        return ctypes.addressof(ctypes.c_char.from_buffer(array.data))
    return array.ctypes.data


def compile_code(code: Code, chosen: Target | None = None) -> Function:
    """Nothing is cached here: callers keep what they compile, by the model's structure and the `target()`."""
    llvm, chosen = _llvm(), chosen or target()
    with _compiling:
        machine = llvm.Target.from_default_triple().create_target_machine(
            cpu=chosen.processor, features=chosen.features, opt=1 if code.size < _LARGE else 0, jit=True
        )
        module = llvm.parse_assembly(str(code))
        module.triple, module.data_layout = machine.triple, str(machine.target_data)
        module.verify()
        # `Code` has shared and hoisted what it can, so LLVM's long pipeline would only cost time.
        passes = llvm.create_new_module_pass_manager()
        passes.add_sroa_pass()
        passes.add_aggressive_dce_pass()
        passes.run(module, llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(speed_level=1)))
        try:
            engine = llvm.create_mcjit_compiler(module, machine)
        except (OSError, RuntimeError):  # a system that forbids making code at run time
            raise Declined("llvmlite") from None
        engine.finalize_object()
        return Function(engine, code)
