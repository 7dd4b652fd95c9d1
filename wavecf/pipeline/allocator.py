"""Sets how a process of wavecf's own handles its memory, which makes an analysis quicker."""

import gc

from wavecf.constants import MIB


def tune_memory() -> None:
    gc.set_threshold(200_000)  # at the default, importing the scientific stack spends a tenth of its time collecting
    bytes(8 * MIB)  # once glibc has freed a block this large, it reuses the memory of smaller ones
