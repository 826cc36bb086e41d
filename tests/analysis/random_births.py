"""Random epidemics with named rates and infected offspring, typed as reactions or as equations in several ways."""

import random
from collections import defaultdict
from dataclasses import dataclass, field

import sympy

TYPINGS = ("reactions", "term by term", "expanded", "collected", "definitions")
_PEOPLE = 1000


@dataclass
class Epidemic:
    chance: random.Random
    reactions: list = field(default_factory=list)  # (reactants, products, whole rate)
    values: dict = field(default_factory=dict)
    starts: dict = field(default_factory=dict)
    infected: list = field(default_factory=list)

    def maybe(self, probability=0.4):
        return self.chance.random() < probability

    def rate(self, low=0.1, high=1.0):
        name = f"k{len(self.values)}"
        self.values[name] = float(f"{low * (high / low) ** self.chance.random():.5g}")
        return name

    def add(self, used, made, constant):
        self.reactions.append((used.split(), made.split(), "*".join([f"({constant})", *used.split()])))

    def text(self, typing):
        lines = [f"{name} = {value}" for name, value in self.values.items()]
        lines += [f"{name}(0) = {amount}" for name, amount in self.starts.items()]
        lines += self._reactions() if typing == "reactions" else self._equations(typing)
        random.Random(len(lines)).shuffle(lines)
        return "\n".join(lines).replace("**", "^") + "\n"

    def _reactions(self):
        return [f"{' + '.join(a) or 0} -> {' + '.join(b) or 0} ; {rate}" for a, b, rate in self.reactions]

    def _equations(self, typing):
        terms, lines = defaultdict(list), []
        for used, made, rate in self.reactions:
            for name in dict.fromkeys(used + made):
                if change := made.count(name) - used.count(name):
                    terms[name].append(("+ " if change > 0 else "- ") + rate)
        symbols = {name: sympy.Symbol(name) for name in [*terms, *self.values]}
        for name, parts in terms.items():
            side = " ".join(parts).removeprefix("+ ")
            if typing != "term by term":
                side = sympy.expand(sympy.sympify(side, symbols))
            if typing == "collected":
                side = sympy.collect(side, [symbols[other] for other in terms], sympy.factor_terms)
            if typing == "definitions":
                named = []
                for shape, size in sympy.collect(side, [symbols[other] for other in terms], evaluate=False).items():
                    sign = -1 if size.could_extract_minus_sign() else 1
                    lines.append(f"c{len(lines)} = {sign * size}")
                    named.append(f"{'-' if sign < 0 else '+'} c{len(lines) - 1}*{shape}")
                side = " ".join(named).removeprefix("+ ")
            lines.append(f"{name}' = {side}")
        return lines


def random_epidemic(seed):
    epidemic = Epidemic(random.Random(seed))
    groups = "ab"[: epidemic.chance.choice([1, 1, 2])]
    stages = {group: [f"I{group}{n}" for n in range(epidemic.chance.randint(1, 3))] for group in groups}
    spreaders = [stage for chain in stages.values() for stage in chain if stage == chain[-1] or epidemic.maybe()]
    has_vectors = epidemic.maybe()
    sources = list(spreaders) if not has_vectors or epidemic.maybe() else []
    if has_vectors:
        sources.append(_add_vectors(epidemic, spreaders))
    if epidemic.maybe(0.2):
        epidemic.add(spreaders[-1], f"{spreaders[-1]} W", epidemic.rate())
        epidemic.add("W", "", epidemic.rate())
        epidemic.infected.append("W")
        sources.append("W")
    death = epidemic.rate(0.02, 0.1)
    for group, chain in stages.items():
        _add_people(epidemic, group, chain, sources, death)
    if len(groups) == 2 and len(stages["a"]) == len(stages["b"]) and epidemic.maybe():
        travel = epidemic.rate(0.01, 0.1)
        for here, there in zip(["Sa", *stages["a"]], ["Sb", *stages["b"]], strict=True):
            epidemic.add(here, there, travel)
            epidemic.add(there, here, travel)
    return epidemic


def _add_people(epidemic, group, chain, sources, death):
    add, rate, maybe = epidemic.add, epidemic.rate, epidemic.maybe
    healthy, immune = f"S{group}", f"R{group}"
    epidemic.starts[healthy] = _PEOPLE
    epidemic.infected += chain
    for source in sources:
        add(f"{healthy} {source}", f"{chain[0]} {source}", rate(2e-5, 6e-4))
    for stage, following in zip(chain, [*chain[1:], immune], strict=True):
        leaving = rate()
        if following != immune and maybe(0.25):
            share = rate(0.1, 0.9)
            add(stage, immune, f"(1 - {share})*{leaving}")
            leaving = f"{share}*{leaving}"
        add(stage, following, leaving)
    if len(chain) > 1 and maybe():
        add(chain[-1], chain[0], rate(0.01, 0.2))
    if maybe():
        add(immune, healthy, rate(0.01, 0.1))
    for name in (healthy, *chain, immune):
        add(name, "", death)
    mothers = [stage for stage in chain if maybe(0.6)]
    _add_births(epidemic, healthy, epidemic.chance.choice(chain), [healthy, *chain, immune], mothers, death)


def _add_births(epidemic, healthy, infected, parents, mothers, birth):
    """A share of the births of `mothers` is infected. The total is constant, or in proportion to the parents."""
    share, kind = epidemic.rate(0.1, 0.9), epidemic.chance.choice(["per head", "constant", "other rate"])
    if kind == "per head":
        for parent in parents:
            epidemic.add(parent, f"{parent} {healthy}", f"(1 - {share})*{birth}" if parent in mothers else birth)
    else:
        birth = epidemic.rate(0.02, 0.1) if kind == "other rate" else birth
        diverted = "".join(f" - {share}*{mother}" for mother in mothers)
        epidemic.reactions.append(([], [healthy], f"{birth}*({epidemic.rate(500, 2000)}{diverted})"))
    for mother in mothers:
        epidemic.add(mother, f"{mother} {infected}", f"{share}*{birth}")


def _add_vectors(epidemic, spreaders):
    add, rate = epidemic.add, epidemic.rate
    chain, death = ["Y", "Z"][-epidemic.chance.randint(1, 2) :], rate(0.05, 0.3)
    epidemic.starts["X"] = _PEOPLE
    epidemic.infected += chain
    for stage in spreaders:
        add(f"X {stage}", f"{chain[0]} {stage}", rate(5e-5, 1e-3))
    if len(chain) == 2:
        add("Y", "Z", rate())
    for name in ("X", *chain):
        add(name, "", death)
    if epidemic.maybe():
        hatching = rate()
        add("L", "X", hatching)
        add("Li", "Z", hatching)
        epidemic.infected.append("Li")
        _add_births(epidemic, "L", "Li", ["X", *chain], ["Z"], death)
    else:
        _add_births(epidemic, "X", epidemic.chance.choice(chain), ["X", *chain], ["Z"] * epidemic.maybe(), death)
    return "Z"
