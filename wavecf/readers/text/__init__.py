"""From text to sheets: lines, headers, blocks and rows."""
