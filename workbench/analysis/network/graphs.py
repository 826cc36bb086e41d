"""Small questions about directed graphs."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from typing import TypeVar

import numpy as np

Node = TypeVar("Node", bound=Hashable)
Other = TypeVar("Other")


def successors(edges: Iterable[tuple[Node, Other]]) -> dict[Node, list[Other]]:
    found = defaultdict(list)
    for first, second in edges:
        found[first].append(second)
    return dict(found)


def predecessors(edges: Iterable[tuple[Node, Node]]) -> dict[Node, list[Node]]:
    return successors((second, first) for first, second in edges)


def distances(graph: Mapping[Node, Iterable[Node]], starts: Iterable[Node]) -> dict[Node, int]:
    """The fewest steps from `starts` to each node that they reach, themselves included."""
    found = dict.fromkeys(starts, 0)
    pending = list(found)
    for node in pending:
        for following in graph.get(node, ()):
            if following not in found:
                found[following] = found[node] + 1
                pending.append(following)
    return found


def reached(graph: Mapping[Node, Iterable[Node]], starts: Iterable[Node]) -> set[Node]:
    return set(distances(graph, starts))


def components(nodes: Iterable[Node], edges: Iterable[tuple[Node, Node]], *, directed: bool = True) -> list[list[Node]]:
    """The strongly connected components, or the connected ones if not `directed`, in the order of `nodes`.

    By Kosaraju's two passes: importing SciPy's would take longer than all of R0.
    """
    nodes, edges = list(nodes), list(edges)
    if not directed:
        edges += [(second, first) for first, second in edges]
    earlier = predecessors(edges)
    leader: dict[Node, Node] = {}
    for root in reversed(_finishing_order(nodes, successors(edges))):
        pending = [root]
        while pending:
            if (node := pending.pop()) not in leader:
                leader[node] = root
                pending += earlier.get(node, ())
    return list(successors((leader[node], node) for node in nodes).values())


def _finishing_order(nodes: list[Node], graph: Mapping[Node, list[Node]]) -> list[Node]:
    seen, order = set(), []
    pending = [(node, False) for node in nodes]
    while pending:
        node, finished = pending.pop()
        if finished:
            order.append(node)
        elif node not in seen:
            seen.add(node)
            pending += [(node, True), *((following, False) for following in graph.get(node, ()))]
    return order


def labels(groups: Iterable[Iterable[Node]]) -> dict[Node, int]:
    return {node: number for number, group in enumerate(groups) for node in group}


def matrix_edges(matrix: np.ndarray) -> list[tuple[int, int]]:
    """Column to row, for each entry that is not zero."""
    rows, columns = np.nonzero(matrix)
    return list(zip(columns.tolist(), rows.tolist(), strict=True))


def cyclic_classes(nodes: list[Node], edges: list[tuple[Node, Node]]) -> list[list[Node]]:
    """The classes that a strongly connected graph visits in turn. Their number is its period."""
    level = distances(successors(edges), nodes[:1])
    period = math.gcd(*(level[first] + 1 - level[second] for first, second in edges)) or 1
    return [[node for node in nodes if level[node] % period == turn] for turn in range(period)]
