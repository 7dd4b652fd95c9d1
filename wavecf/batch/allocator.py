"""Has the C library keep the memory that arrays free, which makes an analysis quicker."""

from wavecf.constants import MIB


def reuse_freed_memory() -> None:
    """Once glibc has freed a block this large, it reuses the memory of smaller ones instead of returning it."""
    bytes(8 * MIB)
