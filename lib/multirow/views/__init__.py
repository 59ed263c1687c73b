"""Still figures and explorers. See docs/explorers.md."""

from .figures import draw, draw_octahedron, draw_s_space, draw_strengthening, panels
from .scene import COLORS

__all__ = ["COLORS", "draw", "draw_octahedron", "draw_s_space", "draw_strengthening", "panels"]
