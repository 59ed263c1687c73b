import random
from fractions import Fraction

import pytest

from multirow.theory import Corner, Multipliers


class Draw(random.Random):
    """Seeded corners and multipliers, with integer entries of f and zero or parallel rays among them."""

    def f(self, q=2, inside=False):
        f = [Fraction(self.randint(1, 5), 6)]
        f += [Fraction(self.randint(1, 3) if inside else self.randint(0, 4), 4) for _ in range(q - 1)]
        self.shuffle(f)
        return f

    def ray(self, q=2, denominator=2):
        return [Fraction(self.randint(-2 * denominator, 2 * denominator), denominator) for _ in range(q)]

    def corner(self, q=2, n=4, integer=(), inside=False, denominator=2):
        return Corner(self.f(q, inside), zip(*(self.ray(q, denominator) for _ in range(n))), integer)

    def multipliers(self, f, least=0):
        while True:
            try:
                return Multipliers(f, [[self.randint(least, 5) for _ in f] for _ in range(2 ** len(f))])
            except ValueError:  # f is outside a face
                continue


@pytest.fixture
def draw():
    return Draw(2012)
