"""The checks behind the exercises. See docs/exercises.md."""

from .workbook import Workbook

__all__ = ["Workbook"]
