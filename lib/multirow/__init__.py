"""Cutting planes from several rows of a simplex tableau."""
