"""The usual Python recipe: pypdf's text into a Kor chain with one example. Prints a JSON line for each PDF.

Usage: kor_pypdf.py FOLDER EXAMPLE.pdf BASE_URL CONCURRENCY
"""

import asyncio
import json
import sys
from pathlib import Path
from typing import Optional

from kor import create_extraction_chain, extract_from_documents, from_pydantic
from langchain_core.documents import Document
from langchain_openai import ChatOpenAI
from pydantic import BaseModel
from pypdf import PdfReader


class Product(BaseModel):
    name: str
    quantity: float
    unit_cost: float
    amount: float


class Invoice(BaseModel):
    invoice_number: str
    from_company: str
    to_company: str
    invoice_date: str
    due_date: str
    currency: str
    subtotal: float
    discount: Optional[float] = None
    shipping: Optional[float] = None
    tax: float
    total: float
    products: list[Product]


def text_of(path):
    return "\n".join(page.extract_text() for page in PdfReader(path).pages)


async def main(folder, example, base_url, concurrency):
    label = json.loads(Path(example).with_suffix(".json").read_text(encoding="utf-8"))
    schema, validator = from_pydantic(Invoice, examples=[(text_of(example), label)])
    model = ChatOpenAI(model="stand-in", base_url=base_url, api_key="none", temperature=0)
    chain = create_extraction_chain(model, schema, encoder_or_encoder_class="json", validator=validator)
    documents = [Document(page_content=text_of(path)) for path in sorted(Path(folder).glob("*.pdf"))]
    for result in await extract_from_documents(chain, documents, max_concurrency=int(concurrency)):
        print(result["validated_data"].model_dump_json())


asyncio.run(main(*sys.argv[1:]))
