"""Grouping the vertices of a weighted graph, given as a symmetric sparse matrix. Groups are numbered from 0."""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components

Groups = NDArray[np.intp]

_SWEEPS = 10
_MOVING_SHARE = 0.6  # if all moved at once, neighbours would swap groups for ever
_LEAST_SHRINKING = 0.95


def communities(ties: csr_array, random: Generator) -> Groups:
    """Groups with many ties inside and few between: the Louvain method, with many vertices moving at once."""
    community = np.arange(ties.shape[0])
    while True:
        groups = _gathered(ties, random)
        community = groups[community]
        if groups.max() + 1 > _LEAST_SHRINKING * len(groups):
            return community
        ties = _between(ties, groups)


def _gathered(ties: csr_array, random: Generator) -> Groups:
    """Each vertex joins the neighbours' group that it has the most ties to, beyond what chance would give."""
    n, degree = ties.shape[0], ties.sum(axis=1)
    others, group = _without_loops(ties), np.arange(n)
    for _ in range(_SWEEPS):
        to = (others @ _membership(group)).tocoo()
        own = to.col == group[to.row]
        by_chance = degree[to.row] * (np.bincount(group, degree)[to.col] - own * degree[to.row]) / degree.sum()
        gain = to.data - by_chance + 1e-5 * own + 1e-6 * random.random(to.nnz)
        moves = _best_of_each_row(to, gain) & (random.random(n) < _MOVING_SHARE)[to.row]
        group[to.row[moves]] = to.col[moves]
    return np.unique(group, return_inverse=True)[1]


def coarsened(ties: csr_array, random: Generator) -> tuple[Groups, csr_array]:
    """Each vertex merged with its closest neighbour, and the ties between the groups. Half as many remain, or fewer."""
    degree, tie, lot = ties.sum(axis=1), ties.tocoo(), random.random(ties.shape[0])
    closeness = tie.data / np.sqrt(degree[tie.row] * degree[tie.col]) * (1 + 1e-3 * ((lot[tie.row] + lot[tie.col]) % 1))
    best = _best_of_each_row(tie, closeness)
    _, groups = connected_components(coo_array((tie.data[best], (tie.row[best], tie.col[best])), shape=ties.shape))
    return groups, _without_loops(_between(ties, groups))


def _best_of_each_row(entries: coo_array, score: NDArray[np.float64]) -> NDArray[np.bool_]:
    """None in a row whose scores are all negative."""
    best = np.zeros(entries.shape[0])
    np.maximum.at(best, entries.row, score)
    chosen: NDArray[np.bool_] = score == best[entries.row]
    return chosen


def _membership(groups: Groups) -> csr_array:
    return csr_array((np.ones(len(groups)), groups, np.arange(len(groups) + 1)), copy=True)


def _between(ties: csr_array, groups: Groups) -> csr_array:
    members = _membership(groups)
    return (members.T @ ties @ members).tocsr()


def _without_loops(ties: csr_array) -> csr_array:
    tie = ties.tocoo()
    kept = tie.row != tie.col
    return csr_array((tie.data[kept], (tie.row[kept], tie.col[kept])), shape=ties.shape)
