"""Helpers for large sparse arrays."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from .model import Array


def chunks(items: Array, sizes: Array, total: float) -> list[Array]:
    """The items in runs whose sizes add up to about `total`."""
    return np.split(items, np.flatnonzero(np.diff(np.cumsum(sizes) // total)) + 1) if len(items) else []


def with_entries(M: sparse.csr_array, data: Array) -> sparse.csr_array:
    """M with other entries. The indices are copied, because SciPy may sort them in place at any time."""
    return sparse.csr_array((data, M.indices.copy(), M.indptr.copy()), M.shape)
