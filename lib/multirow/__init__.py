"""Cutting planes from several rows of a simplex tableau."""

from .theory import Corner, Cut, facets

__all__ = ["Corner", "Cut", "facets"]
