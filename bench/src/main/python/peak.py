"""A square matrix times many points, at the chunk size and in the layout that suit PyTorch's BLAS best."""

import peer
from peer import torch

width, points = map(int, peer.arguments)
matrix = torch.ones(width, width, dtype=torch.float64)


def in_chunks(size, points_first):
    block = torch.ones((size, width) if points_first else (width, size), dtype=torch.float64)
    result = torch.empty_like(block)
    factors = (block, matrix) if points_first else (matrix, block)

    def run():
        for _ in range(points // size):
            torch.mm(*factors, out=result)
        return result

    return run


formulations = {(size, first): in_chunks(size, first) for size in (48, 240, 1200, points) for first in (True, False)}
peer.report(formulations[peer.fastest(formulations)], lambda result: result[0, :1])
