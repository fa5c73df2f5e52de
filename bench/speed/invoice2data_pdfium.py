"""invoice2data in one process, with a template for the demo layout and its fastest reader.
Prints a JSON line for each PDF.

Usage: invoice2data_pdfium.py FOLDER
"""

import json
import sys
from pathlib import Path

from invoice2data import extract_data
from invoice2data.extract.loader import read_templates
from invoice2data.input import pdfium

templates = read_templates(str(Path(__file__).parent / "invoice2data-templates"))
for path in sorted(Path(sys.argv[1]).glob("*.pdf")):
    found = extract_data(str(path), templates, pdfium)
    print(json.dumps({**found, "total": found.get("amount")}, default=str))
