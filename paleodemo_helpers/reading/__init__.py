"""From a spreadsheet to graves: files.py, then layout.py, then the labels, joined in reader.py."""
