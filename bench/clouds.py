"""The benchmark's inputs, made on first use."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from skimage import data
from skimage.transform import resize, rotate
from sklearn.datasets import load_digits

from race import LAUNCHER, execute, require

NOISE = 0.02
WIDE = 128
PARTS = 40


def warmed(path: Path) -> Path:
    """Reads the files once, so that the first entrant does not pay for the disk alone."""
    for file in path.glob("*.parquet") if path.is_dir() else [path]:
        with file.open("rb") as stream:
            while stream.read(1 << 24):
                pass
    return path


@dataclass(frozen=True)
class Clouds:
    folder: Path

    def generated(
        self, shape: str, points: int, suffix: str = "parquet", noise: float = NOISE
    ) -> Path:
        path = self.folder / f"{shape}-{points}-{noise}.{suffix}"
        if not path.exists():
            options = f"--points {points} --noise {noise} --quiet".split()
            execute(LAUNCHER, "generate", shape, *options, "--out", path)
        return warmed(path)

    def clustered(self, points: int) -> Path:
        """Plummer spheres in a full cube. The peak is 10,000 times the points' median density."""
        path = self.folder / f"clustered-{points}.parquet"
        if not path.exists():
            random = np.random.default_rng(0)
            spheres, share = 200, 0.45
            centres = random.uniform(0.1, 0.9, size=(spheres, 3))
            scales = np.geomspace(0.0038, 0.03, spheres)
            which = random.integers(spheres, size=int(share * points))
            # The inverse of a Plummer sphere's share of mass within a radius, without its last 1%.
            radii = scales[which] / np.sqrt(random.uniform(0, 0.99, which.size) ** (-2 / 3) - 1)
            ways = random.normal(size=(which.size, 3))
            ways *= (radii / np.linalg.norm(ways, axis=1))[:, None]
            rows = np.vstack([centres[which] + ways, random.random((points - which.size, 3))])
            rows = random.permutation(rows)
            near = np.vstack([centres[:1], rows[:10_000]])[:, None] - centres
            bells = (1 + (near**2).sum(axis=2) / scales**2) ** -2.5 * 3 / (4 * np.pi * scales**3)
            density = 1 - share + share / spheres * bells.sum(axis=1)
            require(density[0] >= 10_000 * np.median(density[1:]), "the peak is too low")
            pq.write_table(pa.table(dict(zip("xyz", rows.T, strict=True))), path)
        return warmed(path)

    def balls(self, points: int) -> Path:
        """Uniform points in a unit cube, with radii of up to half their mean spacing."""
        path = self.folder / f"balls-{points}.parquet"
        if not path.exists():
            x, y, z, r = np.random.default_rng(0).random((4, points))
            pq.write_table(pa.table({"x": x, "y": y, "z": z, "r": r / 2 / points ** (1 / 3)}), path)
        return warmed(path)

    def silica(self, frames: int) -> Path:
        """Extended XYZ of 3,000 atoms of cristobalite, shaken anew in a cell that breathes."""
        path = self.folder / f"silica-{frames}.xyz"
        if not path.exists():
            random = np.random.default_rng(0)
            corners = np.argwhere(np.ones((10, 10, 10)))
            even = corners[corners.sum(axis=1) % 2 == 0] / 10
            bonds = np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]]) / 40
            fractions = np.vstack([even, even + 1 / 20, (even[:, None] + bonds).reshape(-1, 3)])
            names = ["Si"] * 1000 + ["O"] * 2000
            with path.open("w") as file:
                for frame in range(frames):
                    side = round(35.8 * (1 + 0.01 * np.sin(frame / 20)), 4)
                    atoms = fractions * side + random.normal(scale=0.15, size=fractions.shape)
                    file.write(f'3000\nLattice="{side} 0 0 0 {side} 0 0 0 {side}"\n')
                    for name, (x, y, z) in zip(names, atoms, strict=True):
                        file.write(f"{name} {x:.6f} {y:.6f} {z:.6f}\n")
        return warmed(path)

    def wide_torus(self, points: int, as_array: bool) -> Path:
        """A flat torus turned at random in 128 dimensions, with noise 0.005 on each of them."""
        path = self.folder / f"wide-{points}-{'array' if as_array else 'columns'}.parquet"
        if not path.exists():
            path.mkdir()
            random = np.random.default_rng(0)
            frame = np.linalg.qr(random.normal(size=(WIDE, 4)))[0].T
            for part in range(20):
                angles = random.uniform(0, 2 * np.pi, size=(points // 20, 2))
                rows = np.hstack([np.cos(angles), np.sin(angles)]) @ frame
                rows += random.normal(scale=0.005, size=rows.shape)
                table = (
                    pa.table({"v": pa.FixedSizeListArray.from_arrays(rows.ravel(), WIDE)})
                    if as_array
                    else pa.table({f"c{axis}": rows[:, axis].copy() for axis in range(WIDE)})
                )
                pq.write_table(table, path / f"{part}.parquet", use_dictionary=False)
        return warmed(path)

    def noisy_sphere(self, points: int, width: int = WIDE) -> Path:
        """A unit sphere turned at random in many dimensions, with noise 0.25 on each, as floats."""
        path = self.folder / f"noisy-sphere-{points}-{width}.parquet"
        if not path.exists():
            path.mkdir()
            random = np.random.default_rng(0)
            frame = np.linalg.qr(random.normal(size=(width, 3)))[0].T
            for part in range(20):
                rows = random.normal(size=(points // 20, 3))
                rows = rows / np.linalg.norm(rows, axis=1, keepdims=True) @ frame
                rows = (rows + random.normal(scale=0.25, size=rows.shape)).astype(np.float32)
                table = pa.table({"v": pa.FixedSizeListArray.from_arrays(rows.ravel(), width)})
                pq.write_table(table, path / f"{part}.parquet", use_dictionary=False)
        return warmed(path)

    def digits(self, *chosen: int) -> Path:
        """Some of the handwritten digits that come with scikit-learn, as 8 x 8 pixels."""
        path = self.folder / "digits.npy"
        pixels, labels = load_digits(return_X_y=True)
        np.save(path, pixels[np.isin(labels, chosen)])
        return path

    def turned_images(self, views: int) -> Path:
        """Three photographs that come with scikit-image, turned through 360°, as 32 x 32 pixels."""
        path = self.folder / "turned.npy"
        disc = np.hypot(*(np.mgrid[:32, :32] - 15.5)) < 16
        photos = [resize(photo(), (128, 128)) for photo in (data.camera, data.coins, data.moon)]
        angles = np.arange(views) * 360 / views
        np.save(path, [resize(rotate(p, a), (32, 32))[disc] for p in photos for a in angles])
        return path

    def rings(self, groups: int, points: int) -> Path:
        """A noisy circle per group, with the groups' rows mixed."""
        path = self.folder / f"rings-{groups}-{points}.parquet"
        if not path.exists():
            random = np.random.default_rng(0)
            angles = random.uniform(0, 2 * np.pi, size=groups * points)
            x, y = (f(angles) + random.normal(0, NOISE, angles.size) for f in (np.cos, np.sin))
            keys = np.arange(angles.size) % groups
            pq.write_table(pa.table({"sensor": keys, "x": x, "y": y}), path)
        return warmed(path)

    def spheres(self, groups: int, points: int) -> Path:
        """A noisy unit sphere per group, with the groups' rows mixed."""
        path = self.folder / f"spheres-{groups}-{points}.parquet"
        if not path.exists():
            path.mkdir()
            random = np.random.default_rng(0)
            for part in range(PARTS):
                rows = random.normal(size=(3, groups * points // PARTS))
                rows = rows / np.linalg.norm(rows, axis=0) + random.normal(0, NOISE, rows.shape)
                keys = random.integers(groups, size=rows.shape[1], dtype=np.int32)
                table = pa.table({"sensor": keys, **dict(zip("xyz", rows, strict=True))})
                pq.write_table(table, path / f"{part}.parquet", use_dictionary=["sensor"])
        return warmed(path)

    def sine(self, rows: int) -> Path:
        """The readings of a noisy sine, in a random order."""
        path = self.folder / f"sine-{rows}.parquet"
        if not path.exists():
            path.mkdir()
            random = np.random.default_rng(0)
            for part, times in enumerate(np.split(random.permutation(rows), PARTS)):
                table = pa.table({"t": times, "v": random.normal(np.sin(times), NOISE)})
                pq.write_table(table, path / f"{part}.parquet", use_dictionary=False)
        return warmed(path)

    def squares(self, groups: int, points: int) -> Path:
        """Random points of a square per group. Ripser is far quicker on these than on rings."""
        path = self.folder / f"squares-{groups}-{points}.parquet"
        if not path.exists():
            x, y = np.random.default_rng(0).random((2, groups * points))
            pq.write_table(pa.table({"sensor": np.arange(x.size) % groups, "x": x, "y": y}), path)
        return warmed(path)
