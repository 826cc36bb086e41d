"""How long a step may be, in the kernel and in NumPy alike."""

# A count's room is how far it is from zero, or from anything else that changes the rates sharply.
FEW = 20  # with room for fewer firings than this, a reaction fires one at a time
DRIFT = 0.03  # the parts of the room that one leap may use: on average, by chance, and in arrivals plus departures
SCATTER = 0.1
TURNOVER = 0.3

BEND = 2e-4  # how far a rate may stray from a straight line in time, as a part of itself
NEGLIGIBLE = 1e-7  # firings
PROBE = 0.382  # not the middle, where a wave meets its chord
FEWEST_TIMED_STEPS = 64

MOST_STEPS = 3_000_000
LONGEST_CASCADE = 100  # of events that set each other off


def most_firings(expected: float) -> float:
    """Beyond this, an exact run is taken for a runaway."""
    return max(30 * expected, 5e6)
