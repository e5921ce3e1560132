"""Find three targets under clutter in a cube of pulses × cells × channels. Usage: python cube.py [FIGURE.png]"""

import sys

import matplotlib.pyplot as plt
import numpy as np

import cfar_plane

PULSES, CELLS, CHANNELS, BEAM = 8, 400, 2, 0.1
TARGETS = [(120, 0.25, 12), (200, -0.375, 8), (310, -0.25, 6)]  # the cell, the Doppler, and dB over the noise


def echo(doppler, direction):
    """A point's samples by pulse and channel."""
    return np.exp(2j * np.pi * np.add.outer(doppler * np.arange(PULSES), direction * np.arange(CHANNELS)))


# In place of this simulated cube, load your own.
rng = np.random.default_rng(1)
cube = rng.normal(size=(PULSES, CELLS, CHANNELS, 2)) @ [1, 1j] / np.sqrt(2)
for direction in np.linspace(-0.5, 0.5, 41):  # the ground, 30 dB over the noise
    reflectivity = rng.normal(size=(CELLS, 1, 2)) @ [1, 1j] * np.sqrt(1000 / 82)
    cube += reflectivity * echo(0.2 * direction, direction)[:, None]
for cell, doppler, power_db in TARGETS:
    cube[:, cell] += 10 ** (power_db / 20) * echo(doppler, BEAM)

detector = cfar_plane.named("kelly", n=PULSES * CHANNELS, k=64, pfa=1e-6)
picture = detector.picture(cube, guard=1, spatial_frequency=BEAM)
cells, filters = np.nonzero(picture.detected)
for cell, doppler in zip(cells, picture.frequency[filters], strict=True):
    print(f"cell {cell}, Doppler {doppler:+.3f}")

figure, axes = plt.subplots(figsize=(8, 3.2), layout="constrained")
image = axes.pcolormesh(np.arange(CELLS), picture.frequency, 10 * np.log10(picture.power.T), vmin=0, cmap="Greys")
axes.scatter(cells, picture.frequency[filters], s=120, facecolors="none", edgecolors="red", label="Detection")
axes.set(xlabel="Range cell", ylabel="Doppler (cycles per pulse)")
axes.legend(loc="upper right")
figure.colorbar(image, label="Plain filter's output over noise (dB)")
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "cube.png", dpi=120)
