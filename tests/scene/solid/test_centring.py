from itertools import product

import pytest
from solids import frame_with

from pottsviz.scene.solid.centring import centring_shift, part_way, steady_shift

ROUND_THE_CORNER = list(product((11, 0), (10, 11, 0, 1), (3, 4)))
SMALL = [(5, 5, 8), (5, 5, 9)]


def test_a_cluster_in_pieces_comes_together_in_the_middle():
    assert centring_shift(frame_with(12, [SMALL, ROUND_THE_CORNER], periodic=True)) == (6, 6, 2)


def test_an_open_lattice_is_never_shifted():
    assert centring_shift(frame_with(12, [ROUND_THE_CORNER]), (1, 2, 3)) == (0, 0, 0)


def test_a_shift_stays_where_it_is_nearly_right_or_the_cluster_goes_all_round():
    ring = frame_with(24, [[(x, y, z) for x in range(24) for y in (0, 1) for z in (0, 1)]], True)
    assert centring_shift(ring, (7, 12, 20)) == (7, 12, 11)
    assert centring_shift(frame_with(4, [], periodic=True), (1, 2, 7)) == (1, 2, 3)


def test_a_film_is_centred_on_its_most_telling_frame():
    everything = list(product(range(12), repeat=3))
    frames = [frame_with(12, [cells], True) for cells in (SMALL, ROUND_THE_CORNER, everything)]
    assert steady_shift(frames) == (6, 6, 2)


@pytest.mark.parametrize(("share", "shift"), [(0, (1, 2, 5)), (0.5, (11, 4, 5)), (1, (9, 6, 5))])
def test_a_glide_takes_the_short_way_round(share, shift):
    assert part_way((1, 2, 5), (9, 6, 5), share, 12) == shift
