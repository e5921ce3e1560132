"""How much SNR do three detectors need as N and K vary? Usage: python sweep.py [FIGURE.png]"""

import sys

import matplotlib.pyplot as plt
import numpy as np

import cfar_plane

PFA = 1e-6
RATIOS = np.array([1.5, 2, 2.5, 3, 4, 6, 8])

figure, panels = plt.subplots(1, 3, sharey=True, figsize=(9, 3.2), layout="constrained")
for panel, n in zip(panels, [8, 16, 32], strict=True):
    for name, label in [("kelly", "Kelly"), ("amf", "AMF"), ("abort", "ABORT")]:
        needed = [cfar_plane.named(name, n=n, k=k, pfa=PFA).snr_needed(0.9) for k in n * RATIOS]
        panel.plot(n * RATIOS, needed, marker=".", label=label)
        print(f"N = {n}, K = {2 * n}: {label} needs {needed[1]:.2f} dB")
    panel.set(title=f"N = {n}", xlabel="Training vectors K")
    panel.grid(alpha=0.3)
panels[0].set_ylabel("SNR for Pd 0.9 at Pfa 1e-6 (dB)")
panels[-1].legend()
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "sweep.png", dpi=120)
