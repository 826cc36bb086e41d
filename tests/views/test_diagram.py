import itertools
import random
import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest

import workbench as wb
from workbench.support.bundled import library_models
from workbench.views.diagram.drawing import diagram_bytes, diagram_figure, laid_out
from workbench.views.diagram.graph import MOST_BOXES, graph_of


def model_of(text):
    return wb.parse(text.replace(" | ", "\n"))


def arrows(text):
    return {(arrow.source, arrow.target): arrow.influences for arrow in graph_of(model_of(text)).arrows}


def assert_no_overlap(drawing):
    for first, second in itertools.combinations([*drawing.boxes.values(), *drawing.labels.values()], 2):
        assert (np.abs(first.centre - second.centre) >= first.half + second.half - 1).any()
    for path in [*drawing.flows.values(), *drawing.influences.values()]:
        for place in [*drawing.boxes.values(), *drawing.labels.values()]:
            assert not place.holds(path, -3).any()


@pytest.mark.parametrize("name", library_models())
def test_library_diagrams_are_whole_and_nothing_overlaps(name):
    diagram = laid_out(wb.load(name))
    assert diagram.graph.complete
    assert set(diagram.drawing.labels) == set(diagram.graph.arrows)
    assert all(line.text.startswith("$") for lines in diagram.rates.values() for line in lines)
    assert_no_overlap(diagram.drawing)


def test_each_family_is_drawn_once():
    graph = graph_of(wb.load("dengue"))
    assert sorted(len(box.species) for box in graph.boxes) == [1, 1, 1, 4, 4, 4, 4, 4, 12, 12]
    (second,) = (arrow for arrow in graph.arrows if arrow.target == "E[i,j]")
    assert (second.source, second.influences) == ("S[i]", ("Iv[i]",))
    assert second.rates == (r"\frac{\beta}{N} \cdot S_{i} \cdot {\text{Iv}}_{j}",)


@pytest.mark.parametrize(
    "text",
    [
        "S + I -> 2 I @ b | I -> R @ g",
        "S -> I ; b*S*I/N | I -> R @ g | N = S + I + R",
        "S -> I @ force | I -> R @ g | force = b*I/(S + I + R)",
        "S' = -b*S*I | I' = b*I*S - g*I | R' = g*I",
        "S' = -b*S*I | I' = (b*S - g)*I | R' = I*g",
    ],
)
def test_sir_has_one_diagram_however_it_is_written(text):
    assert arrows(f"{text} | b = 1 | g = 1 | S(0) = 9 | I(0) = 1") == {("S", "I"): ("I",), ("I", "R"): ()}


def test_unmatched_terms_of_equations_are_births_and_deaths():
    found = arrows("E' = m - (s + m)*E | I' = s*E - m*I | s = 1 | m = 1")
    assert set(found) == {(None, "E"), ("E", "I"), ("E", None), ("I", None)}


def test_a_rate_too_long_to_show_gives_way_to_the_reactions_name():
    diagram = laid_out(model_of("slow: A -> B ; piecewise(A, time > 1, 0) | B -> 0 ; B*(" + "+".join("A" * 40) + ")"))
    assert [line.text for lines in diagram.rates.values() for line in lines] == ["slow", "(2)"]


@pytest.mark.parametrize("seed", range(3))
def test_random_networks_keep_boxes_and_labels_apart(seed):
    pick = random.Random(seed).choice
    lines = [f"{pick('ABCDEF0')} -> {pick('ABCDEF')} @ 1" for _ in range(9)]
    diagram = laid_out(model_of(" | ".join(line for line in lines if line[0] != line[5])))
    assert len(diagram.drawing.flows) == len(diagram.graph.arrows)
    assert_no_overlap(diagram.drawing)


def test_a_huge_model_is_cut_short_and_says_so():
    model = model_of(" | ".join(f"A{n}' = 0" for n in range(500)))
    assert len(graph_of(model).boxes) == MOST_BOXES
    assert any("left out" in text.get_text() for text in diagram_figure(model).axes[0].texts)


def test_letters_that_the_fonts_lack_are_left_to_the_viewer():
    svg = ElementTree.fromstring(diagram_bytes(model_of("病 -> R @ 1 | 病(0) = 1"), "svg"))
    assert "病" in "".join(svg.itertext())
