import xml.etree.ElementTree as ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from latex2mathml.converter import convert

import workbench as wb
from workbench.language.reader import read_expression
from workbench.views.output.latex import expression_latex, name_latex

MODEL = wb.parse("index i in 1..2\nE[i,1] -> I @ a*b*c\na = 1\nb = 1\nc = 1\nrate = 1\nE[1,1](0) = 1")


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        ("S", "S"),
        ("k12", "k_{12}"),
        ("beta_v", r"\beta_{v}"),
        ("β", r"\beta"),
        ("lambda", r"\lambda"),
        ("Lambda", r"\Lambda"),
        ("E_1_2", "E_{1,2}"),
        ("año", r"{\text{año}}"),
        ("first_cases", r"{\text{first}\_\text{cases}}"),
        ("_x", r"{\_\text{x}}"),
    ],
)
def test_names(name, latex):
    assert name_latex(name) == latex


@pytest.mark.parametrize("pair", [("k1", "k_1"), ("beta", "β"), ("mu_v", "μ_v"), ("t", "time")])
def test_different_names_look_different(pair):
    model = wb.parse("X -> 0 @ 1\n" + "\n".join(f"{name} = 1" for name in pair if name != "time"))
    first, second = (expression_latex(read_expression(name, model, origin="test"), model) for name in pair)
    assert first != second


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("a*(b + c)", r"a \, \left( b + c \right)"),
        ("a - (b - c)", r"a - \left( b - c \right)"),
        ("(a + b)/c", r"\frac{a + b}{c}"),
        ("(a/b)^2", r"\left( \frac{a}{b} \right)^{2}"),
        ("(a^b)^c", r"\left( a^{b} \right)^{c}"),
        ("-a^2", "-a^{2}"),
        ("(-a)^2", r"\left( -a \right)^{2}"),
        ("2*3", r"2 \cdot 3"),
        ("2*(1/3)", r"2 \cdot \frac{1}{3}"),
        ("2e-7^a", r"\left( 2 \times 10^{-7} \right)^{a}"),
        ("rate*a", r"{\text{rate}} \cdot a"),
        ("E[2,1]*I(0)", r"E_{2,1} \, I(0)"),
        ("abs(a)*log10(b)", r"\left| a \right| \, \log_{10}\left( b \right)"),
        (
            "piecewise(a, time >= 1 and b < 2, 0)",
            r"\begin{cases} a & \text{if } t \ge 1 \land b < 2 \\ 0 & \text{otherwise} \end{cases}",
        ),
    ],
)
def test_expressions(text, latex):
    assert expression_latex(read_expression(text, MODEL, origin="test"), MODEL) == latex


@given(st.text(st.sampled_from('a1_β<>&"\\{}$%#^~ /é病'), min_size=1, max_size=12))
def test_any_name_stays_text(name):
    tags = {node.tag.rpartition("}")[2] for node in ElementTree.fromstring(convert(name_latex(name))).iter()}
    assert tags <= {"math", "mrow", "mi", "mn", "mo", "mtext", "msub"}
