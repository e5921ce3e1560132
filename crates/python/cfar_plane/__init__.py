"""Design adaptive radar detectors in the CFAR feature plane, and run them on arrays.

>>> import cfar_plane
>>> kelly = cfar_plane.named("kelly", n=16, k=32, pfa=1e-4)
>>> kelly.pd([10, 15]).round(4)
array([0.1063, 0.7968])

Arguments broadcast as in NumPy. The manual's page "Python" is the reference.
"""

from ._detector import Calibration, Detector, design, named
from ._errors import CfarError, CfarWarning
from ._native import VERSION as _VERSION
from ._trials import Counts
from ._vectors import Picture, features

__version__: str = _VERSION

__all__ = [
    "Calibration",
    "CfarError",
    "CfarWarning",
    "Counts",
    "Detector",
    "Picture",
    "design",
    "features",
    "named",
]
