"""The lazy array equals the whole, on threads and on a cluster of processes."""
import os
import pickle
import signal
import time

import distributed
import numpy
import pytest
from shapely.geometry import Point, box

import windfill
import windfill.dask
from geometries import GRID, SIZE, random_shapes

SHAPES = [*random_shapes("mixed", GRID), (Point(GRID * (60, 40)).buffer(250, 200), 99)]


@pytest.mark.parametrize("chunks", [7, (32, 50), ((1, 89), (119, 1)), "auto"], ids=str)
@pytest.mark.parametrize("options", [{}, {"all_touched": True, "fill": 200}, {"merge_alg": "add", "dtype": "float32"}], ids=str)
def test_it_equals_the_whole(chunks, options):
    shapes = [*SHAPES, (windfill.Path(box(*GRID * (5.1, 80.2), *GRID * (99.3, 70.4))).stroke(25, join="round"), 7)]
    for given in (SHAPES, shapes):
        lazy = windfill.dask.rasterize(given, SIZE, transform=GRID, chunks=chunks, **options)
        whole = windfill.rasterize(given, SIZE, transform=GRID, **options)
        assert lazy.dtype == whole.dtype and (lazy.compute() == whole).all()


def test_a_task_carries_only_its_own_shapes_and_a_huge_grid_is_lazy():
    def task_bytes(shapes):
        lazy = windfill.dask.rasterize(shapes, (400000, 400000), chunks=8000, dtype="uint8")
        assert lazy[:4, :4].sum().compute() == 4
        return len(pickle.dumps(lazy.dask[lazy.name, 0, 0]))
    far_away = [box(9000 + 300 * k, 9000, 9100 + 300 * k, 9100) for k in range(1000)]
    assert task_bytes([box(1, 1, 3, 3), *far_away]) == task_bytes([box(1, 1, 3, 3)])


def test_names_tell_arrays_apart_and_faults_show_at_once():
    names = [windfill.dask.rasterize([(box(0, 0, side, 2), value)], (4, 4)).name for side, value in ((2, 1), (2, 1), (3, 1), (2, 2))]
    assert names[0] == names[1] and len(set(names)) == 3
    with pytest.raises(ValueError, match="shape 1: vertex 0"):
        windfill.dask.rasterize([box(0, 0, 1, 1), {"type": "Point", "coordinates": (numpy.nan, 0)}], (4, 4))


def test_on_a_cluster_that_loses_a_worker():
    def wait_for_release(block, folder):
        open(f"{folder}/busy-{os.getpid()}", "w").close()
        while not os.path.exists(f"{folder}/release"):
            time.sleep(0.01)
        return block

    whole = windfill.rasterize(SHAPES, SIZE, transform=GRID)
    lazy = windfill.dask.rasterize(SHAPES, SIZE, transform=GRID, chunks=16)
    with distributed.LocalCluster(n_workers=3, threads_per_worker=1, host="127.0.0.1", dashboard_address=None,
                                  local_directory=os.getcwd()) as cluster, distributed.Client(cluster) as client:
        assert (client.compute(lazy).result(60) == whole).all()
        workers = set(client.run(os.getpid).values())
        result = client.compute(lazy.map_blocks(wait_for_release, os.getcwd(), meta=whole[:0, :0]))
        deadline = time.monotonic() + 60
        while not (busy := [worker for worker in workers if os.path.exists(f"busy-{worker}")]):
            assert time.monotonic() < deadline
            time.sleep(0.01)
        os.kill(busy[0], signal.SIGKILL)
        open("release", "w").close()
        assert (result.result(60) == whole).all()
