"""All the equilibria that can be found, face by face."""

from collections.abc import Iterator
from dataclasses import dataclass

from workbench.analysis.algebra.budget import Deadline, gather
from workbench.analysis.equilibria.balance import FaceSolver, Solution, balances, is_same
from workbench.analysis.equilibria.faces import Face, Faces
from workbench.analysis.network.conservation import Total
from workbench.analysis.network.reaction_network import Network

_MOST_FACES = 300


@dataclass
class _Searched:
    face: Face
    solver: FaceSolver
    solutions: list[Solution]
    proved: bool = False


class Search:
    def __init__(self, network: Network, species: list[str], totals: list[Total], infected: frozenset[str]) -> None:
        self._network, self._species, self._totals = network, species, totals
        self._rows = balances(network, species, totals)
        self._faces = Faces(species, self._rows, infected)
        self._searched: list[_Searched] = []
        self.exhaustive = False  # whether every face was looked at

    @property
    def solutions(self) -> list[Solution]:
        return [solution for searched in self._searched for solution in searched.solutions]

    @property
    def complete(self) -> bool:
        return self.exhaustive and all(searched.proved for searched in self._searched)

    def run(self, seconds: float) -> None:
        """Newton's method from many starts on each face."""
        deadline = Deadline(seconds)
        for face in self._faces:
            if face:
                solver, size = FaceSolver(self._network, self._rows, list(face.present)), len(face.present)
                attempts = 48 if size <= 12 else 16 if size <= 60 else 6 if size <= 200 else 1
                self._searched.append(_Searched(face, solver, solver.search(attempts)))
            if self._searched and (deadline.passed or len(self._searched) >= _MOST_FACES):
                return
        self.exhaustive = True

    def prove(self, seconds: float) -> None:
        """Solve the faces again exactly, smallest first, which may find more."""
        from workbench.analysis.algebra.symbols import Symbols
        from workbench.analysis.equilibria.exact import face_equations, positive_solutions

        symbols = Symbols(self._network, drop_zeros=True)

        def solved() -> Iterator[tuple[_Searched, list[dict[str, float]] | None]]:
            for searched in sorted(self._searched, key=lambda searched: len(searched.face.present)):
                if not any(solution.dimension for solution in searched.solutions):
                    equations = face_equations(symbols, self._species, searched.face.present, self._totals)
                    yield searched, positive_solutions(symbols, equations, searched.face.present)

        for searched, states in gather(seconds, solved)[0]:
            if states is not None:
                _adopt(searched, list(filter(searched.solver.is_balanced, states)), self._totals)


def _adopt(searched: _Searched, states: list[dict[str, float]], totals: list[Total]) -> None:
    exact: list[Solution] = []
    for state in states:
        if not any(is_same(state, other.state, 1e-12) for other in exact):
            exact.append(Solution(state))
    missed = [s for s in searched.solutions if not any(is_same(s.state, other.state, 1e-4) for other in exact)]
    searched.solutions = exact + missed
    searched.proved = not missed and (not searched.face.idle or (bool(exact) and _idle_is_fixed(searched.face, totals)))


def _idle_is_fixed(face: Face, totals: list[Total]) -> bool:
    """An idle species stands for the face without it too, which is ruled out only if the totals alone fix it."""
    busy = set(face.present) - face.idle
    return all(face.idle.isdisjoint(total) or busy.isdisjoint(total) for total in totals)
