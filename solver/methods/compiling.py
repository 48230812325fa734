"""Compiling a method's kernels ahead of its first real run, by giving it two tiny exercises."""

from solver.case import Case, Department, Product
from solver.floor import Floor
from solver.layouts import to_cells
from solver.methods.base import Method
from solver.result import Options
from solver.watch import Watch

_compiled: set[str] = set()


def is_ready(method: Method) -> bool:
    return not method.is_compiled or method.name in _compiled


def compile_kernels(method: Method) -> None:
    """Takes a while the first time on a machine, a moment in each process, and no time after."""
    if is_ready(method):
        return
    departments = tuple(map(Department, "ABCDE"))
    # Tangled enough that no shortcut settles it before every kernel has run.
    products = (Product("", 3, (tuple("ABCDEA"),)), Product("", 2, (tuple("ACEBDA"),)))
    for floor in (Floor(2, 3), Floor(1, 5)):
        case = Case("Sample", departments, floor, products)
        options = Options(to_cells(case, range(1, 6)), work=0.01, generations=1, improvement_rate=1)
        method.run(case, options, Watch())
    if method.run_with_areas:
        departments = tuple(Department(code, area=2) for code in "ABCDE")
        case = Case("Sample", departments, Floor(3, 4), products)
        method.run_with_areas(case, Options(work=0.01), Watch())
    _compiled.add(method.name)
