"""The storms of a record, their models, and the design seas that follow."""
